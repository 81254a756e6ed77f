format: 1
title: Round rod in tension
tags: [determinate, uniform]
difficulty: easy

params:
  mat: { material: [steel, aluminium, brass, titanium] }
  P: { from: 15 kN, to: 80 kN, step: 0.5 kN }
  d: { from: 14 mm, to: 32 mm, step: 1 mm }
  L: { from: 500 mm, to: 1500 mm, step: 50 mm }

model:
  joints: { A: 0, B: L }
  members:
    AB: { joints: [A, B], material: mat, diameter: d }
  supports: { A: fixed }
  loads:
    - { at: B, fx: P }

statement: |
  A rod of {{mat}} ($E$ = {{mat.E}}) is {{L}} long and {{d}} in diameter.
  It is fixed at $A$ and pulled at $B$ by a force of {{P}}.

parts:
  stress: { ask: Normal stress in the rod, value: stress(AB), unit: MPa }
  strain: { ask: Normal strain in the rod, value: strain(AB) }
  delta:  { ask: Change in the rod's length, value: elongation(AB), unit: mm }

examples:
  - set: { mat: steel, P: 40 kN, d: 20 mm, L: 800 mm }
    expect: { stress: 127.3 MPa, strain: 6.366e-4, delta: 0.5093 mm }
