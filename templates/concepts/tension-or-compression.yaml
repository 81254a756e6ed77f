format: 1
title: Tension or compression?
tags: [determinate, concept, truss]
difficulty: easy

params:
  way: { choose: { forwards: 1, reversed: -1 } }
  P:  { from: 10 kN, to: 40 kN, step: 1 kN }
  a:  { from: 2 m, to: 2.6 m, step: 0.2 m }
  h:  { from: 1.8 m, to: 2.4 m, step: 0.2 m }
  EA: { value: 200000 kN, hidden: true }

# Every truss has these five bars, so that the parts can name the same ones.
model:
  members:
    AB: { joints: [A, B], EA: EA }
    BC: { joints: [B, C], EA: EA }
    AD: { joints: [A, D], EA: EA }
    BD: { joints: [B, D], EA: EA }
    CD: { joints: [C, D], EA: EA }

vary:
  truss:
    roof:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [2*a, 0], D: [a, h] }
        supports: { A: fixed, C: { uy: 0 } }
        loads: [{ at: D, fy: -way*P }]
    king-post:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [2*a, 0], D: [a, h] }
        supports: { A: fixed, C: { uy: 0 } }
        loads: [{ at: B, fy: -way*P }]
    underslung:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [2*a, 0], D: [a, -h] }
        supports: { A: fixed, C: { uy: 0 } }
        loads: [{ at: B, fy: -way*P }]
    cantilever:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [2*a, 0], D: [a, h], E: [0, h] }
        members: { DE: { joints: [D, E], EA: EA } }
        supports: { A: fixed, E: fixed }
        loads: [{ at: C, fy: -way*P }]
    cantilever-loaded-midway:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [2*a, 0], D: [a, h], E: [0, h] }
        members: { DE: { joints: [D, E], EA: EA } }
        supports: { A: fixed, E: fixed }
        loads: [{ at: B, fy: -way*P }]
    frame:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [a, h], D: [0, h] }
        supports: { A: fixed, B: { uy: 0 } }
        loads: [{ at: C, fx: way*P }]
    jib:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [2*a, h], D: [a, h] }
        supports: { A: fixed, B: { uy: 0 } }
        loads: [{ at: C, fy: -way*P }]
    jib-pulled-sideways:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [2*a, h], D: [a, h] }
        supports: { A: fixed, B: { uy: 0 } }
        loads: [{ at: C, fx: way*P }]

figure: { sizes: false }

statement: |
  A light truss in a stage set is tested with the single force shown. Every lettered joint is a smooth pin, the weight of the bars is
  negligible, and every support can pull as well as push. Decide from the equilibrium of the joints what each bar named below carries;
  you need not calculate any force.

parts:
  AB:
    kind: choice
    ask: What does bar $AB$ carry?
    options:
      tension:     { text: Tension, when: force(AB) > 0 }
      compression: { text: Compression, when: force(AB) < 0 }
      none:        { text: No force, when: force(AB) == 0 }
  BC:
    kind: choice
    ask: What does bar $BC$ carry?
    options:
      tension:     { text: Tension, when: force(BC) > 0 }
      compression: { text: Compression, when: force(BC) < 0 }
      none:        { text: No force, when: force(BC) == 0 }
  BD:
    kind: choice
    ask: What does bar $BD$ carry?
    options:
      tension:     { text: Tension, when: force(BD) > 0 }
      compression: { text: Compression, when: force(BD) < 0 }
      none:        { text: No force, when: force(BD) == 0 }
  CD:
    kind: choice
    ask: What does bar $CD$ carry?
    options:
      tension:     { text: Tension, when: force(CD) > 0 }
      compression: { text: Compression, when: force(CD) < 0 }
      none:        { text: No force, when: force(CD) == 0 }

examples:
  # By the method of joints, starting where only two bars meet
  - set: { truss: roof, way: forwards }
    expect: { AB: tension, BC: tension, BD: none, CD: compression }
  - set: { truss: king-post, way: forwards }
    expect: { AB: tension, BC: tension, BD: tension, CD: compression }
  - set: { truss: underslung, way: forwards }
    expect: { AB: compression, BC: compression, BD: compression, CD: tension }
  - set: { truss: cantilever, way: forwards }
    expect: { AB: compression, BC: compression, BD: none, CD: tension }
  - set: { truss: cantilever-loaded-midway, way: forwards }
    expect: { AB: none, BC: none, BD: tension, CD: none }
  - set: { truss: frame, way: forwards }
    expect: { AB: tension, BC: none, BD: compression, CD: tension }
  - set: { truss: jib, way: forwards }
    expect: { AB: compression, BC: compression, BD: compression, CD: tension }
  - set: { truss: jib-pulled-sideways, way: forwards }
    expect: { AB: none, BC: none, BD: compression, CD: tension }
  - set: { truss: roof, way: reversed }
    expect: { AB: compression, BC: compression, BD: none, CD: tension }
