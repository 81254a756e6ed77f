format: 1
title: Tube in compression
tags: [determinate, uniform]
difficulty: easy

params:
  mat: { material: [steel, aluminium, copper] }
  P:   { from: 30 kN, to: 160 kN, step: 1 kN }
  d_o: { from: 50 mm, to: 100 mm, step: 5 mm }
  t:   { from: 4 mm, to: 10 mm, step: 1 mm }
  d_i: d_o - 2*t
  L:   { from: 300 mm, to: 800 mm, step: 25 mm }

model:
  joints: { A: 0, B: L }
  members:
    AB: { joints: [A, B], material: mat, diameter: d_o, inner_diameter: d_i }
  supports: { A: fixed }
  loads:
    - { at: B, fx: -P }

statement: |
  A tube of {{mat}} ($E$ = {{mat.E}}) is {{L}} long, {{d_o}} in diameter outside and {{d_i}} inside.
  A force of {{P}} presses it against the wall at $A$. It does not buckle.

parts:
  stress: { ask: Normal stress in the tube, value: stress(AB), unit: MPa }
  strain: { ask: Normal strain in the tube, value: strain(AB) }
  delta:  { ask: Change in the tube's length, value: elongation(AB), unit: mm }

examples:
  # A = pi/4 (60^2 - 50^2) = 863.9 mm^2
  - set: { mat: aluminium, P: 80 kN, d_o: 60 mm, t: 5 mm, L: 500 mm }
    expect: { stress: -92.60 MPa, strain: -1.323e-3, delta: -0.6614 mm }
