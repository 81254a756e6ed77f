format: 1
title: Rigid beam hung on two rods
tags: [determinate, rigid-beam, us-units]
difficulty: easy

params:
  first:  { material: [steel, stainless steel], units: us }
  second: { material: [aluminum, brass, bronze], units: us }
  P:   { from: 4 kip, to: 16 kip, step: 0.1 kip }
  a:   { from: 2 ft, to: 6 ft, step: 0.5 ft }
  b:   { from: 2 ft, to: 6 ft, step: 0.5 ft }
  L1:  { from: 3 ft, to: 6 ft, step: 0.5 ft }
  L2:  { from: 3 ft, to: 6 ft, step: 0.5 ft }
  d1:  { from: 0.5 in, to: 1 in, step: 0.125 in }
  d2:  { from: 0.5 in, to: 1 in, step: 0.125 in }
  way: { choose: { right: 1, left: -1 } }

model:
  joints:
    A: [0, 0]
    B: [way*a, 0]
    C: [way*(a + b), 0]
    D: [0, L1]
    E: [way*(a + b), L2]
  rigid: { beam: [A, B, C] }
  members:
    AD: { joints: [A, D], material: first, diameter: d1 }
    CE: { joints: [C, E], material: second, diameter: d2 }
  supports: { D: fixed, E: fixed }
  loads:
    - { at: B, fy: -P }

require:
  - L1 != L2 and a != b
  # The beam tilts enough that the mean of its ends' movements will not do for B.
  - abs(uy(B) - (uy(A) + uy(C))/2) > 0.02*abs(uy(B))
  - a + b <= 3*max(L1, L2)
  - stress(AD) < 0.6*first.yield and stress(CE) < 0.6*second.yield

statement: |
  A rigid beam $ABC$ hangs level from two vertical rods in a workshop. Rod $AD$ is {{first}} ($E$ = {{first.E}}), {{L1}} long,
  with a diameter of {{d1}}; rod $CE$ is {{second}} ($E$ = {{second.E}}), {{L2}} long, with a diameter of {{d2}}. A chain hoist
  at $B$ then lifts a load of {{P}}. Neglect the weights of the beam, the rods, and the hoist.

parts:
  FAD: { ask: Axial force in rod $AD$, value: force(AD), unit: kip }
  FCE: { ask: Axial force in rod $CE$, value: force(CE), unit: kip }
  dAD: { ask: Change in the length of rod $AD$, value: elongation(AD), unit: in }
  dCE: { ask: Change in the length of rod $CE$, value: elongation(CE), unit: in }
  vB:  { ask: Vertical displacement of $B$, value: uy(B), unit: in }

examples:
  # F_AD = P b / (a + b), each rod stretches F L / (E A), and v_B = -(b d_AD + a d_CE) / (a + b)
  - set: { first: steel, second: aluminum, P: 10 kip, a: 4 ft, b: 6 ft, L1: 4 ft, L2: 6 ft, d1: 0.75 in, d2: 0.875 in, way: right }
    expect: { FAD: 6.000 kip, FCE: 4.000 kip, dAD: 0.02248 in, dCE: 0.04789 in, vB: -0.03265 in }
