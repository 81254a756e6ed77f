format: 1
title: Does the gap close?
tags: [indeterminate, gap]
difficulty: hard

params:
  P:   { from: 12 kN, to: 55 kN, step: 0.5 kN }
  d:   { choose: [12 mm, 14 mm, 16 mm] }
  a:   { from: 250 mm, to: 500 mm, step: 10 mm }
  b:   { from: 400 mm, to: 900 mm, step: 10 mm }
  gap: { from: 0.15 mm, to: 0.4 mm, step: 0.05 mm, symbol: \Delta }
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
  - max_stress(AD) < 250 MPa                # the steel stays elastic
  - E*gap/a < 250 MPa                       # and would under the load that just closes the gap
  - closed(wall) or ux(B) < 0.9*gap         # never too near to call

statement: |
  A round steel rod ($E$ = {{E}}), {{d}} in diameter, is built in at $A$ and stops {{gap}} short of a rigid wall.
  A force of {{P}} is then applied at $D$. It may or may not close the gap.

parts:
  Pc: { ask: Magnitude of the load at $D$ that would just close the gap, value: 'P*gap/released(wall, ux(B))', unit: kN, signed: false }
  FB: { ask: 'Magnitude of the wall''s force under the given load (0 if the gap stays open)', value: contact(wall), unit: kN }
  uD: { ask: Displacement of $D$ under the given load, value: ux(D), unit: mm }

examples:
  - set: { P: 30 kN, d: 12 mm, a: 300 mm, b: 600 mm, gap: 0.3 mm }
    expect: { Pc: 22.62 kN, FB: 2.460 kN, uD: 0.3653 mm }
  - set: { P: 20 kN, d: 12 mm, a: 300 mm, b: 600 mm, gap: 0.3 mm }
    expect: { Pc: 22.62 kN, FB: 0 kN, uD: 0.2653 mm }
