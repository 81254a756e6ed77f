format: 1
title: Largest pressure on a piston
tags: [determinate, design]
difficulty: medium

params:
  D: { from: 200 mm, to: 450 mm, step: 10 mm }
  d: { from: 40 mm, to: 75 mm, step: 5 mm }
  L: { from: 0.6 m, to: 1.5 m, step: 0.05 m }
  E: 200 GPa
  sigma_allow: { from: 80 MPa, to: 140 MPa, step: 5 MPa }

model:
  joints: { A: 0, B: L }
  members:
    rod: { joints: [A, B], E: E, diameter: d }
  supports: { A: fixed }
  loads:
    - { at: B, pressure: p, diameter: D, inner_diameter: d, toward: +x }

find:
  p: { between: [0.01 MPa, 100 MPa], largest_with: [stress(rod) <= sigma_allow] }

statement: |
  A steel piston rod ($E$ = {{E}}) of diameter {{d}} and length {{L}} is held at $A$. The piston $B$ slides in a bore of {{D}},
  and a pressure $p$ acts on the ring between the rod and the bore. The stress in the rod may not exceed {{sigma_allow}}.

parts:
  p:     { ask: Largest allowable pressure, value: p, unit: MPa }
  delta: { ask: Elongation of the rod at that pressure, value: elongation(rod), unit: mm }

examples:
  - set: { D: 400 mm, d: 60 mm, L: 1 m, sigma_allow: 100 MPa }
    expect: { p: 2.302 MPa, delta: 0.5 mm }
