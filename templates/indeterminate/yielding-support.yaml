format: 1
title: Support that gives way
tags: [indeterminate, support-movement]
difficulty: medium

params:
  mat:  { material: [steel, aluminium, bronze] }
  side: { choose: { right: 1, left: -1 } }
  P:    { from: 70 kN, to: 180 kN, step: 2 kN }
  a:    { from: 600 mm, to: 1100 mm, step: 50 mm }
  b:    { from: 400 mm, to: 900 mm, step: 50 mm }
  A:    { from: 700 mm^2, to: 1400 mm^2, step: 50 mm^2 }
  slip: { from: 0.1 mm, to: 0.5 mm, step: 0.05 mm, symbol: \Delta }

model:
  joints: { B: 0, C: side*a, D: side*(a + b) }
  members:
    BC: { joints: [B, C], material: mat, area: A }
    CD: { joints: [C, D], material: mat, area: A }
  supports: { B: fixed, D: { ux: side*slip } }
  loads:
    - { at: C, fx: side*P }

require:
  - force(CD) < -0.15*P     # the support is pushed the way that it moves
  - max_stress(BC) < 0.6*mat.yield

statement: |
  A uniform bar of {{mat}} ($E$ = {{mat.E}}) in a machine frame is fixed to supports at $B$ and $D$, and is at first free of stress.
  When a force of {{P}} is applied at $C$, the support at $D$ gives way by {{slip}} to the {{side}} and then holds.
  The support at $B$ does not move.

parts:
  RD:  { ask: Reaction at $D$, value: Rx(D), unit: kN, points: 2 }
  RB:  { ask: Reaction at $B$, value: Rx(B), unit: kN }
  sBC: { ask: Stress in $BC$, value: stress(BC), unit: MPa }
  uC:  { ask: Displacement of $C$, value: ux(C), unit: mm }

examples:
  # D pushes back with (P a - EA slip) / (a + b)
  - set: { mat: steel, side: right, P: 120 kN, a: 900 mm, b: 600 mm, A: 800 mm^2, slip: 0.15 mm }
    expect: { RD: -56 kN, RB: -64 kN, sBC: 80 MPa, uC: 0.36 mm }
  - set: { mat: steel, side: left, P: 120 kN, a: 900 mm, b: 600 mm, A: 800 mm^2, slip: 0.15 mm }
    expect: { RD: 56 kN, RB: 64 kN, sBC: 80 MPa, uC: -0.36 mm }
