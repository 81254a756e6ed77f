format: 1
title: Heated bar with a gap
tags: [indeterminate, temperature, gap, us-units]
difficulty: medium

params:
  mat: { material: [aluminum, brass, bronze, copper], units: us }
  dT:  { from: 80 degF, to: 180 degF, step: 5 degF }
  L:   { from: 24 in, to: 48 in, step: 1 in }
  d:   { from: 1.5 in, to: 2.5 in, step: 0.125 in }
  gap: { from: 0.01 in, to: 0.035 in, step: 0.001 in, symbol: \Delta }

model:
  members:
    AB: { joints: [A, B], material: mat, diameter: d, dT: dT }
  supports: { A: fixed }

vary:
  stop:
    right:
      model:
        joints: { A: 0, B: L }
        gaps: { wall: { at: B, toward: +x, size: gap } }
    left:
      model:
        joints: { B: 0, A: L }
        gaps: { wall: { at: B, toward: -x, size: gap } }

find:
  dT_c: { between: [1 degF, 1000 degF], such_that: mat.alpha*dT_c*L == gap, symbol: '\Delta T_c' }

require:
  - dT > 2.2*dT_c     # the force must not come from a small difference
  - max_stress(AB) < 0.5*mat.yield

statement: |
  A round {{mat}} bar ($E$ = {{mat.E}}, $\alpha$ = {{mat.alpha}}) in a drying oven is fixed at $A$. At room temperature,
  its end $B$ is {{gap}} short of a rigid stop. In service, the whole bar is {{dT}} warmer than that.
  The support and the stop do not move, and the bar does not buckle.

parts:
  dTc:    { ask: Rise in temperature that just closes the gap, value: dT_c, unit: degF }
  F:      { ask: Magnitude of the force between the bar and the stop in service, value: contact(wall), unit: kip, points: 2 }
  stress: { ask: Stress in the bar in service, value: stress(AB), unit: ksi }

examples:
  # dT_c = gap / (alpha L), and F = EA (alpha dT L - gap) / L
  - set: { stop: right, mat: aluminum, dT: 120 degF, L: 40 in, d: 1.5 in, gap: 0.025 in }
    expect: { dTc: 48.08 degF, F: 16.52 kip, stress: -9.35 ksi }
