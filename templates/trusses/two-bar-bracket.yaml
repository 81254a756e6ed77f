format: 1
title: Two-bar wall bracket
tags: [determinate, truss]
difficulty: medium

params:
  mat:  { material: [steel, aluminium] }
  side: { choose: { right: 1, left: -1 } }
  P:  { from: 10 kN, to: 36 kN, step: 0.5 kN }
  a:  { from: 1.2 m, to: 2.2 m, step: 0.1 m }
  h:  { from: 1.1 m, to: 1.8 m, step: 0.1 m }
  A1: { from: 400 mm^2, to: 1000 mm^2, step: 50 mm^2 }
  A2: { from: 400 mm^2, to: 1000 mm^2, step: 50 mm^2 }

model:
  joints: { A: [0, 0], B: [0, h], C: [side*a, 0] }
  members:
    AC: { joints: [A, C], material: mat, area: A1 }
    BC: { joints: [B, C], material: mat, area: A2 }
  supports: { A: fixed, B: fixed }
  loads:
    - { at: C, fy: -P }

vary:
  brace:
    above: {}
    below: { model: { joints: { B: [0, -h] } } }

require:
  - max(max_stress(AC), max_stress(BC)) < 0.5*mat.yield

statement: |
  A chain hoist hangs from the tip $C$ of a wall bracket and pulls it down with {{P}}. The bracket's two {{mat}} bars
  ($E$ = {{mat.E}}) are pinned at both ends; $AC$ has a cross-section of {{A1}}, and $BC$ one of {{A2}}.
  Neglect their weight, and assume that neither buckles.

parts:
  NAC: { ask: Force in $AC$, value: force(AC), unit: kN }
  NBC: { ask: Force in $BC$, value: force(BC), unit: kN }
  dBC: { ask: Change in the length of $BC$, value: elongation(BC), unit: mm }
  uC:  { ask: Horizontal displacement of $C$, value: ux(C), unit: mm }
  vC:  { ask: Vertical displacement of $C$, value: uy(C), unit: mm }

examples:
  - set: { brace: above, side: right, mat: steel, P: 20 kN, a: 2 m, h: 1.5 m, A1: 400 mm^2, A2: 400 mm^2 }
    expect: { NAC: -26.67 kN, NBC: 33.33 kN, dBC: 1.042 mm, uC: -0.6667 mm, vC: -2.625 mm }
  # Bracing from below reverses both forces, and the mirror image reverses the sideways movement once more.
  - set: { brace: below, side: left, mat: steel, P: 20 kN, a: 2 m, h: 1.5 m, A1: 400 mm^2, A2: 400 mm^2 }
    expect: { NAC: 26.67 kN, NBC: -33.33 kN, dBC: -1.042 mm, uC: -0.6667 mm, vC: -2.625 mm }
