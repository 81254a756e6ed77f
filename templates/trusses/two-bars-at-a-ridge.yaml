format: 1
title: Two bars meeting at a ridge
tags: [determinate, truss]
difficulty: medium

params:
  mat: { material: [steel, aluminium] }
  way: { choose: { downwards: -1, upwards: 1 } }
  P:  { from: 15 kN, to: 60 kN, step: 0.5 kN }
  a:  { from: 1.6 m, to: 3 m, step: 0.1 m }
  b:  { from: 1.6 m, to: 3 m, step: 0.1 m }
  h:  { from: 1.8 m, to: 2.6 m, step: 0.1 m }
  A1: { from: 1200 mm^2, to: 1800 mm^2, step: 50 mm^2 }
  A2: { from: 300 mm^2, to: 500 mm^2, step: 25 mm^2 }

model:
  joints: { A: [0, 0], B: [a + b, 0], C: [a, h] }
  members:
    AC: { joints: [A, C], material: mat, area: A1 }
    BC: { joints: [B, C], material: mat, area: A2 }
  supports: { A: fixed, B: fixed }
  loads:
    - { at: C, fy: way*P }

vary:
  stouter:
    AC: {}
    BC:
      params:
        A1: { from: 300 mm^2, to: 500 mm^2, step: 25 mm^2 }
        A2: { from: 1200 mm^2, to: 1800 mm^2, step: 50 mm^2 }

require:
  - a + b <= 3*h
  - max(max_stress(AC), max_stress(BC)) < 0.5*mat.yield
  # The rafters' effects on the sideways movement must not nearly cancel.
  - abs(ux(C))*(a + b) > 0.72*max(abs(elongation(AC))*length(AC), abs(elongation(BC))*length(BC))

statement: |
  Two {{mat}} rafters ($E$ = {{mat.E}}) of a canopy are pinned to fixed footings at $A$ and $B$, and to each other at the ridge $C$.
  Rafter $AC$ has a cross-section of {{A1}}, and $BC$ one of {{A2}}. In a storm the roof loads the ridge with {{P}}, straight {{way}}.
  Neglect the rafters' weight, and assume that neither buckles.

parts:
  NAC: { ask: Force in $AC$, value: force(AC), unit: kN }
  NBC: { ask: Force in $BC$, value: force(BC), unit: kN }
  dAC: { ask: Change in the length of $AC$, value: elongation(AC), unit: mm }
  dBC: { ask: Change in the length of $BC$, value: elongation(BC), unit: mm }
  uC:  { ask: Horizontal displacement of $C$, value: ux(C), unit: mm, tolerance: 2% }
  vC:  { ask: Vertical displacement of $C$, value: uy(C), unit: mm }

examples:
  - set: { way: downwards, mat: steel, P: 20 kN, a: 2 m, b: 2 m, h: 2 m, A1: 100 mm^2, A2: 100 mm^2 }
    expect: { NAC: -14.14 kN, NBC: -14.14 kN, dAC: -2 mm, dBC: -2 mm, uC: 0 mm, vC: -2.828 mm }
  # The bars are 2 m and 1.5 m long and meet at a right angle: N = 0.6 P and 0.8 P, u = 0.8 dAC - 0.6 dBC, v = 0.6 dAC + 0.8 dBC
  - set: { way: upwards, mat: steel, P: 50 kN, a: 1.6 m, b: 0.9 m, h: 1.2 m, A1: 400 mm^2, A2: 600 mm^2 }
    expect: { NAC: 30 kN, NBC: 40 kN, dAC: 0.75 mm, dBC: 0.5 mm, uC: 0.3 mm, vC: 0.85 mm }
