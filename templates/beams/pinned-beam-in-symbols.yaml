format: 1
title: Pinned beam on two bars, in symbols
tags: [indeterminate, rigid-beam, formula]
difficulty: hard

params:
  F:   30 kN
  a:   1.5 m
  EA:  { value: 40000 kN, symbol: EA }
  way: { choose: { right: 1, left: -1 } }

model:
  joints: { A: [0, 0], B: [way*a, 0], D: [way*a, a] }
  rigid: { beam: [A, B, C] }
  members:
    BD: { joints: [B, D], EA: EA }
    CE: { joints: [C, E], EA: EA }
  supports: { A: fixed, D: fixed, E: fixed }

vary:
  reach:
    double: { model: { joints: { C: [way*2*a, 0], E: [way*2*a, a] } } }
    triple: { model: { joints: { C: [way*3*a, 0], E: [way*3*a, a] } } }
  stiffer:
    neither: {}
    inner:   { model: { members: { BD: { EA: 2*EA } } } }
    outer:   { model: { members: { CE: { EA: 2*EA } } } }
  loaded:
    C: { model: { loads: [{ at: C, fy: -F }] } }
    B: { model: { loads: [{ at: B, fy: -F }] } }

statement: |
  A rigid beam $ABC$ turns on a smooth pin at $A$ and hangs from two vertical bars of length {{a}}, whose axial rigidities are shown.
  The bars are free of stress until a load {{F}} is hung at ${{loaded}}$. Neglect the weights of the beam and the bars.

parts:
  NBD: { kind: formula, ask: Force in the bar $BD$, value: force(BD), symbols: [F] }
  NCE: { kind: formula, ask: Force in the bar $CE$, value: force(CE), symbols: [F] }
  vC:  { kind: formula, ask: Vertical displacement of $C$, value: uy(C), symbols: [F, a, EA] }

examples:
  - set: { reach: double, stiffer: neither, loaded: C }
    expect: { NBD: 2F/5, NCE: 4F/5, vC: -4Fa/(5EA) }
