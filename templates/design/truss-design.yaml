format: 1
title: Areas for the bars of a truss
tags: [determinate, truss, design]
difficulty: medium

params:
  P: { from: 30 kN, to: 120 kN, step: 1 kN }
  a: { from: 1.4 m, to: 2.6 m, step: 0.1 m }
  b: { from: 1.4 m, to: 2.6 m, step: 0.1 m }
  h: { from: 1.4 m, to: 2.2 m, step: 0.1 m }
  E: 200 GPa
  sigma_allow: { from: 110 MPa, to: 160 MPa, step: 5 MPa }
  share: { from: 0.04 %, to: 0.1 %, step: 0.005 %, symbol: r }

model:
  joints: { A: [0, 0], B: [a + b, 0], C: [a, h] }
  members:
    AC: { joints: [A, C], E: E, area: A1 }
    BC: { joints: [B, C], E: E, area: A2 }
    AB: { joints: [A, B], E: E, area: A3 }
  supports: { A: fixed, B: { uy: 0 } }
  loads:
    - { at: C, fy: -P }

find:
  A1: { between: [10 mm^2, 5000 mm^2], smallest_with: [max_stress(AC) <= sigma_allow] }
  A2: { between: [10 mm^2, 5000 mm^2], smallest_with: [max_stress(BC) <= sigma_allow] }
  A3:
    between: [10 mm^2, 5000 mm^2]
    smallest_with:
      stress:   max_stress(AB) <= sigma_allow
      movement: ux(B) <= share*length(AB)

vary:
  limit:
    strength:  { require: 'governs(A3, stress)' }
    stiffness: { require: 'governs(A3, movement)' }

require:
  - a != b
  - a + b <= 3*h

statement: |
  A pin-jointed steel truss ($E$ = {{E}}) is to carry a hoist load of {{P}} at $C$. The stress may not exceed {{sigma_allow}} in
  tension or compression, and the roller $B$ may move at most {{share}} of the span $AB$. Neglect the weight of the bars, and
  assume that they are braced against buckling. Give each area as calculated, or rounded up to the next whole mm².

parts:
  NAB: { ask: Force in the tie $AB$, value: force(AB), unit: kN }
  A1:  { ask: Smallest area $A_1$ of $AC$, value: A1, unit: mm^2 }
  A2:  { ask: Smallest area $A_2$ of $BC$, value: A2, unit: mm^2 }
  A3:  { ask: Smallest area $A_3$ of $AB$, value: A3, unit: mm^2, points: 2 }
  governs:
    kind: choice
    ask: Which limit decides the area of $AB$?
    options:
      stress:   { text: The limit on the stress, when: 'governs(A3, stress)' }
      movement: { text: The limit on the movement, when: 'governs(A3, movement)' }

examples:
  # Rounded up, 95, 95 and 67 mm^2 earn the marks too.
  - set: { limit: strength, P: 20 kN, a: 2 m, b: 2 m, h: 2 m, sigma_allow: 150 MPa, share: 0.5 % }
    expect: { NAB: 10 kN, A1: 94.28 mm^2, A2: 94.28 mm^2, A3: 66.67 mm^2, governs: stress }
  - set: { limit: stiffness, P: 20 kN, a: 2 m, b: 2 m, h: 2 m, sigma_allow: 150 MPa, share: 0.05 % }
    expect: { NAB: 10 kN, A1: 94.28 mm^2, A2: 94.28 mm^2, A3: 100 mm^2, governs: movement }
