format: 1
title: Triangular truss on a pin and a roller
tags: [determinate, truss]
difficulty: medium

params:
  mat: { material: [steel, aluminium] }
  P:  { from: 20 kN, to: 70 kN, step: 0.5 kN }
  a:  { from: 1.4 m, to: 2.6 m, step: 0.1 m }
  b:  { from: 1.4 m, to: 2.6 m, step: 0.1 m }
  h:  { from: 1.4 m, to: 2.2 m, step: 0.1 m }
  A1: { from: 600 mm^2, to: 1200 mm^2, step: 50 mm^2 }
  A2: { from: 150 mm^2, to: 400 mm^2, step: 25 mm^2 }

model:
  joints: { A: [0, 0], B: [a + b, 0], C: [a, h] }
  members:
    AC: { joints: [A, C], material: mat, area: A1 }
    BC: { joints: [B, C], material: mat, area: A1 }
    AB: { joints: [A, B], material: mat, area: A2 }
  supports: { A: fixed, B: { uy: 0 } }
  loads:
    - { at: C, fy: -P }

vary:
  roller:
    B: {}
    A:
      model: { supports: { A: { uy: 0 }, B: fixed } }
      parts: { slide: { ask: Horizontal displacement of $A$, value: ux(A) } }

require:
  - a + b <= 3*h
  - max_stress(AB) < 0.6*mat.yield
  # The rafters must not undo much of the ridge's sideways movement.
  - abs(ux(C)) > 0.42*elongation(AB)

statement: |
  A pin-jointed {{mat}} roof truss ($E$ = {{mat.E}}) carries {{P}} at its ridge $C$. It rests on a level roller at ${{roller}}$ and is pinned
  at its other end. Each rafter has a cross-section of {{A1}}, and the tie $AB$ one of {{A2}}.
  Neglect the weight of the bars, and assume that none buckles.

parts:
  NAC:   { ask: Force in $AC$, value: force(AC), unit: kN }
  NAB:   { ask: Force in $AB$, value: force(AB), unit: kN }
  slide: { ask: Horizontal displacement of $B$, value: ux(B), unit: mm }
  uC:    { ask: Horizontal displacement of $C$, value: ux(C), unit: mm }
  vC:    { ask: Vertical displacement of $C$, value: uy(C), unit: mm }

examples:
  - set: { roller: B, mat: steel, P: 20 kN, a: 2 m, b: 2 m, h: 2 m, A1: 100 mm^2, A2: 100 mm^2 }
    expect: { NAC: -14.14 kN, NAB: 10 kN, slide: 2 mm, uC: 1 mm, vC: -3.828 mm }
  # Its mirror image
  - set: { roller: A, mat: steel, P: 20 kN, a: 2 m, b: 2 m, h: 2 m, A1: 100 mm^2, A2: 100 mm^2 }
    expect: { NAC: -14.14 kN, NAB: 10 kN, slide: -2 mm, uC: -1 mm, vC: -3.828 mm }
