format: 1
title: Angle that keeps a beam level
tags: [determinate, rigid-beam, design]
difficulty: hard

params:
  W:     { from: 20 kN, to: 80 kN, step: 0.5 kN }
  a:     { from: 1.2 m, to: 2.6 m, step: 0.1 m }
  EA1:   { from: 30000 kN, to: 100000 kN, step: 2000 kN, symbol: '(EA)_1' }
  EA2:   { from: 20000 kN, to: 80000 kN, step: 2000 kN, symbol: '(EA)_2' }
  way:   { choose: { right: 1, left: -1 } }
  level: { choose: { above: 1, below: -1 } }

find:
  alpha: { between: [10 deg, 75 deg], such_that: uy(A) == uy(B) }

model:
  joints:
    A: [0, 0]
    G: [way*a/2, 0]
    B: [way*a, 0]
    C: [-way*a, level*a*cot(alpha)]
    D: [way*a, level*a*cot(alpha)]
  rigid: { beam: [A, G, B] }
  members:
    AC: { joints: [A, C], EA: EA1 }
    AD: { joints: [A, D], EA: EA1 }
    BD: { joints: [B, D], EA: EA2 }
  supports: { C: fixed, D: fixed }
  loads:
    - { at: G, fy: -W }

require:
  - 30 deg < alpha < 56 deg
  - abs(strain(AC)) < 7e-4 and abs(strain(BD)) < 7e-4

statement: |
  The bed $AB$ of a test rig is a rigid beam, {{a}} long, whose weight of {{W}} acts at its midpoint $G$. Three light pin-ended
  bars join it to supports {{level}} it: $AC$ and $AD$ are each at an angle $\alpha$ to the vertical and have an axial rigidity
  of {{EA1}}, while $BD$ is vertical and has one of {{EA2}}. The bed is level before the bars take its weight, and $\alpha$,
  which sets the lengths of all three, is to be chosen so that it stays level. No bar buckles.

parts:
  FBD:   { ask: Axial force in bar $BD$, value: force(BD), unit: kN }
  alpha: { ask: Angle $\alpha$ that keeps the bed level, value: alpha, unit: deg }
  FAC:   { ask: Axial force in bar $AC$ at that angle, value: force(AC), unit: kN }
  v:     { ask: Vertical displacement of the bed at that angle, value: uy(G), unit: mm }

examples:
  # cos^3(alpha) = (EA)_2 / (2 (EA)_1) and v = -W a cot(alpha) / (2 (EA)_2)
  - set: { W: 40 kN, a: 2 m, EA1: 20000 kN, EA2: 20000 kN, way: right, level: below }
    expect: { FBD: -20.00 kN, alpha: 37.47 deg, FAC: -12.60 kN, v: -2.610 mm }
  - set: { W: 36 kN, a: 1.5 m, EA1: 50000 kN, EA2: 30000 kN, way: left, level: above }
    expect: { FBD: 18.00 kN, alpha: 47.98 deg, FAC: 13.44 kN, v: -0.8110 mm }
