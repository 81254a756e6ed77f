format: 1
title: Bracket with a brace at an angle
tags: [determinate, truss]
difficulty: medium

params:
  F:     { from: 4 kN, to: 16 kN, step: 0.2 kN }
  l:     { from: 0.8 m, to: 2 m, step: 0.1 m }
  EA:    { from: 30000 kN, to: 90000 kN, step: 5000 kN, symbol: EA }
  alpha: { from: 26 deg, to: 55 deg, step: 1 deg }

model:
  joints: { A: [0, 0], B: [0, l*tan(alpha)], C: [l, 0] }
  members:
    AC: { joints: [A, C], EA: EA }
    BC: { joints: [B, C], EA: EA }
  supports: { A: fixed, B: fixed }
  loads:
    - { at: C, fy: -F }

vary:
  brace:
    above: {}
    below: { model: { joints: { B: [0, -l*tan(alpha)] } } }

require:
  - abs(strain(BC)) < 7e-4

statement: |
  A sign of weight $F$ = {{F}} hangs from the tip $C$ of a wall bracket. The level bar $AC$, of length $l$ = {{l}}, and the brace $BC$
  meet there at the angle $\alpha$ = {{alpha}}. Both steel bars are pinned at their ends and have the axial rigidity $EA$ = {{EA}}.
  Neglect their weight, and assume that neither buckles.

parts:
  NAC: { ask: Force in $AC$, value: force(AC), unit: kN }
  NBC: { ask: Force in $BC$, value: force(BC), unit: kN }
  uC:  { ask: Horizontal displacement of $C$, value: ux(C), unit: mm }
  vC:  { ask: Vertical displacement of $C$, value: uy(C), unit: mm }

examples:
  # u = -F l / (EA tan(alpha)), v = -F l (1 + cos(alpha)^3) / (EA sin(alpha)^2 cos(alpha))
  - set: { brace: above, F: 20 kN, l: 2 m, EA: 80000 kN, alpha: 36.87 deg }
    expect: { NAC: -26.67 kN, NBC: 33.33 kN, uC: -0.6667 mm, vC: -2.625 mm }
  - set: { brace: above, F: 10 kN, l: 1.5 m, EA: 50000 kN, alpha: 30 deg }
    expect: { NAC: -17.32 kN, NBC: 20 kN, uC: -0.5196 mm, vC: -2.286 mm }
  # Bracing from below reverses the forces and u.
  - set: { brace: below, F: 10 kN, l: 1.5 m, EA: 50000 kN, alpha: 30 deg }
    expect: { NAC: 17.32 kN, NBC: -20 kN, uC: 0.5196 mm, vC: -2.286 mm }
