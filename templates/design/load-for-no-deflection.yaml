format: 1
title: Load for no deflection
tags: [determinate, stepped, inverse]
difficulty: medium

params:
  mat: { material: [aluminium, brass, steel] }
  Q:  { from: 16 kN, to: 40 kN, step: 0.5 kN }
  d1: { from: 44 mm, to: 60 mm, step: 2 mm }
  d2: { from: 24 mm, to: 36 mm, step: 2 mm }
  L1: { from: 1000 mm, to: 1500 mm, step: 50 mm }
  L2: { from: 700 mm, to: 1200 mm, step: 50 mm }

model:
  joints: { A: 0, B: L1, C: L1 + L2 }
  members:
    AB: { joints: [A, B], material: mat, diameter: d1 }
    BC: { joints: [B, C], material: mat, diameter: d2 }
  supports: { A: fixed }
  loads:
    - { at: B, fx: -P }
    - { at: C, fx: Q }

find:
  P: { between: [1 kN, 1000 kN], such_that: ux(C) == 0 }

statement: |
  A stepped rod of {{mat}} ($E$ = {{mat.E}}) is fixed at $A$ and pulled at $C$ by a force of {{Q}}.
  A second force $P$ acts to the left at the step $B$, and is just large enough that $C$ does not move.

parts:
  P:  { ask: Magnitude of $P$, value: P, unit: kN }
  uB: { ask: Displacement of $B$, value: ux(B), unit: mm }

examples:
  - set: { mat: aluminium, Q: 28 kN, d1: 50 mm, L1: 1300 mm, d2: 32 mm, L2: 1000 mm }
    expect: { P: 80.58 kN, uB: -0.4974 mm }
