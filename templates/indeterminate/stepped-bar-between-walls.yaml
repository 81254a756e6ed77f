format: 1
title: Stepped bar between walls
tags: [indeterminate, stepped]
difficulty: hard

params:
  mat:  { material: [steel, aluminium, brass] }
  way1: { choose: { right: 1, left: -1 } }
  way2: { choose: { right: 1, left: -1 } }
  P1: { from: 30 kN, to: 110 kN, step: 1 kN }
  P2: { from: 30 kN, to: 110 kN, step: 1 kN }
  L1: { from: 300 mm, to: 500 mm, step: 25 mm }
  L2: { from: 300 mm, to: 500 mm, step: 25 mm }
  L3: { from: 300 mm, to: 500 mm, step: 25 mm }
  A1: { from: 500 mm^2, to: 1400 mm^2, step: 50 mm^2 }
  A2: { from: 500 mm^2, to: 1400 mm^2, step: 50 mm^2 }

model:
  joints: { A: 0, B: L1, C: L1 + L2, D: L1 + L2 + L3 }
  members:
    AB: { joints: [A, B], material: mat, area: A1 }
    BC: { joints: [B, C], material: mat }
    CD: { joints: [C, D], material: mat }
  supports: { A: fixed }
  loads:
    - { at: B, fx: way1*P1 }

vary:
  segments:
    three:      # a load at each of two steps
      params:
        A3: { from: 500 mm^2, to: 1400 mm^2, step: 50 mm^2 }
      model:
        members: { BC: { area: A2 }, CD: { area: A3 } }
        supports: { D: fixed }
        loads: [{ at: C, fx: way2*P2 }]
      require: abs(A2 - A3) >= 150 mm^2
    four:       # a load on each side of one step
      params:
        L4: { from: 300 mm, to: 500 mm, step: 25 mm }
      model:
        joints: { E: L1 + L2 + L3 + L4 }
        members:
          BC: { area: A1 }
          CD: { area: A2 }
          DE: { joints: [D, E], material: mat, area: A2 }
        supports: { E: fixed }
        loads: [{ at: D, fx: way2*P2 }]
      parts:
        Rright: { ask: Reaction at $E$, value: Rx(E) }

require:
  - abs(A1 - A2) >= 150 mm^2
  - min(abs(force(AB)), abs(force(AB) - way1*P1 - way2*P2)) > 0.2*max(P1, P2)     # neither reaction is small
  - abs(force(BC)) > 0.15*max(P1, P2)       # nor is the force between the loads, so that part cannot be taken as rigid
  - max(max_stress(AB), max_stress(BC), max_stress(CD)) < 0.6*mat.yield

statement: |
  A stepped bar of {{mat}} ($E$ = {{mat.E}}) is fixed at both ends between the rigid side walls of a press.
  It is free of stress until two axial forces are applied through collars, as shown.

parts:
  RA:     { ask: Reaction at $A$, value: Rx(A), unit: kN, points: 2 }
  Rright: { ask: Reaction at $D$, value: Rx(D), unit: kN }
  sAB:    { ask: Stress in $AB$, value: stress(AB), unit: MPa }
  uB:     { ask: Displacement of $B$, value: ux(B), unit: mm }

examples:
  # A takes, of each load, the share (sum of L/A to the load's right) / (sum of all L/A)
  - set: { segments: three, mat: steel, way1: right, way2: right, P1: 80 kN, P2: 40 kN, L1: 400 mm, L2: 500 mm, L3: 300 mm, A1: 600 mm^2, A2: 900 mm^2, A3: 500 mm^2 }
    expect: { RA: -63.9 kN, Rright: -56.1 kN, sAB: 106.5 MPa, uB: 0.213 mm }
  - set: { segments: four, mat: steel, way1: right, way2: left, P1: 80 kN, P2: 40 kN, L1: 400 mm, L2: 500 mm, L3: 300 mm, L4: 400 mm, A1: 600 mm^2, A2: 900 mm^2 }
    expect: { RA: -48.78 kN, Rright: 8.78 kN, sAB: 81.30 MPa, uB: 0.1626 mm }
