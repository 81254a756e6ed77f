format: 1
title: Rigid beam hung on three rods
tags: [indeterminate, rigid-beam]
difficulty: hard

params:
  mat: { material: [steel, stainless steel, aluminium] }
  P:   { from: 20 kN, to: 80 kN, step: 0.5 kN }
  a:   { from: 0.5 m, to: 1 m, step: 0.1 m }
  b:   { from: 0.5 m, to: 1 m, step: 0.1 m }
  c:   { from: 0.8 m, to: 1.8 m, step: 0.1 m }
  L:   { from: 1.2 m, to: 2.2 m, step: 0.1 m }
  d1:  { choose: [16 mm, 18 mm, 20 mm, 22 mm, 24 mm] }
  d2:  { choose: [16 mm, 18 mm, 20 mm, 22 mm, 24 mm] }
  way: { choose: { right: 1, left: -1 } }

model:
  joints:
    A: [0, 0]
    B: [way*a, 0]
    C: [way*(a + b), 0]
    D: [way*(a + b + c), 0]
    E: [0, L]
    F: [way*(a + b), L]
    G: [way*(a + b + c), L]
  rigid: { beam: [A, B, C, D] }
  members:
    AE: { joints: [A, E], material: mat, diameter: d1 }
    CF: { joints: [C, F], material: mat, diameter: d2 }
    DG: { joints: [D, G], material: mat, diameter: d1 }
  supports: { E: fixed, F: fixed, G: fixed }
  loads:
    - { at: B, fy: -P }

require:
  - force(DG) > 0.08*P
  - stress(AE) < 0.6*mat.yield and stress(CF) < 0.6*mat.yield

statement: |
  A rigid beam $ABCD$ under a walkway hangs level from three vertical rods of {{mat}} ($E$ = {{mat.E}}), each {{L}} long.
  The outer rods are {{d1}} in diameter and rod $CF$ is {{d2}}. They are free of stress until a load of {{P}} is applied at $B$.
  Neglect the weights of the beam and the rods.

parts:
  FAE:   { ask: Axial force in rod $AE$, value: force(AE), unit: kN }
  FCF:   { ask: Axial force in rod $CF$, value: force(CF), unit: kN }
  FDG:   { ask: Axial force in rod $DG$, value: force(DG), unit: kN }
  vA:    { ask: Vertical displacement of $A$, value: uy(A), unit: mm }
  slope: { ask: 'Rotation of the beam, counter-clockwise positive', value: rotation(beam), unit: rad }

examples:
  # With k = E A / L and x measured from the rods' centre of stiffness, the beam drops P / sum(k) + P x_B x / sum(k x^2)
  - set: { mat: steel, P: 60 kN, a: 0.7 m, b: 0.7 m, c: 1.2 m, L: 1.5 m, d1: 20 mm, d2: 16 mm, way: right }
    expect: { FAE: 37.38 kN, FCF: 14.01 kN, FDG: 8.611 kN, vA: -0.8924 mm, slope: 2.642e-4 rad }
