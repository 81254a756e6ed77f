format: 1
title: Members placed by length
params: { L: 2 m, theta: 35 deg, h: 1.1 m, l: 1.7 m, a: 12 mm, EA: 5000 kN }
model:
  joints: { B: [0, 0], A: [-L*cos(theta)/2, L*sin(theta)/2], C: [sqrt(l^2 - h^2), h], D: [-900 mm*sin(25 deg), -900 mm*cos(25 deg)] }
  members:
    BA: { joints: [B, A], EA: EA }
    BC: { joints: [B, C], E: 200 GPa, diameter: a }
    BD: { joints: [B, D], EA: 7000 kN }
  supports: { A: fixed, C: fixed, D: fixed }
  loads: [{ at: B, fy: -10 kN }]
statement: Three bars meet at $B$.
parts:
  s: { ask: Stress in $BC$, value: stress(BC), unit: MPa }
