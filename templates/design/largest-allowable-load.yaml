format: 1
title: Largest load on a post of two metals
tags: [indeterminate, parallel, design]
difficulty: hard

params:
  inner: { material: [brass, bronze, copper] }
  outer: { material: [aluminium] }
  L:   { from: 250 mm, to: 600 mm, step: 10 mm }
  A_c: { from: 700 mm^2, to: 1600 mm^2, step: 50 mm^2 }
  A_t: { from: 1400 mm^2, to: 3000 mm^2, step: 100 mm^2 }
  sigma_c: { from: 90 MPa, to: 150 MPa, step: 5 MPa }
  sigma_t: { from: 55 MPa, to: 105 MPa, step: 5 MPa }

model:
  joints: { A: [0, 0], B: [0, L] }
  members:
    core: { joints: [A, B], material: inner, area: A_c }
    tube: { joints: [A, B], material: outer, area: A_t, shape: tube }
  supports: { A: fixed }
  loads:
    - { at: B, fy: -P }

find:
  P:
    between: [1 kN, 5000 kN]
    largest_with:
      core: max_stress(core) <= sigma_c
      tube: max_stress(tube) <= sigma_t

vary:
  limit:
    core: { require: 'governs(P, core)' }
    tube: { require: 'governs(P, tube)' }

statement: |
  A packing post under a jack has a core of {{inner}} ($E$ = {{inner.E}}) inside a tube of {{outer}} ($E$ = {{outer.E}}).
  The two are equally long, and a rigid plate $B$ presses on both with a force $P$. The compressive stress may not exceed
  {{sigma_c}} in the core or {{sigma_t}} in the tube. Neglect all weights; nothing buckles.

parts:
  governs:
    kind: choice
    ask: As $P$ grows, which reaches its allowable stress first?
    options:
      core: { text: The core, when: 'governs(P, core)' }
      tube: { text: The tube, when: 'governs(P, tube)' }
      both: Both at once
  P:     { ask: Largest allowable force $P$, value: P, unit: kN, points: 2 }
  Ncore: { ask: Internal force in the core under that force, value: force(core), unit: kN }
  uB:    { ask: Vertical displacement of the plate under that force, value: uy(B), unit: mm }

examples:
  # Both have one strain, the lesser of sigma / E, and P is that strain times the sum of EA
  - set: { limit: core, inner: brass, L: 400 mm, A_c: 1200 mm^2, A_t: 2000 mm^2, sigma_c: 100 MPa, sigma_t: 90 MPa }
    expect: { governs: core, P: 253.3 kN, Ncore: -120 kN, uB: -0.381 mm }
  - set: { limit: tube, inner: brass, L: 400 mm, A_c: 1200 mm^2, A_t: 2000 mm^2, sigma_c: 140 MPa, sigma_t: 70 MPa }
    expect: { governs: tube, P: 266 kN, Ncore: -126 kN, uB: -0.4 mm }
