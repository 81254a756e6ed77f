format: 1
title: Gap at a wall, by the force method
tags: [indeterminate, gap, superposition]
difficulty: hard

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
  A round steel rod ($E$ = {{E}}), {{d}} in diameter, is built in at $A$ and stops {{gap}} short of a rigid wall.
  A force of {{P}} at $D$ closes the gap. Take the wall's force $F_B$ as the redundant, so that

  $$\delta_P - f\,F_B = \Delta.$$

parts:
  dP: { ask: 'Displacement $\delta_P$ of $B$ under the load, with the wall removed', value: 'released(wall, ux(B))', unit: mm }
  f:  { ask: 'Flexibility $f$: how far a unit force at $B$ moves $B$', value: 1/stiffness(B), unit: mm/kN }
  FB: { ask: Magnitude of the wall's force $F_B$, value: contact(wall), unit: kN }
  FA: { ask: Magnitude of the reaction at $A$, value: abs(Rx(A)), unit: kN }

examples:
  - set: { P: 30 kN, d: 12 mm, a: 300 mm, b: 600 mm, gap: 0.3 mm }
    expect: { dP: 0.3979 mm, f: 0.03979 mm/kN, FB: 2.460 kN, FA: 27.54 kN }
