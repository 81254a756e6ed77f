format: 1
title: Flat bar in tension
tags: [determinate, uniform]
difficulty: easy

params:
  mat: { material: [steel, stainless steel, aluminium] }
  P: { from: 20 kN, to: 120 kN, step: 1 kN }
  b: { from: 30 mm, to: 80 mm, step: 5 mm }
  t: { choose: [8 mm, 10 mm, 12 mm, 15 mm, 20 mm] }
  L: { from: 600 mm, to: 2000 mm, step: 50 mm }

model:
  joints: { A: 0, B: L }
  members:
    AB: { joints: [A, B], material: mat, width: b, thickness: t }
  supports: { A: fixed }
  loads:
    - { at: B, fx: P }

statement: |
  A flat tie of {{mat}} ($E$ = {{mat.E}}) is {{L}} long, {{b}} wide and {{t}} thick. It carries a pull of {{P}}.

parts:
  stress: { ask: Normal stress in the tie, value: stress(AB), unit: MPa }
  strain: { ask: Normal strain in the tie, value: strain(AB) }
  delta:  { ask: Change in the tie's length, value: elongation(AB), unit: mm }

examples:
  # A = 50 x 10 = 500 mm^2
  - set: { mat: steel, P: 60 kN, b: 50 mm, t: 10 mm, L: 1200 mm }
    expect: { stress: 120 MPa, strain: 6e-4, delta: 0.72 mm }
