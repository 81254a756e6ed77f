format: 1
title: Pinned beam with a change of temperature in one rod
tags: [indeterminate, rigid-beam, temperature, us-units]
difficulty: hard

params:
  first:  { material: [steel, stainless steel], units: us }
  second: { material: [aluminum, brass, bronze], units: us }
  dT:     { from: 40 degF, to: 120 degF, step: 2 degF }
  change: { choose: { heated: 1, cooled: -1 } }
  a:      { from: 20 in, to: 40 in, step: 2 in }
  b:      { from: 16 in, to: 36 in, step: 2 in }
  L1:     { from: 20 in, to: 36 in, step: 2 in }
  L2:     { from: 20 in, to: 36 in, step: 2 in }
  d1:     { from: 0.75 in, to: 1.25 in, step: 0.125 in }
  d2:     { from: 1 in, to: 1.5 in, step: 0.125 in }
  way:    { choose: { right: 1, left: -1 } }

model:
  joints:
    A: [0, 0]
    B: [way*a, 0]
    C: [way*(a + b), 0]
    D: [way*a, L1]
    E: [way*(a + b), L2]
  rigid: { beam: [A, B, C] }
  members:
    BD: { joints: [B, D], material: first, diameter: d1 }
    CE: { joints: [C, E], material: second, diameter: d2 }
  supports: { A: fixed, D: fixed, E: fixed }

vary:
  rod:
    BD: { model: { members: { BD: { dT: change*dT } } } }
    CE: { model: { members: { CE: { dT: change*dT } } } }

require:
  - a + b <= 3*max(L1, L2)
  - max_stress(BD) < 0.6*first.yield and max_stress(CE) < 0.6*second.yield
  # Whichever rod is in compression stays well below its Euler stress.
  - max_stress(BD) < 0.6*first.E*(pi*d1/(4*L1))^2 and max_stress(CE) < 0.6*second.E*(pi*d2/(4*L2))^2

statement: |
  In a boiler room, a rigid beam $ABC$ turns on a smooth pin at $A$ and is held level by two vertical pin-ended rods, both free
  of stress. Rod $BD$ is {{first}} ($E$ = {{first.E}}, $\alpha$ = {{first.alpha}}), {{L1}} long, with a diameter of {{d1}}; rod
  $CE$ is {{second}} ($E$ = {{second.E}}, $\alpha$ = {{second.alpha}}), {{L2}} long, with a diameter of {{d2}}. Rod ${{rod}}$
  alone is then {{change}} by {{dT}}. Neither rod buckles; neglect all weights.

parts:
  FBD: { ask: Axial force in rod $BD$, value: force(BD), unit: kip }
  FCE: { ask: Axial force in rod $CE$, value: force(CE), unit: kip }
  sBD: { ask: Normal stress in rod $BD$, value: stress(BD), unit: ksi }
  vC:  { ask: Vertical displacement of $C$, value: uy(C), unit: in }

examples:
  # With k = E A / L, x measured from A and t = alpha dT L, the beam turns down by sum(k t x) / sum(k x^2)
  - set: { rod: BD, change: cooled, dT: 80 degF, first: steel, second: brass, a: 24 in, b: 30 in, L1: 30 in, L2: 36 in, d1: 1 in, d2: 1.25 in, way: right }
    expect: { FBD: 9.158 kip, FCE: -4.070 kip, sBD: 11.66 ksi, vC: 0.007960 in }
  - set: { rod: CE, change: heated, dT: 60 degF, first: steel, second: brass, a: 24 in, b: 30 in, L1: 30 in, L2: 36 in, d1: 1 in, d2: 1.25 in, way: left }
    expect: { FBD: 6.199 kip, FCE: -2.755 kip, sBD: 7.893 ksi, vC: -0.01837 in }
