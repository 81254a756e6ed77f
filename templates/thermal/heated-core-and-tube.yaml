format: 1
title: Core and tube in a change of temperature
tags: [indeterminate, parallel, temperature]
difficulty: medium

params:
  inner: { material: [steel, titanium] }
  outer: { material: [aluminium, brass] }
  way:   { choose: { rises: 1, falls: -1 } }
  swing: { from: 35 degC, to: 90 degC, step: 1 degC }
  dT:  way*swing
  L:   { from: 300 mm, to: 800 mm, step: 25 mm }
  A_c: { from: 300 mm^2, to: 700 mm^2, step: 25 mm^2 }
  A_t: { from: 500 mm^2, to: 1100 mm^2, step: 25 mm^2 }

model:
  joints: { A: 0, B: L }
  members:
    core: { joints: [A, B], material: inner, area: A_c, dT: dT }
    tube: { joints: [A, B], material: outer, area: A_t, dT: dT, shape: tube }
  supports: { A: fixed }

vary:
  expands:
    tube: {}
    core:
      params:
        inner: { material: [aluminium, brass] }
        outer: { material: [steel, titanium] }

require:
  - max_stress(core) < 0.6*inner.yield
  - max_stress(tube) < 0.6*outer.yield

statement: |
  The stem of a valve has a core of {{inner}} ($E$ = {{inner.E}}, $\alpha$ = {{inner.alpha}}) lying loosely inside a tube of {{outer}}
  ($E$ = {{outer.E}}, $\alpha$ = {{outer.alpha}}). Both are fixed at $A$ and joined to a rigid cap $B$, which is free to move and carries no load.
  They are free of stress until the temperature of both {{way}} by {{swing}}.

parts:
  Ncore: { ask: Internal force in the core, value: force(core), unit: kN, points: 2 }
  score: { ask: Stress in the core, value: stress(core), unit: MPa }
  stube: { ask: Stress in the tube, value: stress(tube), unit: MPa }
  delta: { ask: Change in the length of the stem, value: elongation(core), unit: mm }

examples:
  # N = (alpha_t - alpha_c) dT / (1/EA_c + 1/EA_t), and delta = (alpha_c dT + N/EA_c) L
  - set: { expands: tube, inner: steel, outer: aluminium, way: rises, swing: 60 degC, L: 600 mm, A_c: 500 mm^2, A_t: 900 mm^2 }
    expect: { Ncore: 25.51 kN, score: 51.02 MPa, stube: -28.34 MPa, delta: 0.5851 mm }
  - set: { expands: core, inner: brass, outer: steel, way: falls, swing: 50 degC, L: 600 mm, A_c: 500 mm^2, A_t: 900 mm^2 }
    expect: { Ncore: 16.26 kN, score: 32.52 MPa, stube: -18.06 MPa, delta: -0.4142 mm }
