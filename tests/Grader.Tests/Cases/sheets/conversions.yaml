format: 1
title: Conversions
params: { p: 2 MPa, D: 100 mm, d: 20 mm, F0: 3 kN, k: 70 kN/mm, b: d + 385 mm, nu: { value: 0.3, hidden: true } }
model:
  joints: { A: 0, B: 500 mm, C: 500 mm + b }
  members:
    AB: { joints: [A, B], E: 200 GPa, area: pi*d^2/4 }
    BC: { joints: [B, C], k: k, misfit: F0/k }
  supports: { A: fixed, C: fixed }
  loads: [{ at: B, fx: p*pi*D^2/4 }]
statement: A pressure of {{p}} acts on a piston of diameter {{D}} at $B$. The rod's diameter is {{d}}. The spring alone was compressed by {{F0}} to fit.
parts:
  s: { ask: Lateral strain, value: -nu*strain(AB) }
  n: { ask: Factor of safety, value: 250 MPa/stress(AB) }
