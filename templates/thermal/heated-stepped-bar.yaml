format: 1
title: Stepped bar in a change of temperature
tags: [indeterminate, stepped, temperature]
difficulty: medium

params:
  first:  { material: [steel] }
  second: { material: [aluminium, brass, bronze] }
  way:   { choose: { rises: 1, falls: -1 } }
  swing: { from: 15 degC, to: 42 degC, step: 1 degC }
  dT:  way*swing
  d1:  { from: 20 mm, to: 30 mm, step: 1 mm }
  d2:  { from: 44 mm, to: 64 mm, step: 2 mm }
  L1:  { from: 300 mm, to: 600 mm, step: 25 mm }
  L2:  { from: 300 mm, to: 600 mm, step: 25 mm }

model:
  joints: { A: 0, B: L1, C: L1 + L2 }
  members:
    AB: { joints: [A, B], material: first, diameter: d1, dT: dT }
    BC: { joints: [B, C], material: second, diameter: d2, dT: dT }
  supports: { A: fixed, C: fixed }

vary:
  steel:
    left: {}
    right:
      params:
        first:  { material: [aluminium, brass, bronze] }
        second: { material: [steel] }
        d1: { from: 44 mm, to: 64 mm, step: 2 mm }
        d2: { from: 20 mm, to: 30 mm, step: 1 mm }

require:
  - max(abs(first.alpha*dT), abs(stress(AB))/first.E)*L1 < 2.3*abs(ux(B))     # uB is the difference of these two
  - max_stress(AB) < 0.7*first.yield
  - max_stress(BC) < 0.7*second.yield

statement: |
  A round spacer bar is fixed at $A$ and $C$ between the rigid walls of a test chamber. Part $AB$ is of {{first}} ($E$ = {{first.E}},
  $\alpha$ = {{first.alpha}}), and part $BC$ is of {{second}} ($E$ = {{second.E}}, $\alpha$ = {{second.alpha}}).
  The bar is free of stress until its temperature {{way}} by {{swing}} throughout. The walls do not move, and the bar does not buckle.

parts:
  N:   { ask: Internal force in the bar, value: force(AB), unit: kN, points: 2 }
  sAB: { ask: Stress in $AB$, value: stress(AB), unit: MPa }
  sBC: { ask: Stress in $BC$, value: stress(BC), unit: MPa }
  uB:  { ask: Displacement of $B$, value: ux(B), unit: mm }

examples:
  # With f = L / EA: N = -dT (alpha1 L1 + alpha2 L2) / (f1 + f2), and uB = alpha1 dT L1 + N f1
  - set: { steel: left, second: aluminium, way: rises, swing: 30 degC, d1: 24 mm, d2: 50 mm, L1: 500 mm, L2: 400 mm }
    expect: { N: -54.05 kN, sAB: -119.5 MPa, sBC: -27.53 MPa, uB: -0.1187 mm }
  - set: { steel: right, first: brass, way: falls, swing: 30 degC, d1: 50 mm, d2: 24 mm, L1: 500 mm, L2: 400 mm }
    expect: { N: 64.85 kN, sAB: 33.03 MPa, sBC: 143.4 MPa, uB: -0.1427 mm }
