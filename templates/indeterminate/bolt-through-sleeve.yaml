format: 1
title: Bolt tightened through a sleeve
tags: [indeterminate, parallel, misfit]
difficulty: medium

params:
  steel: { material: [high-strength steel] }
  mat: { material: [aluminium, brass, bronze, copper] }
  n:   { choose: [0.15, 0.2, 0.25, 0.3, 0.4, 0.5] }
  p:   { choose: [1 mm, 1.25 mm, 1.5 mm] }
  d:   { from: 12 mm, to: 20 mm, step: 2 mm }
  t:   { from: 3 mm, to: 7 mm, step: 0.5 mm }
  d_i: d + 2 mm
  d_o: d_i + 2*t
  L:   { from: 200 mm, to: 450 mm, step: 10 mm }
  advance: { value: n*p, hidden: true, symbol: \Delta }

model:
  joints: { A: 0, B: L }
  members:
    bolt:   { joints: [A, B], material: steel, diameter: d, misfit: -advance }
    sleeve: { joints: [A, B], material: mat, diameter: d_o, inner_diameter: d_i }

require:
  - max_stress(bolt) < 0.5*steel.yield
  - max_stress(sleeve) < 0.6*mat.yield

statement: |
  A bolt of high-strength steel ($E$ = {{steel.E}}) passes through a spacer sleeve of {{mat}} ($E$ = {{mat.E}}), with its head at $A$ and its nut at $B$.
  The nut is run up until it just touches, and is then tightened by {{n}} of a turn, which in effect makes the bolt too short by
  a length $\Delta$. The thread has a single start and a pitch of {{p}}.
  Treat the head and the nut as rigid, and the bolt as a plain rod of the diameter shown and as long as the sleeve.

parts:
  Nbolt:   { ask: Internal force in the bolt, value: force(bolt), unit: kN, points: 2 }
  sbolt:   { ask: Stress in the bolt, value: stress(bolt), unit: MPa }
  ssleeve: { ask: Stress in the sleeve, value: stress(sleeve), unit: MPa }
  delta:   { ask: Change in the length of the sleeve, value: elongation(sleeve), unit: mm }

examples:
  # N = n p / (L / EA_bolt + L / EA_sleeve)
  - set: { mat: brass, n: 0.25, p: 1.5 mm, d: 16 mm, t: 5 mm, L: 400 mm }
    expect: { Nbolt: 18.3 kN, sbolt: 91.02 MPa, ssleeve: -50.65 MPa, delta: -0.193 mm }
