format: 1
title: Stepped bar, one load at a time
tags: [determinate, stepped, superposition]
difficulty: medium

params:
  P1: { from: 20 kN, to: 45 kN, step: 1 kN }
  P2: { from: 70 kN, to: 130 kN, step: 1 kN }
  L1: { from: 700 mm, to: 1200 mm, step: 50 mm }
  L2: { from: 900 mm, to: 1500 mm, step: 50 mm }
  A1: { from: 500 mm^2, to: 700 mm^2, step: 25 mm^2 }
  A2: { from: 850 mm^2, to: 1300 mm^2, step: 50 mm^2 }
  E1: { choose: [30 GPa, 45 GPa, 70 GPa] }
  E2: { choose: [15 GPa, 20 GPa, 25 GPa] }

model:
  joints: { A: 0, B: L1, C: L1 + L2 }
  members:
    AB: { joints: [A, B], E: E1, area: A1 }
    BC: { joints: [B, C], E: E2, area: A2 }
  supports: { C: fixed }
  loads:
    - { at: A, fx: -P1 }
    - { at: B, fx: P2 }

statement: |
  A stepped bar is fixed at $C$. Part $AB$ has the modulus $E_1$ = {{E1}}, and part $BC$ has $E_2$ = {{E2}}.
  Find the change in the length of the whole bar by superposition: take each load alone, and then add.

parts:
  d1:    { ask: Change in length under $P_1$ alone, value: 'alone(A, ux(C) - ux(A))', unit: mm }
  d2:    { ask: Change in length under $P_2$ alone, value: 'alone(B, ux(C) - ux(A))', unit: mm }
  delta: { ask: Change in length under both loads, value: d1 + d2, unit: mm }

require:                # the sum must not be a small difference of the first two answers
  - 3*abs(ux(A)) > alone(B, abs(ux(A)))

examples:
  - set: { P1: 35 kN, P2: 100 kN, L1: 1000 mm, L2: 1200 mm, A1: 600 mm^2, A2: 900 mm^2, E1: 30 GPa, E2: 15 GPa }
    expect: { d1: 5.056 mm, d2: -8.889 mm, delta: -3.833 mm }
