format: 1
title: Truss assembled with a misfit
tags: [indeterminate, truss, misfit]
difficulty: hard

params:
  mat:   { material: [steel, aluminium, brass] }
  delta: { from: 0.8 mm, to: 3 mm, step: 0.1 mm }
  a:     { from: 1 m, to: 2 m, step: 0.1 m }
  h:     { from: 1.4 m, to: 2.1 m, step: 0.1 m }
  A1:    { from: 300 mm^2, to: 800 mm^2, step: 50 mm^2 }
  A2:    { from: 300 mm^2, to: 800 mm^2, step: 50 mm^2 }

model:
  joints: { A: [-a, h], B: [0, h], C: [a, h], D: [0, 0] }
  members:
    AD: { joints: [A, D], material: mat, area: A1 }
    BD: { joints: [B, D], material: mat, area: A2 }
    CD: { joints: [C, D], material: mat, area: A1 }
  supports: { A: fixed, B: fixed, C: fixed }

vary:
  short:
    middle: { model: { members: { BD: { misfit: -delta } } } }
    outer:
      model: { members: { AD: { misfit: -delta }, CD: { misfit: -delta } } }
      statement: |
        A hanger of three {{mat}} bars ($E$ = {{mat.E}}) is pinned to a rigid ceiling. Each outer bar has a cross-section of {{A1}}, and the
        middle one {{A2}}. Both outer bars were made {{delta}} too short, but the fitters force the three ends together and pin them at $D$.
        There is no load; neglect the weight of the bars, and assume that none buckles.

require:
  - max(max_stress(AD), max_stress(BD)) < 0.6*mat.yield

statement: |
  A hanger of three {{mat}} bars ($E$ = {{mat.E}}) is pinned to a rigid ceiling. Each outer bar has a cross-section of {{A1}}, and the
  middle one {{A2}}. The middle bar was made {{delta}} too short, but the fitters force the three ends together and pin them at $D$.
  There is no load; neglect the weight of the bars, and assume that none buckles.

parts:
  outer:  { ask: Force in each outer bar, value: force(AD), unit: kN }
  middle: { ask: Force in the middle bar, value: force(BD), unit: kN }
  stress: { ask: Stress in the middle bar, value: stress(BD), unit: MPa }
  vD:     { ask: Vertical displacement of $D$ from where bars of the right length would meet, value: uy(D), unit: mm }

examples:
  - set: { short: middle, mat: steel, delta: 2 mm, a: 1.5 m, h: 2 m, A1: 100 mm^2, A2: 100 mm^2 }
    expect: { outer: -6.324 kN, middle: 10.12 kN, stress: 101.2 MPa, vD: 0.9881 mm }
  # With k = EA/L and c = 0.8: v = 2 k1 c delta / (k2 + 2 k1 c^2), and the middle bar carries -k2 v
  - set: { short: outer, mat: steel, delta: 2 mm, a: 1.5 m, h: 2 m, A1: 100 mm^2, A2: 100 mm^2 }
    expect: { outer: 7.905 kN, middle: -12.65 kN, stress: -126.5 MPa, vD: 1.265 mm }
