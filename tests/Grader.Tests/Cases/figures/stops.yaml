format: 1
title: stops
params:
  P: { from: 20 kN, to: 30 kN, step: 1 kN }
model:
  joints: { A: 0, B: 300 mm, C: 700 mm, D: 720 mm, E: 1200 mm }
  members:
    AB: { joints: [A, B], EA: 40000 kN }
    BC: { joints: [C, B], EA: 20000 kN, line_load: 5 kN/m*s/length(BC) }
    CD: { joints: [C, D], EA: 60000 kN, misfit: -0.1 mm }
    DE: { joints: [D, E], E: 100 GPa, diameter: 20 mm*(1 + (s/480 mm)^2) }
  supports: { A: fixed, D: { uy: 0 } }
  gaps: { g: { at: B, toward: +x, size: 0.1 mm }, h: { at: E, toward: +x, size: 0.5 mm } }
  loads: [ { at: E, fx: P }, { at: C, fx: -2*P }, { at: C, fx: 5 kN } ]
statement: See the figure.
parts:
  a: { ask: Twice the load, value: 2*P, unit: kN }
