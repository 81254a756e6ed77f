format: 1
title: Stiffness of a bar with a taper
tags: [determinate, taper, stiffness]
difficulty: hard

params:
  mat: { material: [steel, aluminium, titanium] }
  d1: { from: 36 mm, to: 60 mm, step: 2 mm }
  d2: { from: 16 mm, to: 26 mm, step: 1 mm }
  L1: { from: 500 mm, to: 1000 mm, step: 50 mm }
  L2: { from: 300 mm, to: 700 mm, step: 50 mm }

model:
  joints: { A: 0, B: L1, C: L1 + L2 }
  members:
    AB: { joints: [A, B], material: mat, diameter: [d1, d2] }
    BC: { joints: [B, C], material: mat, diameter: d2 }
  supports: { A: fixed }

require:
  - d1 >= 1.6*d2        # the taper is steep enough that its mean diameter will not do

statement: |
  A round bar of {{mat}} ($E$ = {{mat.E}}) tapers evenly from a diameter of {{d1}} at the wall to {{d2}} at $B$,
  and keeps that diameter to $C$. Apply a unit axial load at $C$ to find how the bar behaves as a spring.

parts:
  f: { ask: 'Flexibility: the displacement of $C$ for each unit of load there', value: 1/stiffness(C), unit: mm/kN }
  k: { ask: Axial stiffness of the bar, value: stiffness(C), unit: kN/mm }

examples:
  # f = 4 L1 / (pi E d1 d2) + 4 L2 / (pi E d2^2)
  - set: { mat: steel, d1: 50 mm, d2: 20 mm, L1: 1000 mm, L2: 400 mm }
    expect: { f: 0.01273 mm/kN, k: 78.54 kN/mm }
