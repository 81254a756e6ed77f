format: 1
title: Stepped bar with two loads
tags: [determinate, stepped]
difficulty: easy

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
  A force of {{P1}} pulls the free end $A$ to the left, and a force of {{P2}} pushes the step $B$ to the right.

parts:
  NAB:   { ask: Internal force in $AB$, value: force(AB), unit: kN }
  NBC:   { ask: Internal force in $BC$, value: force(BC), unit: kN }
  delta: { ask: Change in the length of the whole bar, value: elongation(AB) + elongation(BC), unit: mm }

examples:
  - set: { P1: 35 kN, P2: 100 kN, L1: 1000 mm, L2: 1200 mm, A1: 600 mm^2, A2: 900 mm^2, E1: 30 GPa, E2: 15 GPa }
    expect: { NAB: 35 kN, NBC: -65 kN, delta: -3.833 mm }
