format: 1
title: posts
params:
  P: { from: 20 kN, to: 30 kN, step: 1 kN }
model:
  joints: { A: [0, 0], B: [0, 400 mm], C: [0, 400 mm] }
  members:
    l: { joints: [A, B], E: 200 GPa, area: 500 mm^2 }
    m: { joints: [A, C], E: 70 GPa, area: 900 mm^2 }
    r: { joints: [A, B], E: 200 GPa, area: 500 mm^2 }
  supports: { A: fixed }
  gaps: { g: { at: B, against: C, toward: -y, size: 0.1 mm } }
  loads: [ { at: B, fy: -P } ]
statement: See the figure.
parts:
  a: { ask: Twice the load, value: 2*P, unit: kN }
