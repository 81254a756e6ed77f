format: 1
title: Post and tube of unequal length
tags: [indeterminate, parallel, gap]
difficulty: hard

params:
  inner: { material: [steel, bronze] }
  outer: { material: [aluminium, brass, copper] }
  P:   { from: 220 kN, to: 480 kN, step: 5 kN }
  L:   { from: 300 mm, to: 550 mm, step: 25 mm }
  A_p: { from: 1000 mm^2, to: 1800 mm^2, step: 50 mm^2 }
  A_t: { from: 1800 mm^2, to: 3000 mm^2, step: 100 mm^2 }
  gap: { from: 0.08 mm, to: 0.24 mm, step: 0.02 mm, symbol: \Delta }

model:
  joints: { A: [0, 0], B: [0, L] }
  members:
    post: { joints: [A, B], material: inner, area: A_p, misfit: -gap, only: compression }
    tube: { joints: [A, B], material: outer, area: A_t, shape: tube }
  supports: { A: fixed }
  loads:
    - { at: B, fy: -P }

require:
  - force(post) < -0.12*P
  - max_stress(post) < 0.6*inner.yield
  - max_stress(tube) < 0.6*outer.yield

statement: |
  A machine foot is a tube of {{outer}} ($E$ = {{outer.E}}) with a post of {{inner}} ($E$ = {{inner.E}}) standing inside it on the same rigid base.
  The post is {{gap}} shorter than the tube, so the rigid plate $B$ rests at first on the tube alone.
  A force of {{P}} then presses the plate down onto both. Neglect all weights.

parts:
  Npost: { ask: Internal force in the post, value: force(post), unit: kN, points: 2 }
  Ntube: { ask: Internal force in the tube, value: force(tube), unit: kN }
  spost: { ask: Stress in the post, value: stress(post), unit: MPa }
  uB:    { ask: Vertical displacement of the plate, value: uy(B), unit: mm }

examples:
  # With k = EA / L, the plate sinks by (P + k_post gap) / (k_post + k_tube)
  - set: { inner: steel, outer: aluminium, P: 300 kN, L: 400 mm, A_p: 1200 mm^2, A_t: 2400 mm^2, gap: 0.15 mm }
    expect: { Npost: -139.4 kN, Ntube: -160.6 kN, spost: -116.2 MPa, uB: -0.3824 mm }
