format: 1
title: Canopy beam held by a tie
tags: [determinate, rigid-beam, us-units]
difficulty: medium

params:
  mat:   { material: [steel, stainless steel], units: us }
  w:     { from: 300 lb/ft, to: 1000 lb/ft, step: 10 lb/ft }
  a:     { from: 5 ft, to: 9 ft, step: 0.5 ft }
  b:     { from: 2 ft, to: 4 ft, step: 0.5 ft }
  theta: { from: 28 deg, to: 50 deg, step: 1 deg }
  d:     { from: 0.625 in, to: 1.25 in, step: 0.125 in }

model:
  joints:
    A: [0, 0]
    B: [a, 0]
    C: [a + b, 0]
    D: [0, a*tan(theta)]
  rigid: { beam: [A, B, C] }
  members:
    BD: { joints: [B, D], material: mat, diameter: d }
  supports: { A: fixed, D: fixed }

vary:
  wall:
    left:
      figure: { walls: { A: left, D: left } }
    right:
      model: { joints: { B: [-a, 0], C: [-(a + b), 0] } }
      figure: { walls: { A: right, D: right } }
  snow:
    even:
      model: { loads: [{ along: [A, C], wy: -w }] }
      statement: |
        The rigid beam $ABC$ of a canopy is pinned to a wall at $A$ and held level by a {{mat}} tie $BD$ ($E$ = {{mat.E}}),
        which has a diameter of {{d}} and is at {{theta}} to the horizontal. Snow then puts a uniform load of {{w}} on the whole
        beam. The pins are smooth; neglect the weights of the canopy and the tie.
    drifted:
      model: { loads: [{ along: [A, C], wy: [-w, 0] }] }

require:
  - a + b <= 3*a*tan(theta)
  - 3 ksi < stress(BD) < 0.6*mat.yield

statement: |
  The rigid beam $ABC$ of a canopy is pinned to a wall at $A$ and held level by a {{mat}} tie $BD$ ($E$ = {{mat.E}}), which has
  a diameter of {{d}} and is at {{theta}} to the horizontal. Drifted snow then puts a load on the beam that falls linearly from
  {{w}} at $A$ to zero at $C$. The pins are smooth; neglect the weights of the canopy and the tie.

parts:
  F:      { ask: Axial force in the tie, value: force(BD), unit: kip }
  stress: { ask: Normal stress in the tie, value: stress(BD), unit: ksi }
  delta:  { ask: Change in the tie's length, value: elongation(BD), unit: in }
  vC:     { ask: Vertical displacement of $C$, value: uy(C), unit: in }

examples:
  # F a sin(theta) = w (a + b)^2 / 2, the tie is a / cos(theta) long, and v_C = -delta (a + b) / (a sin(theta))
  - set: { wall: left, snow: even, mat: steel, w: 800 lb/ft, a: 6 ft, b: 3 ft, theta: 35 deg, d: 1 in }
    expect: { F: 9.415 kip, stress: 11.99 ksi, delta: 0.03633 in, vC: -0.09501 in }
  # The drift's moment about A is w (a + b)^2 / 6
  - set: { wall: right, snow: drifted, mat: steel, w: 800 lb/ft, a: 6 ft, b: 3 ft, theta: 35 deg, d: 1 in }
    expect: { F: 3.138 kip, stress: 3.996 ksi, delta: 0.01211 in, vC: -0.03167 in }
