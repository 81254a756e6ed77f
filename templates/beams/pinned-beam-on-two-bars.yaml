format: 1
title: Pinned beam hung on two bars
tags: [indeterminate, rigid-beam]
difficulty: medium

params:
  F:   { from: 10 kN, to: 50 kN, step: 0.5 kN }
  a:   { from: 0.8 m, to: 2 m, step: 0.1 m }
  b:   { from: 0.6 m, to: 2.4 m, step: 0.1 m }
  EA:  { from: 20000 kN, to: 80000 kN, step: 5000 kN, symbol: EA }
  way: { choose: { right: 1, left: -1 } }

model:
  joints:
    A: [0, 0]
    B: [way*a, 0]
    C: [way*(a + b), 0]
    D: [way*a, a]
    E: [way*(a + b), a]
  rigid: { beam: [A, B, C] }
  members:
    BD: { joints: [B, D], EA: EA }
    CE: { joints: [C, E], EA: EA }
  supports: { A: fixed, D: fixed, E: fixed }
  loads:
    - { at: C, fy: -F }

require:
  - a/2 <= b <= 2*a
  - strain(CE) < 7e-4

statement: |
  The rigid beam $ABC$ of a hoist turns on a smooth pin at $A$ and hangs from two vertical bars, each {{a}} long and with an
  axial rigidity of {{EA}}. The bars are free of stress until a load of {{F}} is hung from the end $C$.
  Neglect the weights of the beam and the bars.

parts:
  FBD: { ask: Axial force in bar $BD$, value: force(BD), unit: kN }
  FCE: { ask: Axial force in bar $CE$, value: force(CE), unit: kN }
  v:   { ask: Vertical displacement of $C$, value: uy(C), unit: mm }

examples:
  # With b = a the bars carry 2F/5 and 4F/5, and v = -4 F a / (5 EA)
  - set: { F: 30 kN, a: 1.5 m, b: 1.5 m, EA: 40000 kN, way: right }
    expect: { FBD: 12.00 kN, FCE: 24.00 kN, v: -0.9000 mm }
  # With c = a + b they carry F a c / (a^2 + c^2) and F c^2 / (a^2 + c^2)
  - set: { F: 20 kN, a: 1 m, b: 2 m, EA: 30000 kN, way: left }
    expect: { FBD: 6.000 kN, FCE: 18.00 kN, v: -0.6000 mm }
