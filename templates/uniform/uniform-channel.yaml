format: 1
title: Channel in tension
tags: [determinate, uniform, us-units]
difficulty: easy

params:
  mat: { material: [steel, aluminum], units: us }
  P: { from: 10 kip, to: 50 kip, step: 0.5 kip }
  b: { from: 3 in, to: 6 in, step: 0.5 in }
  h: { from: 1.5 in, to: 2.5 in, step: 0.25 in }
  t: { choose: [0.2 in, 0.25 in, 0.375 in] }
  L: { from: 4 ft, to: 12 ft, step: 0.5 ft }

model:
  joints: { A: 0, B: L }
  members:
    AB: { joints: [A, B], material: mat, width: b, depth: h, thickness: t }
  supports: { A: fixed }
  loads:
    - { at: B, fx: P }

statement: |
  A channel of {{mat}} ($E$ = {{mat.E}}) is {{L}} long. Overall it is {{b}} wide and {{h}} deep, and its web and flanges
  are {{t}} thick. A pull of {{P}} acts through the centroid of the section.

parts:
  stress: { ask: Normal stress in the channel, value: stress(AB), unit: ksi }
  strain: { ask: Normal strain in the channel, value: strain(AB) }
  delta:  { ask: Change in the channel's length, value: elongation(AB), unit: in }

examples:
  # A = 4 x 2 - 3.5 x 1.75 = 1.875 in^2
  - set: { mat: steel, P: 30 kip, b: 4 in, h: 2 in, t: 0.25 in, L: 10 ft }
    expect: { stress: 16 ksi, strain: 5.517e-4, delta: 0.06621 in }
