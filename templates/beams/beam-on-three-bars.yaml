format: 1
title: Rigid beam on three bars
tags: [determinate, rigid-beam]
difficulty: medium

params:
  W:     { from: 20 kN, to: 80 kN, step: 0.5 kN }
  a:     { from: 1.2 m, to: 2.6 m, step: 0.1 m }
  alpha: { from: 28 deg, to: 50 deg, step: 1 deg }
  EA1:   { from: 20000 kN, to: 150000 kN, step: 5000 kN, symbol: '(EA)_1' }
  EA2:   { from: 20000 kN, to: 150000 kN, step: 5000 kN, symbol: '(EA)_2' }
  way:   { choose: { right: 1, left: -1 } }
  level: { choose: { above: 1, below: -1 } }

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
  # The slope is not a small difference between the two ends' displacements.
  - uy(A)/uy(B) > 1.8 or uy(B)/uy(A) > 1.8
  - abs(strain(AC)) < 7e-4 and abs(strain(BD)) < 7e-4

statement: |
  A machine platform $AB$ is a rigid beam, {{a}} long, whose weight of {{W}} acts at its midpoint $G$. Three light pin-ended
  bars join it to supports {{level}} it: $AC$ and $AD$ are each at {{alpha}} to the vertical and have an axial rigidity of
  {{EA1}}, while $BD$ is vertical and has one of {{EA2}}. The beam is level before the bars take its weight, and no bar buckles.

parts:
  FAC:   { ask: Axial force in bar $AC$, value: force(AC), unit: kN }
  FAD:   { ask: Axial force in bar $AD$, value: force(AD), unit: kN }
  FBD:   { ask: Axial force in bar $BD$, value: force(BD), unit: kN }
  vA:    { ask: Vertical displacement of $A$, value: uy(A), unit: mm }
  slope: { ask: 'Rotation of the beam, counter-clockwise positive', value: rotation(beam), unit: rad }

examples:
  # v_A = -W a / (4 (EA)_1 sin(alpha) cos^2(alpha)) and v_B = -W a cot(alpha) / (2 (EA)_2)
  - set: { W: 40 kN, a: 2 m, alpha: 30 deg, EA1: 20000 kN, EA2: 20000 kN, way: right, level: below }
    expect: { FAC: -11.55 kN, FAD: -11.55 kN, FBD: -20.00 kN, vA: -2.667 mm, slope: -3.987e-4 rad }
  - set: { W: 60 kN, a: 1.5 m, alpha: 40 deg, EA1: 50000 kN, EA2: 25000 kN, way: left, level: above }
    expect: { FAC: 19.58 kN, FAD: 19.58 kN, FBD: 30.00 kN, vA: -1.193 mm, slope: 6.348e-4 rad }
