format: 1
title: Determinate or not?
tags: [concept, truss]
difficulty: easy

params:
  side: { choose: { right: 1, left: -1 } }
  P:  { from: 10 kN, to: 40 kN, step: 1 kN }
  a:  { from: 2 m, to: 2.6 m, step: 0.2 m }
  h:  { from: 1.8 m, to: 2.4 m, step: 0.2 m }
  EA: { value: 200000 kN, hidden: true }

# Three trusses of each degree from 0 to 3, so that no option is worth guessing.
vary:
  truss:
    bracket:
      model:
        joints: { A: [0, 0], B: [0, h], C: [side*a, 0] }
        members:
          AC: { joints: [A, C], EA: EA }
          BC: { joints: [B, C], EA: EA }
        supports: { A: fixed, B: fixed }
        loads: [{ at: C, fy: -P }]
    girder:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [2*a, 0], D: [0, h], E: [a, h], F: [2*a, h] }
        members:
          AB: { joints: [A, B], EA: EA }
          BC: { joints: [B, C], EA: EA }
          DE: { joints: [D, E], EA: EA }
          EF: { joints: [E, F], EA: EA }
          AD: { joints: [A, D], EA: EA }
          BE: { joints: [B, E], EA: EA }
          CF: { joints: [C, F], EA: EA }
          BD: { joints: [B, D], EA: EA }
          BF: { joints: [B, F], EA: EA }
        supports: { A: fixed, C: { uy: 0 } }
        loads: [{ at: E, fy: -P }]
    cantilever:
      model:
        joints: { A: [0, 0], B: [side*a, 0], C: [side*2*a, 0], D: [side*a, h], E: [0, h] }
        members:
          AB: { joints: [A, B], EA: EA }
          BC: { joints: [B, C], EA: EA }
          AD: { joints: [A, D], EA: EA }
          BD: { joints: [B, D], EA: EA }
          CD: { joints: [C, D], EA: EA }
          DE: { joints: [D, E], EA: EA }
        supports: { A: fixed, E: fixed }
        loads: [{ at: C, fy: -P }]
    fan:
      model:
        joints: { A: [-a, h], B: [0, h], C: [a, h], D: [0, 0] }
        members:
          AD: { joints: [A, D], EA: EA }
          BD: { joints: [B, D], EA: EA }
          CD: { joints: [C, D], EA: EA }
        supports: { A: fixed, B: fixed, C: fixed }
        loads: [{ at: D, fy: -P }]
    crossed-panel:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [a, h], D: [0, h] }
        members:
          AB: { joints: [A, B], EA: EA }
          BC: { joints: [B, C], EA: EA }
          CD: { joints: [C, D], EA: EA }
          AD: { joints: [A, D], EA: EA }
          AC: { joints: [A, C], EA: EA }
          BD: { joints: [B, D], EA: EA }
        supports: { A: fixed, B: { uy: 0 } }
        loads: [{ at: D, fx: side*P }]
    pinned-roof:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [2*a, 0], D: [a, h] }
        members:
          AB: { joints: [A, B], EA: EA }
          BC: { joints: [B, C], EA: EA }
          AD: { joints: [A, D], EA: EA }
          BD: { joints: [B, D], EA: EA }
          CD: { joints: [C, D], EA: EA }
        supports: { A: fixed, C: fixed }
        loads: [{ at: D, fy: -P }]
    four-stays:
      model:
        joints: { A: [-a, 0], B: [-a, h], C: [0, h], D: [a, h], E: [0, 0] }
        members:
          AE: { joints: [A, E], EA: EA }
          BE: { joints: [B, E], EA: EA }
          CE: { joints: [C, E], EA: EA }
          DE: { joints: [D, E], EA: EA }
        supports: { A: fixed, B: fixed, C: fixed, D: fixed }
        loads: [{ at: E, fy: -P }]
    crossed-girder:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [2*a, 0], D: [0, h], E: [a, h], F: [2*a, h] }
        members:
          AB: { joints: [A, B], EA: EA }
          BC: { joints: [B, C], EA: EA }
          DE: { joints: [D, E], EA: EA }
          EF: { joints: [E, F], EA: EA }
          AD: { joints: [A, D], EA: EA }
          BE: { joints: [B, E], EA: EA }
          CF: { joints: [C, F], EA: EA }
          AE: { joints: [A, E], EA: EA }
          BD: { joints: [B, D], EA: EA }
          BF: { joints: [B, F], EA: EA }
          CE: { joints: [C, E], EA: EA }
        supports: { A: fixed, C: { uy: 0 } }
        loads: [{ at: E, fy: -P }]
    propped-girder:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [2*a, 0], D: [0, h], E: [a, h], F: [2*a, h] }
        members:
          AB: { joints: [A, B], EA: EA }
          BC: { joints: [B, C], EA: EA }
          DE: { joints: [D, E], EA: EA }
          EF: { joints: [E, F], EA: EA }
          AD: { joints: [A, D], EA: EA }
          BE: { joints: [B, E], EA: EA }
          CF: { joints: [C, F], EA: EA }
          AE: { joints: [A, E], EA: EA }
          BD: { joints: [B, D], EA: EA }
          BF: { joints: [B, F], EA: EA }
        supports: { A: fixed, B: { uy: 0 }, C: { uy: 0 } }
        loads: [{ at: D, fx: side*P }]
    five-stays:
      model:
        joints: { A: [-a, 0], B: [-a, h], C: [0, h], D: [a, h], E: [a, 0], F: [0, 0] }
        members:
          AF: { joints: [A, F], EA: EA }
          BF: { joints: [B, F], EA: EA }
          CF: { joints: [C, F], EA: EA }
          DF: { joints: [D, F], EA: EA }
          EF: { joints: [E, F], EA: EA }
        supports: { A: fixed, B: fixed, C: fixed, D: fixed, E: fixed }
        loads: [{ at: F, fy: -P }]
    pinned-girder:
      model:
        joints: { A: [0, 0], B: [a, 0], C: [2*a, 0], D: [0, h], E: [a, h], F: [2*a, h] }
        members:
          AB: { joints: [A, B], EA: EA }
          BC: { joints: [B, C], EA: EA }
          DE: { joints: [D, E], EA: EA }
          EF: { joints: [E, F], EA: EA }
          AD: { joints: [A, D], EA: EA }
          BE: { joints: [B, E], EA: EA }
          CF: { joints: [C, F], EA: EA }
          AE: { joints: [A, E], EA: EA }
          BD: { joints: [B, D], EA: EA }
          BF: { joints: [B, F], EA: EA }
          CE: { joints: [C, E], EA: EA }
        supports: { A: fixed, C: fixed }
        loads: [{ at: E, fy: -P }]
    crossed-cantilever:
      model:
        joints: { A: [0, 0], B: [side*a, 0], C: [side*2*a, 0], D: [0, h], E: [side*a, h], F: [side*2*a, h] }
        members:
          AB: { joints: [A, B], EA: EA }
          BC: { joints: [B, C], EA: EA }
          DE: { joints: [D, E], EA: EA }
          EF: { joints: [E, F], EA: EA }
          BE: { joints: [B, E], EA: EA }
          CF: { joints: [C, F], EA: EA }
          AE: { joints: [A, E], EA: EA }
          BD: { joints: [B, D], EA: EA }
          BF: { joints: [B, F], EA: EA }
          CE: { joints: [C, E], EA: EA }
        supports: { A: fixed, C: { uy: 0 }, D: fixed }
        loads: [{ at: E, fy: -P }]

figure: { sizes: false }

statement: |
  Before analysing the plane truss shown, an engineer checks whether equilibrium alone gives all its reactions and bar forces.
  Every lettered joint is a smooth pin, and each bar runs from one such joint to the next; bars that cross elsewhere are not joined there.
  A pinned support holds its joint in both directions, and a roller in one.

parts:
  degree:
    kind: choice
    ask: Which describes the truss, together with its supports?
    options:
      zero:  { text: 'Statically determinate, with no redundant force', when: indeterminacy() == 0 }
      one:   { text: Statically indeterminate to the first degree, when: indeterminacy() == 1 }
      two:   { text: Statically indeterminate to the second degree, when: indeterminacy() == 2 }
      three: { text: Statically indeterminate to the third degree, when: indeterminacy() == 3 }

examples:
  # Bars + reactions - 2 x joints
  - { set: { truss: bracket }, expect: { degree: zero } }   # 2 + 4 - 2 x 3
  - { set: { truss: girder }, expect: { degree: zero } }   # 9 + 3 - 2 x 6
  - { set: { truss: cantilever }, expect: { degree: zero } }   # 6 + 4 - 2 x 5
  - { set: { truss: fan }, expect: { degree: one } }   # 3 + 6 - 2 x 4
  - { set: { truss: crossed-panel }, expect: { degree: one } }   # 6 + 3 - 2 x 4
  - { set: { truss: pinned-roof }, expect: { degree: one } }   # 5 + 4 - 2 x 4
  - { set: { truss: four-stays }, expect: { degree: two } }   # 4 + 8 - 2 x 5
  - { set: { truss: crossed-girder }, expect: { degree: two } }   # 11 + 3 - 2 x 6
  - { set: { truss: propped-girder }, expect: { degree: two } }   # 10 + 4 - 2 x 6
  - { set: { truss: five-stays }, expect: { degree: three } }   # 5 + 10 - 2 x 6
  - { set: { truss: pinned-girder }, expect: { degree: three } }   # 11 + 4 - 2 x 6
  - { set: { truss: crossed-cantilever }, expect: { degree: three } }   # 10 + 5 - 2 x 6
