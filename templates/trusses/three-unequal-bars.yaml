format: 1
title: Three unequal bars under an inclined load
tags: [indeterminate, truss]
difficulty: hard

params:
  mat:      { material: [steel, aluminium, bronze] }
  across:   { choose: { right: 1, left: -1 } }
  vertical: { choose: { upwards: 1, downwards: -1 } }
  P_x: { from: 30 kN, to: 120 kN, step: 1 kN }
  P_y: { from: 30 kN, to: 120 kN, step: 1 kN }
  a:   { from: 0.8 m, to: 1.4 m, step: 0.1 m }
  h:   { from: 0.8 m, to: 1.2 m, step: 0.1 m }
  A1:  { from: 500 mm^2, to: 1200 mm^2, step: 50 mm^2 }
  A2:  { from: 500 mm^2, to: 1200 mm^2, step: 50 mm^2 }
  A3:  { from: 500 mm^2, to: 1200 mm^2, step: 50 mm^2 }

model:
  joints: { A: [-a, 0], B: [0, 0], C: [-a, h], D: [0, h] }
  members:
    AB: { joints: [A, B], material: mat, area: A1 }
    BC: { joints: [B, C], material: mat, area: A2 }
    BD: { joints: [B, D], material: mat, area: A3 }
  supports: { A: fixed, C: fixed, D: fixed }
  loads:
    - { at: B, fx: across*P_x }
    - { at: B, fy: vertical*P_y }

require:
  - max(max_stress(AB), max_stress(BC), max_stress(BD)) < 0.6*mat.yield
  # No answer may be a small difference between the effects of the two components.
  - abs(elongation(BC))*length(BC) > 0.6*max(abs(ux(B))*a, abs(uy(B))*h)
  - abs(force(AB)) > 0.45*P_x
  - abs(force(BD)) > 0.45*P_y

statement: |
  The anchor point $B$ of a test rig is held by three {{mat}} bars ($E$ = {{mat.E}}), pinned to each other and to a rigid frame.
  Bars $AB$, $BC$ and $BD$ have cross-sections of {{A1}}, {{A2}} and {{A3}}. They are free of stress until a ram loads $B$ with
  {{P_x}} to the {{across}} and {{P_y}} {{vertical}}. Neglect their weight, and assume that none buckles.

parts:
  uB:  { ask: Horizontal displacement of $B$, value: ux(B), unit: mm }
  vB:  { ask: Vertical displacement of $B$, value: uy(B), unit: mm }
  NAB: { ask: Force in $AB$, value: force(AB), unit: kN }
  NBC: { ask: Force in $BC$, value: force(BC), unit: kN }
  NBD: { ask: Force in $BD$, value: force(BD), unit: kN }

examples:
  - set:
      { mat: aluminium, across: right, vertical: downwards, P_x: 115.4 kN, P_y: 171.4 kN, a: 1 m, h: 1 m,
        A1: 800 mm^2, A2: 800 mm^2, A3: 800 mm^2 }
    expect: { uB: 1 mm, vB: -2 mm, NAB: 56 kN, NBC: 84 kN, NBD: 112 kN }
