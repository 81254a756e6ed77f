format: 1
title: Three-bar hanger with a change of temperature
tags: [indeterminate, truss, temperature]
difficulty: hard

params:
  mat: { material: [aluminium, brass, bronze] }
  way: { choose: { warms: 1, cools: -1 } }
  E_s: 200 GPa
  dT:  { from: 30 degC, to: 70 degC, step: 1 degC }
  P:   { from: 10 kN, to: 50 kN, step: 0.5 kN }
  a:   { from: 1 m, to: 2 m, step: 0.1 m }
  h:   { from: 1.4 m, to: 2.1 m, step: 0.1 m }
  A1:  { from: 300 mm^2, to: 700 mm^2, step: 50 mm^2 }
  A2:  { from: 400 mm^2, to: 1000 mm^2, step: 50 mm^2 }

model:
  joints: { A: [-a, h], B: [0, h], C: [a, h], D: [0, 0] }
  members:
    AD: { joints: [A, D], E: E_s, area: A1 }
    BD: { joints: [B, D], material: mat, area: A2, dT: way*dT }
    CD: { joints: [C, D], E: E_s, area: A1 }
  supports: { A: fixed, B: fixed, C: fixed }
  loads:
    - { at: D, fy: -P }

require:
  - max_stress(AD) < 150 MPa
  - max_stress(BD) < 0.6*mat.yield
  # The load and the temperature must not nearly cancel.
  - abs(uy(D)) > 0.7*max(abs(alone(D, uy(D))), abs(alone(BD, uy(D))))
  - abs(force(BD)) > 0.7*max(abs(alone(D, force(BD))), abs(alone(BD, force(BD))))

statement: |
  A hanger in a process plant has two outer bars of steel ($E$ = {{E_s}}, each {{A1}}) and a middle bar of {{mat}}
  ($E$ = {{mat.E}}, $\alpha$ = {{mat.alpha}}, {{A2}}). They are pinned to a rigid ceiling and to each other, free of stress.
  A load of {{P}} is then hung at $D$, and a duct beside the middle bar {{way}} that bar alone by {{dT}}.
  Neglect the weight of the bars, and assume that none buckles.

parts:
  outer:  { ask: Force in each outer bar, value: force(AD), unit: kN }
  middle: { ask: Force in the middle bar, value: force(BD), unit: kN }
  stress: { ask: Stress in the middle bar, value: stress(BD), unit: MPa }
  vD:     { ask: Vertical displacement of $D$ under the load and the change of temperature together, value: uy(D), unit: mm }

examples:
  # With k = EA/L and c = 0.8, D sinks w = (P + k2 alpha dT h) / (k2 + 2 k1 c^2); the forces are k1 c w and k2 (w - alpha dT h).
  - set: { way: warms, mat: brass, dT: 60 degC, P: 20 kN, a: 1.5 m, h: 2 m, A1: 400 mm^2, A2: 500 mm^2 }
    expect: { outer: 31.61 kN, middle: -30.58 kN, stress: -61.17 MPa, vD: -1.235 mm }
  - set: { way: cools, mat: brass, dT: 60 degC, P: 20 kN, a: 1.5 m, h: 2 m, A1: 400 mm^2, A2: 500 mm^2 }
    expect: { outer: -16.38 kN, middle: 46.21 kN, stress: 92.41 MPa, vD: 0.6398 mm }
