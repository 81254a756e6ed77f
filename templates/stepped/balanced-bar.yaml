format: 1
title: Three segments under balanced loads
tags: [determinate, stepped]
difficulty: easy

params:
  P1: { from: 30 kN, to: 60 kN, step: 1 kN }
  P4: { from: 50 kN, to: 95 kN, step: 1 kN }
  P2: { from: 130 kN, to: 300 kN, step: 5 kN }
  P3: P2 - P1 + P4      # keeps the bar in balance
  d1: { from: 14 mm, to: 18 mm, step: 1 mm }
  d2: { from: 28 mm, to: 36 mm, step: 2 mm }
  d3: { from: 19 mm, to: 24 mm, step: 1 mm }
  L1: { from: 120 mm, to: 200 mm, step: 10 mm }
  L2: { from: 150 mm, to: 260 mm, step: 10 mm }
  L3: { from: 200 mm, to: 300 mm, step: 10 mm }
  E:  { choose: [200 GPa, 205 GPa, 210 GPa] }

model:
  joints: { A: 0, B: L1, C: L1 + L2, D: L1 + L2 + L3 }
  members:
    AB: { joints: [A, B], E: E, diameter: d1 }
    BC: { joints: [B, C], E: E, diameter: d2 }
    CD: { joints: [C, D], E: E, diameter: d3 }
  loads:
    - { at: A, fx: -P1 }
    - { at: B, fx: P2 }
    - { at: C, fx: -P3 }
    - { at: D, fx: P4 }

statement: |
  A round bar of high-strength steel ($E$ = {{E}}) has three segments. It has no support: the four axial loads balance each other.

parts:
  NAB:   { ask: Internal force in $AB$, value: force(AB), unit: kN }
  NBC:   { ask: Internal force in $BC$, value: force(BC), unit: kN }
  NCD:   { ask: Internal force in $CD$, value: force(CD), unit: kN }
  delta: { ask: Change in the length of the whole bar, value: ux(D) - ux(A), unit: mm, points: 2 }

examples:
  - set: { P1: 50 kN, P2: 300 kN, P4: 80 kN, d1: 15 mm, d2: 30 mm, d3: 20 mm, L1: 150 mm, L2: 200 mm, L3: 250 mm, E: 205 GPa }
    expect: { NAB: 50 kN, NBC: -250 kN, NCD: 80 kN, delta: 0.1725 mm }
