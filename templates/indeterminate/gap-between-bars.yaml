format: 1
title: Gap between two bars
tags: [gap, assembly]
difficulty: hard

params:
  first:  { material: [aluminium, brass, bronze] }
  second: { material: [steel, copper] }
  P:   { from: 30 kN, to: 90 kN, step: 1 kN }
  d1:  { from: 24 mm, to: 34 mm, step: 1 mm }
  d2:  { from: 22 mm, to: 32 mm, step: 1 mm }
  a:   { from: 350 mm, to: 550 mm, step: 10 mm }
  b:   { from: 250 mm, to: 350 mm, step: 10 mm }
  c:   { from: 350 mm, to: 550 mm, step: 10 mm }
  gap: { from: 0.15 mm, to: 0.7 mm, step: 0.05 mm, symbol: \Delta }

model:
  members:
    AB: { joints: [A, B], material: first, diameter: d1 }
    BC: { joints: [B, C], material: first, diameter: d1 }
    DE: { joints: [D, E], material: second, diameter: d2 }
  supports: { A: fixed, E: fixed }

vary:
  loaded:
    left:
      model:
        joints: { A: 0, B: a, C: a + b, D: a + b, E: a + b + c }
        gaps: { ends: { at: C, against: D, toward: +x, size: gap } }
        loads: [{ at: B, fx: P }]
    right:
      model:
        joints: { E: 0, D: c, C: c, B: c + b, A: c + b + a }
        gaps: { ends: { at: C, against: D, toward: -x, size: gap } }
        loads: [{ at: B, fx: -P }]
  outcome:
    shut: { require: contact(ends) > 0.06*P }
    open: { require: abs(ux(C)) < 0.9*gap }

require:
  - max_stress(AB) < 0.6*first.yield

statement: |
  In a test rig, a round bar $AC$ of {{first}} ($E$ = {{first.E}}) and a round bar $DE$ of {{second}} ($E$ = {{second.E}}) are fixed in line
  to opposite rigid walls. Without load, there is a gap of {{gap}} between their free ends $C$ and $D$.
  A force of {{P}} is then applied to a collar at $B$.

parts:
  closes:
    kind: choice
    ask: What happens at the gap under this force?
    options:
      shut: { text: 'It closes, and the bars press on each other', when: closed(ends) }
      open: { text: 'It narrows, but the bars do not touch', when: not closed(ends) }
      same: It stays as it was, since no load acts on $BC$
  sAB: { ask: Stress in $AB$, value: stress(AB), unit: MPa }
  uB:  { ask: Displacement of $B$, value: ux(B), unit: mm }
  uC:  { ask: Displacement of $C$, value: ux(C), unit: mm }

examples:
  # The bars press with F = (P a / EA1 - gap) / ((a + b) / EA1 + c / EA2) if that is positive; AB carries P - F, and BC carries -F
  - set: { loaded: left, outcome: shut, first: aluminium, second: steel, P: 60 kN, d1: 30 mm, d2: 24 mm, a: 400 mm, b: 300 mm, c: 500 mm, gap: 0.2 mm }
    expect: { closes: shut, sAB: 64.39 MPa, uB: 0.3679 mm, uC: 0.2801 mm }
  - set: { loaded: right, outcome: open, first: aluminium, second: steel, P: 30 kN, d1: 30 mm, d2: 24 mm, a: 400 mm, b: 300 mm, c: 500 mm, gap: 0.5 mm }
    expect: { closes: open, sAB: 42.44 MPa, uB: -0.2425 mm, uC: -0.2425 mm }
