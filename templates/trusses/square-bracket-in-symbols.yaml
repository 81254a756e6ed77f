format: 1
title: Two rods at 45°, in symbols
tags: [determinate, truss, formula]
difficulty: medium

params:
  F:    10 kN
  l:    1.5 m
  EA:   { value: 50000 kN, symbol: EA }
  rise: { choose: { above: 1, below: -1 } }

model:
  joints: { A: [0, 0], B: [0, rise*l], C: [l, 0] }
  members:
    AC: { joints: [A, C], EA: EA }
    BC: { joints: [B, C], EA: EA }
  supports: { A: fixed, B: fixed }

vary:
  load:
    single: { model: { loads: [{ at: C, fy: -F }] } }
    double: { model: { loads: [{ at: C, fy: -2*F }] } }
    triple: { model: { loads: [{ at: C, fy: -3*F }] } }
  stiffer:
    neither: {}
    level:   { model: { members: { AC: { EA: 2*EA } } } }
    slanted: { model: { members: { BC: { EA: 2*EA } } } }
    both:    { model: { members: { AC: { EA: 2*EA }, BC: { EA: 3*EA } } } }

statement: |
  The load shown hangs from the joint $C$ of two light pin-ended rods. The level rod $AC$ has the length {{l}}, and the rod $BC$ meets
  it from {{rise}} at 45°. Their axial rigidities are given in the figure. Neither rod buckles.

parts:
  NBC: { kind: formula, ask: Force in $BC$, value: force(BC), symbols: [F] }
  dBC: { kind: formula, ask: Change in the length of $BC$, value: elongation(BC), symbols: [F, l, EA] }
  vC:  { kind: formula, ask: Vertical displacement of $C$, value: uy(C), symbols: [F, l, EA], points: 2 }

examples:
  # By virtual work, v = -(sum of N^2 L / EA) / F, with N = -F on a length l and √2 F on √2 l
  - set: { load: single, stiffer: neither, rise: above }
    expect: { NBC: √2 F, dBC: 2Fl/EA, vC: -(1+2√2)Fl/(EA) }
