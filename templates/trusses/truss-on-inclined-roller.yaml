format: 1
title: Truss with a roller on a slope
tags: [determinate, truss]
difficulty: hard

params:
  mat:   { material: [steel, aluminium] }
  P:     { from: 30 kN, to: 90 kN, step: 1 kN }
  a:     { from: 1.4 m, to: 2.4 m, step: 0.1 m }
  b:     { from: 1.6 m, to: 2.6 m, step: 0.1 m }
  h:     { from: 1.3 m, to: 1.9 m, step: 0.1 m }
  theta: { from: 15 deg, to: 35 deg, step: 1 deg }
  A:     { from: 600 mm^2, to: 1200 mm^2, step: 50 mm^2 }

model:
  joints: { A: [0, 0], B: [a + b, 0], C: [a, h] }
  members:
    AC: { joints: [A, C], material: mat, area: A }
    BC: { joints: [B, C], material: mat, area: A }
    AB: { joints: [A, B], material: mat, area: A }
  supports: { A: fixed }
  loads:
    - { at: C, fy: -P }

vary:
  slope:
    rises: { model: { supports: { B: { normal: 90 deg + theta } } } }
    falls: { model: { supports: { B: { normal: 90 deg - theta } } } }

require:
  - a + b <= 3*h
  - max(max_stress(AB), max_stress(AC), max_stress(BC)) < 0.6*mat.yield
  # The roller's thrust must not nearly cancel the rafter's.
  - force(AB) > 0.8*abs(Rx(B))

statement: |
  A pin-jointed {{mat}} truss ($E$ = {{mat.E}}) carries a pipeline over a ditch, and takes {{P}} from it at $C$. It is pinned at $A$, and
  at $B$ it rests on a roller whose seat {{slope}} to the right at {{theta}} to the horizontal. Every bar has a cross-section of {{A}}.
  Neglect the weight of the bars, and assume that none buckles.

parts:
  RBx: { ask: Horizontal component of the reaction at $B$, value: Rx(B), unit: kN }
  NAB: { ask: Force in $AB$, value: force(AB), unit: kN }
  uB:  { ask: Horizontal displacement of $B$, value: ux(B), unit: mm }
  vB:  { ask: Vertical displacement of $B$, value: uy(B), unit: mm }
  vC:  { ask: Vertical displacement of $C$, value: uy(C), unit: mm }

examples:
  # RBy = P a / (a + b), RBx = -RBy tan(theta), NAB = RBy b / h + RBx, vB = uB tan(theta), vC = -sum(N^2 L / EA) / P
  - set: { slope: rises, mat: steel, P: 60 kN, a: 2 m, b: 1.5 m, h: 1.5 m, theta: 20 deg, A: 600 mm^2 }
    expect: { RBx: -12.48 kN, NAB: 21.81 kN, uB: 0.636 mm, vB: 0.2315 mm, vC: -1.562 mm }
  # The same with -theta
  - set: { slope: falls, mat: steel, P: 60 kN, a: 2 m, b: 1.5 m, h: 1.5 m, theta: 20 deg, A: 600 mm^2 }
    expect: { RBx: 12.48 kN, NAB: 46.76 kN, uB: 1.364 mm, vB: -0.4964 mm, vC: -2.394 mm }
