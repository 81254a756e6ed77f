format: 1
title: Spread loads on a beam with rods of three lengths, a post and a floor
params: { a: 1.5 m, b: 2 m, c: 1 m, L1: 2 m, L2: 1.2 m, L3: 1.6 m, h: 1 m, g: 0.5 mm }
model:
  joints:
    { A: [0, 0], B: [a, 0], C: [a + b, 0], D: [a + b + c, 0], E: [0, L1], F: [a, L2], G: [a + b + c, L3], H: [a + b, -g], J: [a + b, -g - h] }
  rigid: { beam: [A, B, C, D] }
  members:
    AE: { joints: [A, E], E: 200 GPa, diameter: 12 mm }
    BF: { joints: [B, F], E: 200 GPa, diameter: 10 mm, only: tension }
    DG: { joints: [D, G], E: 200 GPa, diameter: 16 mm }
    post: { joints: [J, H], E: 12 GPa, diameter: 40 mm }
  supports: { E: fixed, F: fixed, G: fixed, J: fixed }
  gaps: { top: { at: C, against: H, toward: -y, size: g }, floor: { at: A, toward: -y, size: 1 mm } }
  loads: [{ along: [A, B], wy: [0, -12 kN/m] }, { along: [B, D], wy: -8 kN/m }, { at: B, fy: -20 kN }]
statement: Solve it.
parts: { N: { ask: Force in $AE$, value: force(AE), unit: kN } }
