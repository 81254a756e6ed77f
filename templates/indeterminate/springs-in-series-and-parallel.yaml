format: 1
title: Springs in series and in parallel
tags: [indeterminate, springs, stiffness]
difficulty: medium

params:
  way: { choose: { right: 1, left: -1 } }
  P:  { from: 300 N, to: 1200 N, step: 10 N }
  k1: { from: 30 N/mm, to: 120 N/mm, step: 2 N/mm }
  k2: { from: 30 N/mm, to: 120 N/mm, step: 2 N/mm }
  k3: { from: 40 N/mm, to: 160 N/mm, step: 2 N/mm }
  a:  { from: 200 mm, to: 300 mm, step: 50 mm }
  b:  { from: 200 mm, to: 300 mm, step: 50 mm }

model:
  joints: { A: 0, B: a, C: a + b }
  members:
    S1: { joints: [A, B], k: k1 }
    S2: { joints: [A, B], k: k2 }
    S3: { joints: [B, C], k: k3 }
  supports: { A: fixed }

vary:
  arrangement:
    pair-first:
      model:
        loads: [{ at: C, fx: way*P }]
    pair-last:
      model:
        members: { S1: { joints: [B, C] }, S2: { joints: [B, C] }, S3: { joints: [A, B] } }
        loads: [{ at: C, fx: way*P }]
    bypass:
      model:
        members: { S2: { joints: [B, C] }, S3: { joints: [A, C] } }
        loads: [{ at: C, fx: way*P }]
      parts:
        Nother: { ask: Internal force in the spring $k_3$, value: force(S3) }
    between-walls:
      model:
        supports: { C: fixed }
        loads: [{ at: B, fx: way*P }]
      parts:
        k:      { ask: 'Stiffness of the mount: the force at $B$ for each unit of its displacement', value: stiffness(B) }
        u:      { ask: Displacement of $B$, value: ux(B) }
        Nother: { ask: Internal force in the spring $k_3$, value: force(S3) }

require:
  - k1 != k2 and k2 != k3 and k1 != k3

statement: |
  The mount of a vibrating screen has three linear springs, with $k_1$ = {{k1}}, $k_2$ = {{k2}} and $k_3$ = {{k3}}.
  They work in tension and in compression, and their ends are guided so that they can move only along the axis, without friction or tilting.
  No spring carries any force until {{P}} is applied slowly, as shown.

parts:
  k:      { ask: 'Stiffness of the mount: the force at $C$ for each unit of its displacement', value: stiffness(C), unit: N/mm }
  u:      { ask: Displacement of $C$, value: ux(C), unit: mm }
  N1:     { ask: Internal force in the spring $k_1$, value: force(S1), unit: N }
  Nother: { ask: Internal force in the spring $k_2$, value: force(S2), unit: N }

examples:
  # Stiffnesses add in parallel, and their reciprocals add in series
  - set: { arrangement: pair-first, way: right, P: 900 N, k1: 40 N/mm, k2: 60 N/mm, k3: 50 N/mm }
    expect: { k: 33.33 N/mm, u: 27 mm, N1: 360 N, Nother: 540 N }
  - set: { arrangement: pair-last, way: left, P: 900 N, k1: 40 N/mm, k2: 60 N/mm, k3: 50 N/mm }
    expect: { k: 33.33 N/mm, u: -27 mm, N1: -360 N, Nother: -540 N }
  - set: { arrangement: bypass, way: right, P: 900 N, k1: 40 N/mm, k2: 60 N/mm, k3: 50 N/mm }
    expect: { k: 74 N/mm, u: 12.16 mm, N1: 291.9 N, Nother: 608.1 N }
  - set: { arrangement: between-walls, way: right, P: 900 N, k1: 40 N/mm, k2: 60 N/mm, k3: 50 N/mm }
    expect: { k: 150 N/mm, u: 6 mm, N1: 240 N, Nother: -300 N }
