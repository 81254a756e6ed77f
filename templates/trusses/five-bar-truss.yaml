format: 1
title: Five-bar truss under an inclined load
tags: [determinate, truss, us-units]
difficulty: medium

params:
  mat:   { material: [steel, aluminum], units: us }
  P:     { from: 12 kip, to: 40 kip, step: 0.5 kip }
  theta: { from: 35 deg, to: 70 deg, step: 5 deg }
  a:     { from: 5 ft, to: 10 ft, step: 0.5 ft }
  b:     { from: 5 ft, to: 10 ft, step: 0.5 ft }
  h:     { from: 5 ft, to: 8 ft, step: 0.5 ft }
  A:     { from: 1.5 in^2, to: 3.5 in^2, step: 0.25 in^2 }

model:
  joints: { A: [0, 0], B: [a, 0], C: [a + b, 0], D: [a, h] }
  members:
    AB: { joints: [A, B], material: mat, area: A }
    BC: { joints: [B, C], material: mat, area: A }
    AD: { joints: [A, D], material: mat, area: A }
    BD: { joints: [B, D], material: mat, area: A }
    CD: { joints: [C, D], material: mat, area: A }

vary:
  roller:
    C:
      model:
        supports: { A: fixed, C: { uy: 0 } }
        loads:
          - { at: B, force: P, toward: -theta }
    A:
      model:
        supports: { A: { uy: 0 }, C: fixed }
        loads:
          - { at: B, force: P, toward: 180 deg + theta }
      parts:
        R:     { ask: Vertical reaction at $A$, value: Ry(A) }
        slide: { ask: Horizontal displacement of $A$, value: ux(A) }

require:
  - a + b <= 3*h
  - max(max_stress(AB), max_stress(BC), max_stress(AD), max_stress(BD), max_stress(CD)) < 0.6*mat.yield

statement: |
  A winch line pulls on joint $B$ of a pin-jointed {{mat}} truss ($E$ = {{mat.E}}) with {{P}}, at {{theta}} below the horizontal as shown.
  The truss rests on a level roller at ${{roller}}$ and is pinned at its other end. Every bar has a cross-section of {{A}}.
  Neglect the weight of the bars, assume that none buckles, and use the method of joints.

parts:
  R:     { ask: Vertical reaction at $C$, value: Ry(C), unit: kip }
  NCD:   { ask: Force in $CD$, value: force(CD), unit: kip }
  NBC:   { ask: Force in $BC$, value: force(BC), unit: kip }
  NAB:   { ask: Force in $AB$, value: force(AB), unit: kip }
  slide: { ask: Horizontal displacement of $C$, value: ux(C), unit: in }

examples:
  # The chord carries P sin(theta) a b / (h (a + b)) beside the roller, and P cos(theta) more beside the pin.
  # The roller moves (NAB a + NBC b) / EA away from the pin.
  - set: { roller: C, mat: steel, P: 30 kip, theta: 60 deg, a: 8 ft, b: 6 ft, h: 6 ft, A: 2 in^2 }
    expect: { R: 14.85 kip, NCD: -21 kip, NBC: 14.85 kip, NAB: 29.85 kip, slide: 0.06783 in }
  - set: { roller: A, mat: steel, P: 30 kip, theta: 60 deg, a: 8 ft, b: 6 ft, h: 6 ft, A: 2 in^2 }
    expect: { R: 11.13 kip, NCD: -21 kip, NBC: 29.85 kip, NAB: 14.85 kip, slide: -0.06162 in }
