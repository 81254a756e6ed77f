format: 1
title: Where a load keeps a beam level
tags: [determinate, rigid-beam, design]
difficulty: medium

params:
  first:  { material: [steel, stainless steel] }
  second: { material: [aluminium, brass, bronze] }
  P:   { from: 12 kN, to: 50 kN, step: 0.5 kN }
  L:   { from: 1.6 m, to: 3.2 m, step: 0.1 m }
  L1:  { from: 0.9 m, to: 2 m, step: 0.1 m }
  L2:  { from: 0.9 m, to: 2 m, step: 0.1 m }
  d1:  { from: 12 mm, to: 20 mm, step: 2 mm }
  d2:  { from: 14 mm, to: 26 mm, step: 2 mm }
  way: { choose: { right: 1, left: -1 } }

find:
  x: { between: [0.02*L, 0.98*L], such_that: uy(A) == uy(C) }

model:
  joints:
    A: [0, 0]
    B: [way*x, 0]
    C: [way*L, 0]
    D: [0, L1]
    E: [way*L, L2]
  rigid: { beam: [A, B, C] }
  members:
    AD: { joints: [A, D], material: first, diameter: d1 }
    CE: { joints: [C, E], material: second, diameter: d2 }
  supports: { D: fixed, E: fixed }
  loads:
    - { at: B, fy: -P }

require:
  # Far enough from the middle that a guess of L/2 fails.
  - 0.04*L < abs(x - L/2) < 0.3*L
  - L <= 3*max(L1, L2)
  - stress(AD) < 0.6*first.yield and stress(CE) < 0.6*second.yield

statement: |
  A rigid runway beam $AC$, {{L}} long, hangs level from two vertical rods. Rod $AD$ is of {{first}} ($E$ = {{first.E}}), {{L1}}
  long and {{d1}} in diameter; rod $CE$ is of {{second}} ($E$ = {{second.E}}), {{L2}} long and {{d2}} in diameter. A load of
  {{P}} is to hang at $B$, a distance $x$ from $A$, chosen so that the beam stays level. Neglect the weights of the beam and the
  rods.

parts:
  FAD: { ask: Axial force in rod $AD$ when the loaded beam is level, value: force(AD), unit: kN }
  FCE: { ask: Axial force in rod $CE$ when the loaded beam is level, value: force(CE), unit: kN }
  x:   { ask: Distance $x$ of the load from $A$, value: x, unit: m }
  v:   { ask: Vertical displacement of the beam, value: uy(B), unit: mm }

examples:
  # With k = E A / L for each rod, v = -P / (k_AD + k_CE) and x = L k_CE / (k_AD + k_CE)
  - set: { first: steel, second: aluminium, P: 30 kN, L: 2.4 m, L1: 1.5 m, L2: 1.2 m, d1: 16 mm, d2: 18 mm, way: right }
    expect: { FAD: 19.31 kN, FCE: 10.69 kN, x: 0.8553 m, v: -0.7202 mm }
