format: 1
title: Elongation from the movement of both ends
tags: [truss]
difficulty: easy

params:
  mat:   { material: [steel, aluminium] }
  slope: { choose: { rises: 1, falls: -1 } }
  a:   { from: 2.5 m, to: 4.5 m, step: 0.1 m }
  h:   { from: 2.2 m, to: 3.5 m, step: 0.1 m }
  A:   { from: 1000 mm^2, to: 3000 mm^2, step: 100 mm^2 }
  u_A: { from: -1.5 mm, to: 1.5 mm, step: 0.1 mm }
  v_A: { from: -1.5 mm, to: 1.5 mm, step: 0.1 mm }
  u_B: { from: -3 mm, to: 3 mm, step: 0.1 mm }
  v_B: { from: -3 mm, to: 3 mm, step: 0.1 mm }

model:
  joints: { A: [0, 0], B: [a, slope*h] }
  members:
    AB: { joints: [A, B], material: mat, area: A }
  supports:
    A: { ux: u_A, uy: v_A }
    B: { ux: u_B, uy: v_B }

require:
  - min(abs(u_A), abs(v_A), abs(u_B), abs(v_B)) >= 0.2 mm
  - max_stress(AB) < 0.6*mat.yield
  # The movement of each end matters, so neither can be left out.
  - min(abs(alone(A, elongation(AB))), abs(alone(B, elongation(AB)))) > 0.05*abs(elongation(AB))
  # The four movements must not nearly cancel along the bar.
  - abs(elongation(AB))*length(AB) > 0.4*((abs(u_A) + abs(u_B))*a + (abs(v_A) + abs(v_B))*h)

statement: |
  The straight bar $AB$ is one diagonal of a pin-jointed {{mat}} footbridge ($E$ = {{mat.E}}), and has a cross-section of {{A}}.
  In a load test, $A$ is seen to move by $u_A$ = {{u_A}} in $x$ and $v_A$ = {{v_A}} in $y$, and $B$ by $u_B$ = {{u_B}} and $v_B$ = {{v_B}}.
  Find what the test load does to the bar, whose temperature stays the same.

parts:
  delta:  { ask: Change in the bar's length, value: elongation(AB), unit: mm }
  strain: { ask: Normal strain that the load causes, value: strain(AB) }
  N:      { ask: Axial force that the load causes, value: force(AB), unit: kN }

examples:
  - set: { mat: steel, slope: rises, a: 4 m, h: 3 m, A: 1000 mm^2, u_A: 1 mm, v_A: -0.5 mm, u_B: 2.5 mm, v_B: 1 mm }
    expect: { delta: 2.1 mm, strain: 4.2e-4, N: 84 kN }
  # delta = 0.8 (u_B - u_A) - 0.6 (v_B - v_A)
  - set: { mat: steel, slope: falls, a: 4 m, h: 3 m, A: 1000 mm^2, u_A: 1 mm, v_A: -0.5 mm, u_B: -0.5 mm, v_B: 1 mm }
    expect: { delta: -2.1 mm, strain: -4.2e-4, N: -84 kN }
