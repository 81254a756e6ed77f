format: 1
title: Members, a load and a roller given by angles
params:
  L: { from: 2 m, to: 3 m, step: 0.5 m }
  theta: { from: 25 deg, to: 60 deg, step: 5 deg }
  beta: { from: 20 deg, to: 40 deg, step: 5 deg }
  phi: { from: 20 deg, to: 70 deg, step: 10 deg }
  way: { choose: { right: 1, left: -1 } }
model:
  joints: { A: [0, 0], B: [3.5 m, 0], C: [L*cos(theta), L*sin(theta)] }
  members:
    AB: { joints: [A, B], EA: 20000 kN }
    AC: { joints: [A, C], EA: 20000 kN }
    BC: { joints: [B, C], EA: 20000 kN }
  supports: { A: fixed, B: { normal: 90 deg + way*beta } }
  loads: [{ at: C, force: 20 kN, toward: 90 deg - way*phi }]
statement: The load leans to the {{way}}.
parts: { N: { ask: Force in $AC$, value: abs(force(AC)) + 100 kN, unit: kN } }
