format: 1
title: Heated bar between walls
tags: [indeterminate, thermal]

params:
  mat: { material: [aluminium, brass, steel] }
  A1: { from: 400 mm^2, to: 700 mm^2, step: 25 mm^2 }
  A2: { from: 900 mm^2, to: 1400 mm^2, step: 50 mm^2 }
  L:  { from: 300 mm, to: 600 mm, step: 25 mm }
  dT: { from: 25 degC, to: 90 degC, step: 5 degC }

model:
  joints: { B: 0, C: L, D: 2*L }
  members:
    BC: { joints: [B, C], material: mat, area: A1, dT: dT }
    CD: { joints: [C, D], material: mat, area: A2, dT: dT }
  supports: { B: fixed, D: fixed }

statement: |
  A stepped bar of {{mat}} ($E$ = {{mat.E}}, $\alpha$ = {{mat.alpha}}) just fits between two rigid walls.
  It is then heated by {{dT}}.

parts:
  N:     { ask: Internal force in the bar, value: force(BC), unit: kN }
  sigma: { ask: Stress in $BC$, value: stress(BC), unit: MPa }

examples:
  # N = -2 alpha dT E / (1/A1 + 1/A2)
  - set: { mat: steel, A1: 500 mm^2, A2: 1000 mm^2, L: 400 mm, dT: 50 degC }
    expect: { N: -80 kN, sigma: -160 MPa }
