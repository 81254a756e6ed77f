format: 1
title: Conical bar
tags: [determinate, taper]
difficulty: medium

params:
  P:  { from: 40 kN, to: 150 kN, step: 2 kN }
  d1: { from: 42 mm, to: 64 mm, step: 2 mm }
  d2: { from: 18 mm, to: 30 mm, step: 1 mm }
  L:  { from: 600 mm, to: 1400 mm, step: 50 mm }
  E:  { choose: [200 GPa, 205 GPa, 210 GPa] }

model:
  joints: { A: 0, B: L }
  members:
    AB: { joints: [A, B], E: E, diameter: [d1, d2], yield: 450 MPa }
  supports: { A: fixed }
  loads:
    - { at: B, fx: P }

statement: |
  A solid bar of high-strength steel ($E$ = {{E}}) tapers evenly from a diameter of {{d1}} at the wall to {{d2}} at its free end,
  over a length of {{L}}. It carries a pull of {{P}}.

parts:
  smax:  { ask: Largest normal stress in the bar, value: max_stress(AB), unit: MPa }
  delta: { ask: 'Elongation, $\delta = \int_0^L \frac{P}{E\,A(x)}\,dx$', value: elongation(AB), unit: mm, points: 2 }

examples:
  - set: { P: 250 kN, d1: 50 mm, d2: 20 mm, L: 1000 mm, E: 205 GPa }
    expect: { smax: 795.8 MPa, delta: 1.553 mm }
