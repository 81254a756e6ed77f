format: 1
title: gap-between
params:
  P: { from: 20 kN, to: 30 kN, step: 1 kN }
model:
  joints: { A: 0, B: 300 mm, C: 300 mm, D: 550 mm }
  members:
    AB: { joints: [A, B], E: 70 GPa, area: 2000 mm^2, alpha: 23e-6 /degC, dT: 120 degC }
    CD: { joints: [C, D], E: 190 GPa, area: 800 mm^2, alpha: 17e-6 /degC, dT: 120 degC }
  supports: { A: fixed, D: fixed }
  gaps: { g: { at: B, against: C, toward: +x, size: 0.5 mm } }
statement: See the figure.
parts:
  a: { ask: Twice the load, value: 2*P, unit: kN }
