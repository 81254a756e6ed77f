format: 1
title: Joint moved by a jack
tags: [indeterminate, truss]
difficulty: medium

params:
  mat: { material: [aluminium, brass, titanium] }
  # In the other two quadrants the movements would nearly cancel along the diagonal.
  way: { choose: { down and to the right: 1, up and to the left: -1 } }
  u_B: { from: 0.4 mm, to: 2 mm, step: 0.1 mm }
  v_B: { from: 0.4 mm, to: 2 mm, step: 0.1 mm }
  a:   { from: 0.8 m, to: 1.4 m, step: 0.1 m }
  h:   { from: 0.8 m, to: 1.2 m, step: 0.1 m }
  A:   { from: 500 mm^2, to: 1000 mm^2, step: 50 mm^2 }

model:
  joints: { A: [-a, 0], B: [0, 0], C: [-a, h], D: [0, h] }
  members:
    AB: { joints: [A, B], material: mat, area: A }
    BC: { joints: [B, C], material: mat, area: A }
    BD: { joints: [B, D], material: mat, area: A }
  supports:
    A: fixed
    B: { ux: way*u_B, uy: -way*v_B }
    C: fixed
    D: fixed

require:
  - max(max_stress(AB), max_stress(BC), max_stress(BD)) < 0.6*mat.yield

statement: |
  In a test rig, three {{mat}} bars ($E$ = {{mat.E}}), each with a cross-section of {{A}}, are pinned to a rigid frame and to each other
  at $B$. They are free of stress until a jack moves $B$ {{way}}, by {{u_B}} horizontally and {{v_B}} vertically, and holds it there.
  Neglect their weight, and assume that none buckles.

parts:
  dBC: { ask: Change in the length of $BC$, value: elongation(BC), unit: mm }
  NAB: { ask: Force in $AB$, value: force(AB), unit: kN }
  NBC: { ask: Force in $BC$, value: force(BC), unit: kN }
  NBD: { ask: Force in $BD$, value: force(BD), unit: kN }
  Fx:  { ask: Horizontal component of the jack's force on $B$, value: Rx(B), unit: kN }
  Fy:  { ask: Vertical component of the jack's force on $B$, value: Ry(B), unit: kN }

examples:
  - set: { mat: aluminium, way: down and to the right, u_B: 1 mm, v_B: 2 mm, a: 1 m, h: 1 m, A: 800 mm^2 }
    expect: { dBC: 2.121 mm, NAB: 56 kN, NBC: 84 kN, NBD: 112 kN, Fx: 115.4 kN, Fy: -171.4 kN }
