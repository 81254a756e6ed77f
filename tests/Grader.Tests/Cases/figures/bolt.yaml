format: 1
title: bolt
params:
  P: { from: 20 kN, to: 30 kN, step: 1 kN }
model:
  joints: { A: 0, B: 150 mm }
  members:
    bolt: { joints: [A, B], E: 200 GPa, diameter: 12 mm, misfit: -0.2 mm }
    sleeve: { joints: [A, B], E: 70 GPa, diameter: 24 mm, inner_diameter: 14 mm, only: compression }
statement: See the figure.
parts:
  a: { ask: Twice the load, value: 2*P, unit: kN }
