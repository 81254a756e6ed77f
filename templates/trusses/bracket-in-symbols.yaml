format: 1
title: Bracket, in symbols
tags: [determinate, truss, formula]
difficulty: hard

params:
  F:     10 kN
  l:     1.5 m
  EA:    { value: 50000 kN, symbol: EA }
  alpha: 35 deg
  side:  { choose: { right: 1, left: -1 } }
  rise:  { choose: { above: 1, below: -1 } }

model:
  joints: { A: [0, 0], B: [0, rise*l*tan(alpha)], C: [side*l, 0] }
  members:
    AC: { joints: [A, C], EA: EA }
    BC: { joints: [B, C], EA: EA }
  supports: { A: fixed, B: fixed }
  loads:
    - { at: C, fy: -F }

statement: |
  A weight {{F}} hangs from the tip $C$ of a wall bracket. The level bar $AC$ has the length {{l}}, and the brace $BC$ meets it from
  {{rise}} at the angle {{alpha}}. Both bars are pinned at their ends and have the axial rigidity {{EA}}. Neglect their weight,
  and assume that neither buckles.

parts:
  NBC:
    kind: formula
    ask: Force in the brace $BC$
    value: force(BC)
    symbols: [F, alpha]
    closed_form: rise*F/sin(alpha)
  uC:
    kind: formula
    ask: Horizontal displacement of $C$
    value: ux(C)
    symbols: [F, l, EA, alpha]
    closed_form: -side*rise*F*l/(EA*tan(alpha))
  vC:
    kind: formula
    ask: Vertical displacement of $C$
    value: uy(C)
    symbols: [F, l, EA, alpha]
    closed_form: -F*l*(1 + cos(alpha)^3)/(EA*sin(alpha)^2*cos(alpha))
    points: 2

examples:
  - set: { side: right, rise: above }
    expect: { NBC: F/sin α, uC: -Fl/(EA tan α), vC: -Fl(1 + cos³α)/(EA sin²α cos α) }
