format: 1
title: springs
params:
  P: { from: 20 kN, to: 30 kN, step: 1 kN }
model:
  joints: { A: 0, B: 0, C: 500 mm, D: 900 mm }
  members:
    k1: { joints: [A, B], k: 20 kN/mm }
    BC: { joints: [B, C], E: 200 GPa, area: 300 mm^2 }
    k2: { joints: [C, D], k: 5 kN/mm }
    k3: { joints: [C, D], k: 8 kN/mm }
  supports: { A: fixed, D: { ux: 1 mm } }
  loads: [ { at: C, fx: P }, { at: B, fx: -10 kN } ]
statement: See the figure.
parts:
  a: { ask: Twice the load, value: 2*P, unit: kN }
