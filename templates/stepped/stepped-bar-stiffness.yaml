format: 1
title: Stiffness of a stepped bar
tags: [determinate, stepped, stiffness]
difficulty: easy

params:
  mat: { material: [steel, aluminium, brass] }
  L1: { from: 1000 mm, to: 1800 mm, step: 100 mm }
  L2: { from: 1400 mm, to: 2400 mm, step: 100 mm }
  L3: { from: 800 mm, to: 1400 mm, step: 100 mm }
  A1: { from: 1600 mm^2, to: 2600 mm^2, step: 100 mm^2 }
  A2: { from: 600 mm^2, to: 1200 mm^2, step: 50 mm^2 }
  A3: { from: 1600 mm^2, to: 2600 mm^2, step: 100 mm^2 }

model:
  joints: { A: 0, B: L1, C: L1 + L2, D: L1 + L2 + L3 }
  members:
    AB: { joints: [A, B], material: mat, area: A1 }
    BC: { joints: [B, C], material: mat, area: A2 }
    CD: { joints: [C, D], material: mat, area: A3 }
  supports: { A: fixed }

statement: |
  A bar of {{mat}} ($E$ = {{mat.E}}) has three segments and is fixed at $A$.
  Apply a unit axial load at $D$ to find how the bar behaves as a spring.

parts:
  f: { ask: 'Flexibility: the displacement of $D$ for each unit of load there', value: 1/stiffness(D), unit: mm/kN }
  k: { ask: Axial stiffness of the bar, value: stiffness(D), unit: kN/mm }

examples:
  - set: { mat: steel, L1: 1500 mm, L2: 2000 mm, L3: 1000 mm, A1: 2000 mm^2, A2: 1000 mm^2, A3: 2000 mm^2 }
    expect: { f: 0.01625 mm/kN, k: 61.54 kN/mm }
