format: 1
title: Bracket without a figure
figure: false
model:
  joints: { A: [0, 0], B: [0, 1.5 m], C: [2 m, 0] }
  members:
    strut: { joints: [A, C], E: 200 GPa, width: 20 mm, thickness: 10 mm }
    tie: { joints: [B, C], EA: 9000 kN }
  supports: { A: fixed, B: fixed }
  loads: [{ at: C, force: 9 kN, toward: -60 deg }]
statement: A bracket has a strut and a tie.
parts:
  s: { ask: Drop of the tip, value: uy(C), unit: mm }
