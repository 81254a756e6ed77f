format: 1
title: Bar with several loads
tags: [determinate, stepped]
difficulty: medium

params:
  mat:  { material: [steel, aluminium, brass] }
  held: { choose: { left: 1, right: -1 } }
  way1: { choose: { right: 1, left: -1 } }
  way2: { choose: { right: 1, left: -1 } }
  P1: { from: 20 kN, to: 80 kN, step: 1 kN }
  P2: { from: 12 kN, to: 60 kN, step: 1 kN }
  d1: { from: 38 mm, to: 46 mm, step: 2 mm }
  d2: { from: 30 mm, to: 35 mm, step: 1 mm }
  L1: { from: 400 mm, to: 600 mm, step: 25 mm }
  L2: { from: 400 mm, to: 600 mm, step: 25 mm }

model:
  joints: { A: 0, B: held*L1, C: held*(L1 + L2) }
  members:
    AB: { joints: [A, B], material: mat, diameter: d1 }
    BC: { joints: [B, C], material: mat, diameter: d2 }
  supports: { A: fixed }
  loads:
    - { at: B, fx: way1*P1 }
    - { at: C, fx: way2*P2 }

vary:
  segments:
    two: {}
    three:
      params:
        way3: { choose: { right: 1, left: -1 } }
        P3: { from: 10 kN, to: 40 kN, step: 1 kN }
        d3: { from: 23 mm, to: 27 mm, step: 1 mm }
        L3: { from: 400 mm, to: 600 mm, step: 25 mm }
      model:
        joints: { D: held*(L1 + L2 + L3) }
        members:
          CD: { joints: [C, D], material: mat, diameter: d3 }
        loads:
          - { at: D, fx: way3*P3 }
      parts:
        uend: { ask: Displacement of the free end $D$, value: ux(D) }
    four:
      params:
        way3: { choose: { right: 1, left: -1 } }
        way4: { choose: { right: 1, left: -1 } }
        P3: { from: 10 kN, to: 40 kN, step: 1 kN }
        P4: { from: 6 kN, to: 24 kN, step: 1 kN }
        d3: { from: 23 mm, to: 27 mm, step: 1 mm }
        d4: { from: 16 mm, to: 20 mm, step: 1 mm }
        L3: { from: 400 mm, to: 600 mm, step: 25 mm }
        L4: { from: 400 mm, to: 600 mm, step: 25 mm }
      model:
        joints: { D: held*(L1 + L2 + L3), E: held*(L1 + L2 + L3 + L4) }
        members:
          CD: { joints: [C, D], material: mat, diameter: d3 }
          DE: { joints: [D, E], material: mat, diameter: d4 }
        loads:
          - { at: D, fx: way3*P3 }
          - { at: E, fx: way4*P4 }
      require: max_stress(CD) < 0.6*mat.yield
      parts:
        uend: { ask: Displacement of the free end $E$, value: ux(E) }

require:
  - min(abs(force(AB)), abs(force(BC))) >= 5 kN
  - max(max_stress(AB), max_stress(BC)) < 0.6*mat.yield

statement: |
  A round operating rod of {{mat}} ($E$ = {{mat.E}}) has {{segments}} segments, and is fixed at its {{held}} end $A$.
  Linkages apply the axial forces shown, one at the far end of each segment. Neglect the rod's weight; it does not buckle.

parts:
  NAB:  { ask: Internal force in $AB$, value: force(AB), unit: kN }
  NBC:  { ask: Internal force in $BC$, value: force(BC), unit: kN }
  sBC:  { ask: Stress in $BC$, value: stress(BC), unit: MPa }
  uB:   { ask: Displacement of $B$, value: ux(B), unit: mm }
  uend: { ask: Displacement of the free end $C$, value: ux(C), unit: mm, points: 2 }

examples:
  # A segment carries the sum of the loads beyond it, positive away from A, and the end moves away from A by the sum of NL/EA
  - set: { segments: two, held: left, mat: aluminium, way1: right, way2: left, P1: 50 kN, P2: 20 kN, d1: 40 mm, d2: 32 mm, L1: 500 mm, L2: 400 mm }
    expect: { NAB: 30 kN, NBC: -20 kN, sBC: -24.87 MPa, uB: 0.1705 mm, uend: 0.02842 mm }
  - set: { segments: three, held: right, mat: aluminium, way1: right, way2: left, way3: right, P1: 50 kN, P2: 20 kN, P3: 30 kN,
           d1: 40 mm, d2: 32 mm, d3: 26 mm, L1: 500 mm, L2: 400 mm, L3: 600 mm }
    expect: { NAB: -60 kN, NBC: -10 kN, sBC: -12.43 MPa, uB: 0.341 mm, uend: 0.8964 mm }
  - set: { segments: four, held: left, mat: aluminium, way1: left, way2: right, way3: right, way4: right, P1: 50 kN, P2: 20 kN, P3: 30 kN, P4: 15 kN,
           d1: 40 mm, d2: 32 mm, d3: 26 mm, d4: 20 mm, L1: 500 mm, L2: 400 mm, L3: 600 mm, L4: 450 mm }
    expect: { NAB: 15 kN, NBC: 65 kN, sBC: 80.82 MPa, uB: 0.08526 mm, uend: 1.581 mm }
