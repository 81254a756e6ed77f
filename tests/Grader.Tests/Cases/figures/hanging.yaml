format: 1
title: hanging
params:
  P: { from: 20 kN, to: 30 kN, step: 1 kN }
model:
  joints: { A: [0, 3 m], B: [0, 2 m], C: [0, 1.2 m], D: [0, 0] }
  members:
    AB: { joints: [A, B], E: 200 GPa, diameter: 30 mm }
    BC: { joints: [B, C], EA: 9000 kN, only: tension }
    CD: { joints: [C, D], E: 200 GPa, diameter: [24 mm, 10 mm] }
  supports: { A: fixed }
  gaps: { g: { at: D, toward: -y, size: 2 mm } }
  loads: [ { at: B, fy: -P }, { at: C, fy: -P/2 }, { at: D, fy: -3 kN } ]
statement: See the figure.
parts:
  a: { ask: Twice the load, value: 2*P, unit: kN }
