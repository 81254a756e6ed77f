format: 1
title: Rod through a tube
tags: [determinate, assembly]
difficulty: medium

params:
  P:   { from: 60 kN, to: 110 kN, step: 1 kN }
  a:   { from: 400 mm, to: 650 mm, step: 25 mm }
  b:   { from: 175 mm, to: 300 mm, step: 25 mm }
  A_t: { from: 450 mm^2, to: 800 mm^2, step: 25 mm^2 }
  d:   { from: 24 mm, to: 34 mm, step: 1 mm }
  E_t: 200 GPa
  E_r: { choose: [105 GPa, 119 GPa, 120 GPa] }

model:
  joints: { B: 0, A: a, C: a + b }
  members:
    tube: { joints: [B, A], E: E_t, area: A_t, shape: tube }
    rod:  { joints: [B, C], E: E_r, diameter: d }
  supports: { A: fixed }
  loads:
    - { at: C, fx: P }

statement: |
  A steel tube $BA$ ($E$ = {{E_t}}, area {{A_t}}) stands against a wall at $A$. A rod $BC$ of a copper alloy
  ($E$ = {{E_r}}, diameter {{d}}) is fastened to the tube by a rigid collar at $B$, and runs freely through the tube
  and the wall. A force of {{P}} pulls on its end $C$.

parts:
  uB: { ask: Displacement of the collar $B$, value: ux(B), unit: mm }
  uC: { ask: Displacement of the end $C$, value: ux(C), unit: mm }

examples:
  - set: { P: 100 kN, a: 500 mm, b: 200 mm, A_t: 500 mm^2, d: 30 mm, E_r: 119 GPa }
    expect: { uB: 0.5 mm, uC: 1.332 mm }
