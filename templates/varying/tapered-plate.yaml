format: 1
title: Tapered plate
tags: [determinate, taper]
difficulty: hard

params:
  mat: { material: [steel, aluminium, brass] }
  P:  { from: 30 kN, to: 90 kN, step: 1 kN }
  b1: { from: 90 mm, to: 140 mm, step: 5 mm }
  b2: { from: 35 mm, to: 60 mm, step: 5 mm }
  t:  { choose: [8 mm, 10 mm, 12 mm] }
  L:  { from: 600 mm, to: 1500 mm, step: 50 mm }

model:
  joints: { A: 0, B: L }
  members:
    AB: { joints: [A, B], material: mat, width: [b1, b2], thickness: t }
  supports: { A: fixed }
  loads:
    - { at: B, fx: P }

statement: |
  A plate of {{mat}} ($E$ = {{mat.E}}) is {{t}} thick and {{L}} long. Its width falls evenly from {{b1}} at the wall
  to {{b2}} at the free end, where a force of {{P}} pulls on it.

parts:
  smid:  { ask: Normal stress halfway along the plate, value: 'stress(AB, L/2)', unit: MPa }
  delta: { ask: Elongation of the plate, value: elongation(AB), unit: mm, points: 2 }

examples:
  - set: { mat: steel, P: 50 kN, b1: 100 mm, b2: 50 mm, t: 10 mm, L: 1000 mm }
    expect: { smid: 66.67 MPa, delta: 0.3466 mm }
