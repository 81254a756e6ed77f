format: 1
title: Every value without a figure
figure: false
params: { P: { from: 20 kN, to: 40 kN, step: 1 kN }, a: 300 mm, A: 400 mm^2 }
model:
  joints: { A: 0, B: a, C: a + 250 mm, D: a + 900 mm, E: a + 1000 mm }
  members:
    AB: { joints: [A, B], E: 200 GPa, area: 2*A, alpha: 12e-6 /degC, dT: -35 degC }
    BC: { joints: [B, C], E: 70 GPa, diameter: [40 mm, 25 mm], line_load: -3 kN/m }
    CD: { joints: [C, D], E: 200 GPa, diameter: 50 mm, inner_diameter: 42 mm, misfit: 0.15 mm }
    DE: { joints: [D, E], k: 80 kN/mm }
  supports: { A: { ux: 0.2 mm } }
  gaps: { g: { at: E, toward: +x, size: 0.12 mm } }
  loads: [{ at: B, fx: P }, { at: D, fx: -7 kN }, { at: C, fx: 2*P }]
statement: A bar $ABCD$ ends in a spring $DE$ near a wall.
parts:
  F: { ask: Force on the wall, value: contact(g), unit: kN, tolerance: 5% }
