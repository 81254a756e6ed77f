format: 1
title: parallel
params:
  P: { from: 20 kN, to: 30 kN, step: 1 kN }
model:
  joints: { B: 0, A: 500 mm, C: 700 mm }
  members:
    tube: { joints: [B, A], E: 200 GPa, area: 500 mm^2 }
    rod: { joints: [B, C], E: 119 GPa, diameter: 30 mm }
  supports: { A: fixed }
  loads: [ { at: C, fx: P } ]
statement: See the figure.
parts:
  a: { ask: Twice the load, value: 2*P, unit: kN }
