format: 1
title: Pile with skin friction
tags: [determinate, line-load, us-units]
difficulty: medium

params:
  mat: { material: [concrete, timber], units: us }
  P: { from: 60 kip, to: 170 kip, step: 1 kip }
  f: { from: 0.7 kip/ft, to: 2 kip/ft, step: 0.05 kip/ft }
  L: { from: 28 ft, to: 56 ft, step: 1 ft }
  d: { from: 12 in, to: 18 in, step: 1 in }

model:
  joints: { A: [0, L], B: [0, 0] }
  members:
    AB: { joints: [A, B], material: mat, diameter: d, line_load: -f }
  supports: { B: fixed }
  loads:
    - { at: A, fy: -P }

require:
  - 0.25*P < f*L < 0.67*P
  - max_stress(AB) < 1.1 ksi

statement: |
  A round {{mat}} pile ($E$ = {{mat.E}}) under a bridge pier carries {{P}} at its head $A$. The soil pushes up on its sides with
  a uniform skin friction of {{f}} along its whole length. The rest of the load goes to the firm ground under the tip $B$.
  Neglect the pile's weight.

parts:
  RB:    { ask: Vertical reaction at the tip, value: Ry(B), unit: kip }
  shead: { ask: Stress at the head, value: stress(AB), unit: ksi }
  smid:  { ask: Stress halfway down the pile, value: 'stress(AB, L/2)', unit: ksi }
  delta: { ask: Change in the length of the pile, value: elongation(AB), unit: in, points: 2 }

examples:
  # At a depth s, N = -(P - f s), so delta = -(P - f L/2) L / EA
  - set: { mat: concrete, P: 120 kip, f: 1.5 kip/ft, L: 40 ft, d: 14 in }
    expect: { RB: 60 kip, shead: -0.7795 ksi, smid: -0.5847 ksi, delta: -0.07795 in }
