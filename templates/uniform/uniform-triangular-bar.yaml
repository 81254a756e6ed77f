format: 1
title: Bar of triangular section
tags: [determinate, uniform]
difficulty: easy

params:
  mat: { material: [brass, bronze, aluminium] }
  P: { from: 20 kN, to: 90 kN, step: 1 kN }
  b: { from: 24 mm, to: 50 mm, step: 2 mm }
  h: { from: 20 mm, to: 44 mm, step: 2 mm }
  L: { from: 400 mm, to: 1200 mm, step: 50 mm }

model:
  joints: { A: 0, B: L }
  members:
    AB: { joints: [A, B], material: mat, base: b, height: h }
  supports: { A: fixed }
  loads:
    - { at: B, fx: P }

statement: |
  A bar of {{mat}} ($E$ = {{mat.E}}) is {{L}} long. Its section is a triangle with a base of {{b}} and a height of {{h}}.
  A pull of {{P}} acts through the centroid of the section.

parts:
  stress: { ask: Normal stress in the bar, value: stress(AB), unit: MPa }
  strain: { ask: Normal strain in the bar, value: strain(AB) }
  delta:  { ask: Change in the bar's length, value: elongation(AB), unit: mm }

examples:
  # A = 40 x 30 / 2 = 600 mm^2
  - set: { mat: bronze, P: 45 kN, b: 40 mm, h: 30 mm, L: 800 mm }
    expect: { stress: 75 MPa, strain: 7.5e-4, delta: 0.6 mm }
