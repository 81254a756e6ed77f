format: 1
title: Rod that closes a gap
tags: [indeterminate, gap]
difficulty: medium

params:
  P:   { from: 20 kN, to: 60 kN, step: 0.5 kN }
  d:   { choose: [12 mm, 14 mm, 16 mm] }
  a:   { from: 250 mm, to: 500 mm, step: 10 mm }
  b:   { from: 400 mm, to: 900 mm, step: 10 mm }
  gap: { from: 0.1 mm, to: 0.3 mm, step: 0.05 mm, symbol: \Delta }
  E:   200 GPa

model:
  joints: { A: 0, D: a, B: a + b }
  members:
    AD: { joints: [A, D], E: E, diameter: d }
    DB: { joints: [D, B], E: E, diameter: d }
  supports: { A: fixed }
  gaps:
    wall: { at: B, toward: +x, size: gap }
  loads:
    - { at: D, fx: P }

require:
  - contact(wall) > 0.05*P
  - max_stress(AD) < 250 MPa                # the steel stays elastic

statement: |
  A round steel rod, {{d}} in diameter and with $E$ = {{E}}, is built in at $A$. Unloaded, it stops {{gap}} short of
  a rigid wall at $B$. A force of {{P}} is then applied at $D$.

parts:
  FA: { ask: Magnitude of the reaction at $A$, value: abs(Rx(A)), unit: kN }
  FB: { ask: Magnitude of the force between the wall and $B$, value: contact(wall), unit: kN }

examples:
  - set: { P: 30 kN, d: 12 mm, a: 300 mm, b: 600 mm, gap: 0.3 mm }
    expect: { FA: 27.54 kN, FB: 2.460 kN }
