format: 1
title: Diagrams for a bar under a line load
tags: [determinate, line-load, diagram]
difficulty: hard

params:
  L:   { from: 1.2 m, to: 3 m, step: 0.1 m }
  n0:  { from: 16 kN/m, to: 48 kN/m, step: 1 kN/m }
  EA:  { from: 24000 kN, to: 60000 kN, step: 2000 kN }
  way: { choose: { B: 1, A: -1 } }

model:
  joints: { A: 0, B: L }
  members:
    AB: { joints: [A, B], EA: EA }
  supports: { A: fixed }

vary:
  load:
    rising:  { model: { members: { AB: { line_load: [0, way*n0] } } } }
    falling: { model: { members: { AB: { line_load: [way*n0, 0] } } } }
    uniform: { model: { members: { AB: { line_load: way*n0 } } } }

statement: |
  A rod of length {{L}} and axial rigidity $EA$ = {{EA}} is fixed at $A$, where $x = 0$, and free at $B$. Friction acts along it
  toward ${{way}}$, as a line load that is {{load}} from $A$ to $B$, as shown; its greatest intensity is $n_0$ = {{n0}}.
  Find the internal force $N(x)$ and the displacement $u(x)$ from $(EA\,u')' = -n(x)$, and draw them.

parts:
  N0: { ask: Internal force at the wall, value: force(AB), unit: kN }
  N:  { kind: diagram, ask: The internal force $N(x)$, of: force, unit: kN }
  uL: { ask: Displacement of the free end, value: ux(B), unit: mm }
  u:  { kind: diagram, ask: The displacement $u(x)$, of: displacement, unit: mm }

examples:
  # N = n0 (L^2 - x^2) / 2L, and u = n0 (3 L^2 x - x^3) / (6 L EA)
  - set: { load: rising, way: B, L: 2 m, n0: 30 kN/m, EA: 40000 kN }
    expect: { N0: 30 kN, N: 30 to 0 bulging, uL: 1 mm, u: 0 to 1 bulging }
