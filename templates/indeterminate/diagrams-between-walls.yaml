format: 1
title: Diagrams for a bar between walls
tags: [indeterminate, stepped, diagram]
difficulty: medium

params:
  mat: { material: [steel, aluminium, bronze] }
  P:   { from: 40 kN, to: 120 kN, step: 1 kN }
  a:   { from: 0.6 m, to: 1.4 m, step: 0.05 m }
  b:   { from: 0.6 m, to: 1.4 m, step: 0.05 m }
  A1:  { from: 400 mm^2, to: 900 mm^2, step: 50 mm^2 }
  A2:  { from: 400 mm^2, to: 900 mm^2, step: 50 mm^2 }
  way: { choose: { right: 1, left: -1 } }

model:
  joints: { B: 0, C: a, D: a + b }
  members:
    BC: { joints: [B, C], material: mat, area: A1 }
    CD: { joints: [C, D], material: mat, area: A2 }
  supports: { B: fixed, D: fixed }
  loads:
    - { at: C, fx: way*P }

statement: |
  A strut of {{mat}} ($E$ = {{mat.E}}) is fixed to rigid walls at $B$ and $D$. It is free of stress until a force of {{P}} acts to the
  {{way}} on a collar at $C$. Find the reaction at $B$, and then draw how each quantity varies along the strut.

parts:
  RB:     { ask: Reaction at $B$, value: Rx(B), unit: kN }
  N:      { kind: diagram, ask: The internal force $N$, of: force, unit: kN }
  stress: { kind: diagram, ask: The stress $\sigma$, of: stress, unit: MPa }
  strain: { kind: diagram, ask: 'The strain $\varepsilon$, in millionths', of: strain, unit: microstrain }
  u:      { kind: diagram, ask: The displacement $u$, of: displacement, unit: mm }

examples:
  - set: { mat: steel, P: 80 kN, a: 1 m, b: 1 m, A1: 500 mm^2, A2: 500 mm^2, way: right }
    expect: { RB: -40 kN, N: 40; -40, stress: 80; -80, strain: 400; -400, u: 0 to 0.4; 0.4 to 0 }
