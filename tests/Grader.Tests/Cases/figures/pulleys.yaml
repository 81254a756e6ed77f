format: 1
title: A cable over two pulleys, a spring, and a gap at a slant
model:
  joints: { A: [-2 m, -2 m], B: [0, 0], C: [3 m, 0], H: [3 m, -2 m], D: [0, 1.5 m], E: [3 m, 1.5 m], F: [-2 m, 0], G: [5 m, 0] }
  members:
    cable: { joints: [A, B, C, H], EA: 8000 kN, only: tension }
    BD: { joints: [B, D], E: 200 GPa, diameter: [30 mm, 15 mm] }
    CE: { joints: [C, E], k: 5 kN/mm }
    BF: { joints: [B, F], E: 200 GPa, area: 300 mm^2, line_load: 2 kN/m }
    CG: { joints: [C, G], E: 200 GPa, area: 300 mm^2, alpha: 12e-6 /degC, dT: 40 degC }
  supports: { A: fixed, D: fixed, E: { ux: 0, uy: -1 mm }, F: fixed, G: { uy: 0 } }
  gaps: { stop: { at: G, toward: 30 deg, size: 0 mm }, back: { at: C, toward: -x, size: 2 mm } }
  loads: [{ at: H, fy: -10 kN }]
statement: Solve it.
parts: { N: { ask: Force in the cable, value: force(cable), unit: kN } }
