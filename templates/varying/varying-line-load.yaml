format: 1
title: Bar under a rising line load
tags: [determinate, line-load]
difficulty: hard

params:
  L:  { from: 1.2 m, to: 3 m, step: 0.1 m }
  n0: { from: 16 kN/m, to: 48 kN/m, step: 1 kN/m }
  EA: { from: 24000 kN, to: 60000 kN, step: 2000 kN }

model:
  joints: { A: 0, B: L }
  members:
    AB: { joints: [A, B], EA: EA, line_load: [0, n0] }
  supports: { A: fixed }

statement: |
  A bar of length {{L}} and axial rigidity $EA$ = {{EA}} is fixed at $A$, where $x = 0$, and free at $B$.
  An axial line load acts toward $B$, and rises evenly from zero at $A$ to $n_0$ = {{n0}} at $B$.
  Find the internal force $N(x)$ and the displacement $u(x)$ from

  $$\frac{d}{dx}\left(EA\,\frac{du}{dx}\right) = -n(x), \qquad n(x) = n_0\,\frac{x}{L}.$$

parts:
  N0:   { ask: Internal force $N(0)$ at the wall, value: force(AB), unit: kN }
  Nmid: { ask: Internal force $N(L/2)$, value: 'force(AB, L/2)', unit: kN }
  umid: { ask: Displacement $u(L/2)$, value: 'u(AB, L/2)', unit: mm }
  uL:   { ask: Displacement $u(L)$ of the free end, value: ux(B), unit: mm }

examples:
  # N = n0 (L^2 - x^2) / 2L, and u = n0 (3 L^2 x - x^3) / (6 L EA)
  - set: { L: 2 m, n0: 30 kN/m, EA: 40000 kN }
    expect: { N0: 30 kN, Nmid: 22.5 kN, umid: 0.6875 mm, uL: 1 mm }
