format: 1
title: A rigid plate on a core in a tube, two springs and a sloping rod
params: { L: 2 m }
model:
  joints: { A: [0, 0], B: [3 m, 0], C: [0, 1.5 m], D: [3 m, -1.5 m], E: [-2 m, 1.5 m], F: [3 m + 0.8*L, 0.6*L] }
  rigid: { plate: [A, B, C] }
  members:
    core: { joints: [B, D], E: 200 GPa, diameter: 20 mm }
    tube: { joints: [B, D], E: 70 GPa, diameter: 50 mm, inner_diameter: 40 mm }
    k1: { joints: [E, C], k: 5 kN/mm }
    k2: { joints: [E, C], k: 8 kN/mm }
    BF: { joints: [B, F], E: 200 GPa, diameter: 12 mm }
  supports: { A: fixed, D: fixed, E: fixed, F: fixed }
  loads: [{ at: C, force: 50 kN, toward: 'atan2(4, 3)' }]
statement: Solve it.
parts: { N: { ask: Force in the core, value: force(core), unit: kN } }
