format: 1
title: Rigid beam on three wires
tags: [rigid-beam, cable]
difficulty: hard

params:
  mat: { material: [high-strength steel] }
  P:   { from: 1.5 kN, to: 5 kN, step: 0.05 kN }
  a:   { from: 275 mm, to: 850 mm, step: 25 mm }
  b:   { from: 275 mm, to: 850 mm, step: 25 mm }
  c:   a + b
  L:   { from: 1.2 m, to: 2 m, step: 0.1 m }
  d1:  { from: 3 mm, to: 5 mm, step: 0.5 mm }
  d2:  { from: 4 mm, to: 6 mm, step: 0.5 mm }
  way: { choose: { right: 1, left: -1 } }

model:
  joints:
    A: [0, 0]
    B: [way*a, 0]
    C: [way*(a + b), 0]
    D: [way*(a + b + c), 0]
    E: [0, L]
    F: [way*(a + b), L]
    G: [way*(a + b + c), L]
  rigid: { beam: [A, B, C, D] }
  members:
    AE: { joints: [A, E], material: mat, diameter: d1, only: tension }
    CF: { joints: [C, F], material: mat, diameter: d2, only: tension }
    DG: { joints: [D, G], material: mat, diameter: d1, only: tension }
  supports: { E: fixed, F: fixed, G: fixed }
  loads:
    - { at: B, fy: -P }

# Each outcome keeps well clear of the load position at which D neither rises nor falls.
vary:
  outcome:
    taut:  { require: force(DG) > 0.05*P }
    slack: { require: uy(D) > 0.25*abs(uy(A)) }

require:
  - stress(AE) < 0.5*mat.yield and stress(CF) < 0.5*mat.yield

statement: |
  A rigid lighting bar $ABCD$ hangs level from three equally spaced vertical wires of {{mat}} ($E$ = {{mat.E}}), each {{L}} long.
  The outer wires are {{d1}} in diameter and the middle one is {{d2}}; none can carry compression. All three are straight but free
  of stress until a load of {{P}} is hung at $B$. Neglect the weights of the bar and the wires.

parts:
  state:
    kind: choice
    ask: What happens to the wires under the load?
    options:
      taut:   { text: All three wires are taut, when: uy(D) < 0 }
      slack:  { text: Only wire $DG$ is slack, when: uy(D) > 0 }
      middle: Only wire $CF$ is slack
      both:   Wires $CF$ and $DG$ are slack
  FAE: { ask: Axial force in wire $AE$, value: force(AE), unit: kN }
  FCF: { ask: Axial force in wire $CF$, value: force(CF), unit: kN }
  vB:  { ask: Vertical displacement of $B$, value: uy(B), unit: mm }

examples:
  # While all are taut, the outer wires carry P (A_1 / (2 A_1 + A_2) +- b / (2 c)); v_B = -(b d_AE + a d_CF) / c
  - set: { outcome: taut, P: 3 kN, a: 700 mm, b: 300 mm, L: 1.5 m, d1: 4 mm, d2: 5 mm, way: right }
    expect: { state: taut, FAE: 1.292 kN, FCF: 1.316 kN, vB: -0.5832 mm }
  # Here that would put DG in compression, so AE and CF carry P b / c and P a / c
  - set: { outcome: slack, P: 3 kN, a: 250 mm, b: 750 mm, L: 1.5 m, d1: 4 mm, d2: 5 mm, way: left }
    expect: { state: slack, FAE: 2.250 kN, FCF: 0.7500 kN, vB: -1.079 mm }
