format: 1
title: Symmetric three-bar truss
tags: [truss]
difficulty: medium

params:
  P:   { from: 30 kN, to: 120 kN, step: 1 kN }
  a:   { from: 1 m, to: 2 m, step: 0.1 m }
  h:   { from: 1.4 m, to: 2.1 m, step: 0.1 m }
  EA1: { from: 40000 kN, to: 140000 kN, step: 5000 kN, symbol: '(EA)_1' }
  EA2: { from: 40000 kN, to: 140000 kN, step: 5000 kN, symbol: '(EA)_2' }

model:
  joints: { A: [-a, h], B: [0, h], C: [a, h], D: [0, 0] }
  members:
    AD: { joints: [A, D], EA: EA1 }
    BD: { joints: [B, D], EA: EA2 }
    CD: { joints: [C, D], EA: EA1 }
  supports: { A: fixed, B: fixed, C: fixed }
  loads:
    - { at: D, fy: -P }

vary:
  base:
    ceiling: {}
    floor: { model: { joints: { A: [-a, -h], B: [0, -h], C: [a, -h] } } }

require:
  - abs(strain(BD)) < 7e-4

statement: |
  Three steel bars, pinned to a rigid {{base}} and to each other at $D$, carry a tank that weighs {{P}}. Each outer bar has the axial
  rigidity $EA$ = {{EA1}}, and the middle one {{EA2}}. The bars are free of stress before the tank is added.
  Neglect their weight, and assume that none buckles.

parts:
  degree:
    kind: choice
    ask: What is this plane truss's degree of static indeterminacy?
    options:
      zero:  { text: Degree 0, when: indeterminacy() == 0 }
      one:   { text: Degree 1, when: indeterminacy() == 1 }
      two:   { text: Degree 2, when: indeterminacy() == 2 }
      three: { text: Degree 3, when: indeterminacy() == 3 }
  outer:  { ask: Force in each outer bar, value: force(AD), unit: kN }
  middle: { ask: Force in the middle bar, value: force(BD), unit: kN }
  vD:     { ask: Vertical displacement of $D$, value: uy(D), unit: mm }

examples:
  - set: { base: ceiling, P: 60 kN, a: 1.5 m, h: 2 m, EA1: 20000 kN, EA2: 40000 kN }
    expect: { degree: one, outer: 12.70 kN, middle: 39.68 kN, vD: -1.984 mm }
  # Standing on the floor reverses the forces.
  - set: { base: floor, P: 60 kN, a: 1.5 m, h: 2 m, EA1: 20000 kN, EA2: 40000 kN }
    expect: { degree: one, outer: -12.70 kN, middle: -39.68 kN, vD: -1.984 mm }
