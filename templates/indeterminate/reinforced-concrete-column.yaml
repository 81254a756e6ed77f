format: 1
title: Reinforced concrete column
tags: [indeterminate, parallel, us-units]
difficulty: medium

params:
  P:   { from: 120 kip, to: 450 kip, step: 5 kip }
  b:   { from: 12 in, to: 20 in, step: 1 in }
  n:   { choose: [4, 8, 12] }
  d:   { choose: [0.625 in, 0.75 in, 0.875 in, 1 in, 1.128 in, 1.27 in] }
  L:   { from: 8 ft, to: 13 ft, step: 0.5 ft }
  E_c: { from: 3200 ksi, to: 4400 ksi, step: 200 ksi }
  E_s: 29000 ksi
  A_s: n*pi*d^2/4
  A_c: b^2 - A_s

model:
  joints: { A: [0, 0], B: [0, L] }
  members:
    steel:    { joints: [A, B], E: E_s, area: A_s }
    concrete: { joints: [A, B], E: E_c, area: A_c, shape: casing }
  supports: { A: fixed }
  loads:
    - { at: B, fy: -P }

require:
  - 0.02*b^2 < A_s < 0.05*b^2               # enough steel that deducting its area changes the answers
  - max_stress(concrete) < 1.4 ksi

statement: |
  A concrete column ($E$ = {{E_c}}) in a parking garage is {{b}} square overall. It is reinforced along its whole height by {{n}} steel bars
  ($E$ = {{E_s}}), each {{d}} in diameter, which are placed symmetrically and bonded to the concrete. The figure shows them as one.
  A rigid cap $B$ applies a centered load of {{P}}. Neglect the column's weight, and deduct the area of the bars from that of the concrete.

parts:
  Nsteel:    { ask: Internal force in all the bars together, value: force(steel), unit: kip, points: 2 }
  ssteel:    { ask: Stress in the steel, value: stress(steel), unit: ksi }
  sconcrete: { ask: Stress in the concrete, value: stress(concrete), unit: ksi }
  delta:     { ask: Change in the height of the column, value: elongation(concrete), unit: in }

examples:
  # Both have the strain -P / (E_s A_s + E_c A_c)
  - set: { P: 300 kip, b: 16 in, n: 8, d: 1 in, L: 10 ft, E_c: 3600 ksi }
    expect: { Nsteel: -50.56 kip, ssteel: -8.047 ksi, sconcrete: -0.9989 ksi, delta: -0.0333 in }
