format: 1
title: Two materials in series
tags: [determinate, stepped]
difficulty: easy

params:
  first:  { material: [steel, titanium] }
  second: { material: [aluminium, brass, copper] }
  P:  { from: 20 kN, to: 70 kN, step: 0.5 kN }
  d1: { from: 16 mm, to: 26 mm, step: 1 mm }
  d2: { from: 30 mm, to: 46 mm, step: 2 mm }
  L1: { from: 500 mm, to: 1000 mm, step: 50 mm }
  L2: { from: 600 mm, to: 1200 mm, step: 50 mm }

model:
  joints: { A: 0, B: L1, C: L1 + L2 }
  members:
    AB: { joints: [A, B], material: first, diameter: d1 }
    BC: { joints: [B, C], material: second, diameter: d2 }
  supports: { A: fixed }
  loads:
    - { at: C, fx: P }

statement: |
  Rod $AB$ of {{first}} ($E$ = {{first.E}}) is joined end to end to rod $BC$ of {{second}} ($E$ = {{second.E}}).
  The assembly is fixed at $A$ and pulled at $C$ by a force of {{P}}.

parts:
  sAB:   { ask: Stress in $AB$, value: stress(AB), unit: MPa }
  sBC:   { ask: Stress in $BC$, value: stress(BC), unit: MPa }
  delta: { ask: Elongation of the whole assembly, value: elongation(AB) + elongation(BC), unit: mm }

examples:
  - set: { first: steel, second: aluminium, P: 40 kN, d1: 20 mm, L1: 800 mm, d2: 40 mm, L2: 1000 mm }
    expect: { sAB: 127.3 MPa, sBC: 31.83 MPa, delta: 0.9640 mm }
