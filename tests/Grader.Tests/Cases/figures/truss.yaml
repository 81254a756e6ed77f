format: 1
title: truss
params:
  P: { from: 20 kN, to: 30 kN, step: 1 kN }
model:
  joints: { A: [0, 0], B: [4 m, 0], C: [2 m, 2 m] }
  members:
    AC: { joints: [A, C], E: 200 GPa, area: 100 mm^2 }
    BC: { joints: [B, C], E: 200 GPa, area: 100 mm^2 }
    AB: { joints: [A, B], E: 200 GPa, area: 200 mm^2 }
  supports: { A: fixed, B: { uy: 0 } }
  loads: [ { at: C, fy: -P, fx: 2 kN } ]
statement: See the figure.
parts:
  a: { ask: Twice the load, value: 2*P, unit: kN }
