format: 1
title: Stock diameter for a hanger rod
tags: [determinate, design, us-units]
difficulty: medium

params:
  P: { from: 3 kip, to: 36 kip, step: 0.5 kip }
  L: { from: 8 ft, to: 22 ft, step: 0.5 ft }
  E: 29000 ksi
  sigma_allow: { from: 14 ksi, to: 22 ksi, step: 1 ksi }
  delta_allow: { from: 0.07 in, to: 0.16 in, step: 0.01 in }

model:
  joints: { A: [0, L], B: [0, 0] }
  members:
    rod: { joints: [A, B], E: E, diameter: d }
  supports: { A: fixed }
  loads:
    - { at: B, fy: -P }

find:
  d:
    stock: [0.5 in, 0.625 in, 0.75 in, 0.875 in, 1 in, 1.125 in, 1.25 in, 1.375 in, 1.5 in, 1.625 in, 1.75 in, 2 in]
    smallest_with:
      stress:  stress(rod) <= sigma_allow
      stretch: elongation(rod) <= delta_allow

vary:
  limit:
    stress:  { require: 'governs(d, stress)' }
    stretch: { require: 'governs(d, stretch)' }

statement: |
  A round steel rod ($E$ = {{E}}) hangs from a roof truss at $A$ and carries a load of {{P}} from a walkway at $B$.
  Its stress may not exceed {{sigma_allow}}, and it may not stretch more than {{delta_allow}}.
  Only the diameters listed are in stock. Neglect the rod's weight and the threads at its ends.

parts:
  dstress:  { ask: Diameter that the stress limit alone requires (not rounded to a stock size), value: 'required(d, stress)', unit: in }
  dstretch: { ask: Diameter that the elongation limit alone requires (not rounded to a stock size), value: 'required(d, stretch)', unit: in }
  governs:
    kind: choice
    ask: Which limit governs the design?
    options:
      stress:  { text: The limit on stress, when: 'governs(d, stress)' }
      stretch: { text: The limit on elongation, when: 'governs(d, stretch)' }
  d: { ask: Smallest stock diameter that meets both limits, value: d, unit: in }
  stress: { ask: Stress in a rod of that stock diameter, value: stress(rod), unit: ksi }
  delta:  { ask: Its elongation, value: elongation(rod), unit: in }

examples:
  # The limits need d^2 = 4 P / (pi sigma) and d^2 = 4 P L / (pi E delta)
  - set: { limit: stress, P: 18 kip, L: 15 ft, sigma_allow: 20 ksi, delta_allow: 0.15 in }
    expect: { dstress: 1.07 in, dstretch: 0.9738 in, governs: stress, d: 1.125 in, stress: 18.11 ksi, delta: 0.1124 in }
  - set: { limit: stretch, P: 18 kip, L: 15 ft, sigma_allow: 20 ksi, delta_allow: 0.08 in }
    expect: { dstress: 1.07 in, dstretch: 1.333 in, governs: stretch, d: 1.375 in, stress: 12.12 ksi, delta: 0.07524 in }
