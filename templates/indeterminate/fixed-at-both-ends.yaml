format: 1
title: Bar fixed at both ends
tags: [indeterminate]
difficulty: medium

params:
  mat: { material: [steel, aluminium, bronze] }
  P: { from: 40 kN, to: 120 kN, step: 1 kN }
  a: { from: 0.5 m, to: 1.2 m, step: 0.05 m }
  b: { from: 0.8 m, to: 1.6 m, step: 0.05 m }
  A: { from: 400 mm^2, to: 900 mm^2, step: 25 mm^2 }

model:
  joints: { B: 0, C: a, D: a + b }
  members:
    BC: { joints: [B, C], material: mat, area: A }
    CD: { joints: [C, D], material: mat, area: A }
  supports: { B: fixed, D: fixed }
  loads:
    - { at: C, fx: P }

statement: |
  A uniform bar of {{mat}} ($E$ = {{mat.E}}) with a cross-section of {{A}} is fixed to rigid walls at $B$ and $D$.
  It is free of stress until a force of {{P}} acts at $C$. Sketch how $N$, $\sigma$, $\varepsilon$ and $u$ vary along the bar, and give these values.

parts:
  RB:  { ask: Reaction at $B$, value: Rx(B), unit: kN }
  RD:  { ask: Reaction at $D$, value: Rx(D), unit: kN }
  sBC: { ask: Stress in $BC$, value: stress(BC), unit: MPa }
  eCD: { ask: Strain in $CD$, value: strain(CD) }
  uC:  { ask: Displacement of $C$, value: ux(C), unit: mm }

examples:
  - set: { mat: steel, P: 80 kN, a: 1 m, b: 1 m, A: 500 mm^2 }
    expect: { RB: -40 kN, RD: -40 kN, sBC: 80 MPa, eCD: -4e-4, uC: 0.4 mm }
