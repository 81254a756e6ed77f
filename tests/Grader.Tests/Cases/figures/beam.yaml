format: 1
title: beam
params:
  P: { from: 20 kN, to: 30 kN, step: 1 kN }
model:
  joints: { A: [0, 0], B: [1 m, 0], C: [2 m, 0], D: [1 m, 1 m], E: [2 m, 1 m] }
  rigid: { beam: [A, B, C] }
  members:
    BD: { joints: [B, D], EA: 20000 kN }
    CE: { joints: [C, E], k: 20 kN/mm }
  supports: { A: fixed, D: fixed, E: fixed }
  loads: [ { at: C, fy: -P } ]
statement: See the figure.
parts:
  a: { ask: Twice the load, value: 2*P, unit: kN }
