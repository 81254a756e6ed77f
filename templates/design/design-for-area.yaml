format: 1
title: Area for a stress and a displacement limit
tags: [determinate, stepped, design]
difficulty: medium

params:
  P1: { from: 30 kN, to: 70 kN, step: 1 kN }
  P2: { from: 18 kN, to: 45 kN, step: 1 kN }
  L1: { from: 600 mm, to: 1000 mm, step: 50 mm }
  L2: { from: 400 mm, to: 800 mm, step: 50 mm }
  E:  200 GPa
  sigma_allow: { from: 120 MPa, to: 170 MPa, step: 10 MPa }
  u_allow: { from: 0.6 mm, to: 1.2 mm, step: 0.1 mm }

model:
  joints: { B: 0, C: L1, D: L1 + L2 }
  members:
    BC: { joints: [B, C], E: E, area: 2*A }
    CD: { joints: [C, D], E: E, area: A }
  supports: { B: fixed }
  loads:
    - { at: C, fx: P1 }
    - { at: D, fx: P2 }

find:
  A:
    between: [10 mm^2, 10000 mm^2]
    smallest_with:
      - max_stress(BC) <= sigma_allow
      - max_stress(CD) <= sigma_allow
      - ux(D) <= u_allow

statement: |
  A stepped steel bar ($E$ = {{E}}) is fixed at $B$. Part $BC$ has the cross-sectional area $2A$, and part $CD$ has the area $A$.
  The stress may nowhere exceed {{sigma_allow}}, and the end $D$ may move at most {{u_allow}}. Either limit may govern.

parts:
  NBC: { ask: Internal force in $BC$, value: force(BC), unit: kN }
  A:   { ask: Smallest area $A$ that meets both limits, value: A, unit: mm^2, points: 3 }

examples:
  - set: { P1: 50 kN, P2: 30 kN, L1: 800 mm, L2: 600 mm, sigma_allow: 150 MPa, u_allow: 1 mm }
    expect: { NBC: 80 kN, A: 266.7 mm^2 }
  - set: { P1: 50 kN, P2: 30 kN, L1: 800 mm, L2: 600 mm, sigma_allow: 150 MPa, u_allow: 0.8 mm }
    expect: { A: 312.5 mm^2 }
