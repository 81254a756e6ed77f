format: 1
title: Rod hanging under its own weight
tags: [determinate, line-load]
difficulty: medium

params:
  L: { from: 30 m, to: 120 m, step: 2 m }
  A: { from: 300 mm^2, to: 900 mm^2, step: 25 mm^2 }
  w: { value: 'round(78.5 kN/m^3 * A, 0.5 N/m)', unit: N/m }
  E: { choose: [200 GPa, 205 GPa, 210 GPa] }

model:
  joints: { B: [0, L], C: [0, 0] }
  members:
    BC: { joints: [B, C], E: E, area: A, line_load: w }
  supports: { B: fixed }

statement: |
  A steel rod ($E$ = {{E}}) hangs from $B$ down a shaft. It is {{L}} long, has a cross-section of {{A}},
  and weighs {{w}}. It carries nothing but its own weight.

parts:
  sB:   { ask: Normal stress at the top, value: stress(BC), unit: MPa }
  uC:   { ask: Distance that the lower end $C$ moves down, value: abs(uy(C)), unit: mm }
  umid: { ask: Distance that the middle of the rod moves down, value: 'abs(u(BC, L/2))', unit: mm }

examples:
  - set: { L: 40 m, A: 500 mm^2, w: 40 N/m, E: 200 GPa }
    expect: { sB: 3.2 MPa, uC: 0.32 mm, umid: 0.24 mm }
