format: 1
title: Core in a tube under a rigid plate
tags: [indeterminate, parallel]
difficulty: medium

params:
  inner: { material: [steel, titanium] }
  outer: { material: [copper, aluminium, brass] }
  P:   { from: 150 kN, to: 450 kN, step: 5 kN }
  L:   { from: 300 mm, to: 700 mm, step: 25 mm }
  A_c: { from: 900 mm^2, to: 1600 mm^2, step: 50 mm^2 }
  A_t: { from: 2200 mm^2, to: 3600 mm^2, step: 100 mm^2 }

model:
  joints: { A: [0, 0], B: [0, L] }
  members:
    core: { joints: [A, B], material: inner, area: A_c }
    tube: { joints: [A, B], material: outer, area: A_t, shape: tube }
  supports: { A: fixed }
  loads:
    - { at: B, fy: -P }

statement: |
  A core of {{inner}} ($E$ = {{inner.E}}, area {{A_c}}) stands inside a tube of {{outer}} ($E$ = {{outer.E}}, area {{A_t}}).
  Both are {{L}} long. A rigid plate $B$ presses on the two together with a force of {{P}}.

parts:
  Ncore: { ask: Internal force in the core, value: force(core), unit: kN }
  Ntube: { ask: Internal force in the tube, value: force(tube), unit: kN }
  delta: { ask: Change in their length, value: elongation(core), unit: mm }

examples:
  - set: { inner: steel, outer: copper, P: 300 kN, L: 500 mm, A_c: 1200 mm^2, A_t: 3000 mm^2 }
    expect: { Ncore: -120 kN, Ntube: -180 kN, delta: -0.25 mm }
