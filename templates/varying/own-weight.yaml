format: 1
title: Rod hanging under its own weight
tags: [determinate, line-load]

params:
  L: { from: 30 m, to: 120 m, step: 2 m }
  A: { from: 300 mm^2, to: 900 mm^2, step: 25 mm^2 }
  w: { value: 'round(78.5 kN/m^3 * A, 0.5 N/m)', unit: N/m }
  E: { choose: [200 GPa, 205 GPa, 210 GPa] }

model:
  joints: { A: [0, L], B: [0, 0] }
  members:
    AB: { joints: [A, B], E: E, area: A, line_load: w }
  supports: { A: fixed }

statement: |
  A steel rod ($E$ = {{E}}) hangs from $A$ down a shaft. It is {{L}} long, has a cross-section of {{A}},
  and weighs {{w}}. It carries nothing but its own weight.

parts:
  stop: { ask: Normal stress at the top, value: stress(AB), unit: MPa }
  uB:   { ask: Distance that the lower end $B$ moves down, value: abs(uy(B)), unit: mm }
  umid: { ask: Distance that the middle of the rod moves down, value: 'abs(u(AB, L/2))', unit: mm }

examples:
  - set: { L: 40 m, A: 500 mm^2, w: 40 N/m, E: 200 GPa }
    expect: { stop: 3.2 MPa, uB: 0.32 mm, umid: 0.24 mm }
