format: 1
title: Hoist cable over a pin
tags: [determinate, truss, cable]
difficulty: hard

params:
  side: { choose: { right: 1, left: -1 } }
  W:    { from: 5 kN, to: 14 kN, step: 0.1 kN }
  a:    { from: 2.2 m, to: 3 m, step: 0.1 m }
  h:    { from: 1 m, to: 1.3 m, step: 0.1 m }
  L1:   { from: 3.6 m, to: 4.4 m, step: 0.1 m }
  L2:   { from: 1.8 m, to: 2.6 m, step: 0.1 m }
  beta: { from: 20 deg, to: 28 deg, step: 1 deg }
  EA_b: { from: 30000 kN, to: 60000 kN, step: 2000 kN, symbol: '(EA)_b' }
  EA_c: { from: 10000 kN, to: 18000 kN, step: 500 kN, symbol: '(EA)_c' }

model:
  joints:
    A: [-side*a, 0]
    B: [-side*a, -h]
    C: [0, 0]
    D: [-side*L1*cos(beta), L1*sin(beta)]
    H: [0, -L2]
  members:
    AC:    { joints: [A, C], EA: EA_b }
    BC:    { joints: [B, C], EA: EA_b }
    cable: { joints: [D, C, H], EA: EA_c }
  supports: { A: fixed, B: fixed, D: fixed }
  loads:
    - { at: H, fy: -W }

require:
  - L1*sin(beta) + max(L2, h) <= 1.5*L1*cos(beta)
  - abs(force(AC)) > 0.45*W
  # The pin's movement changes the run from D to C, and so lets cable out or takes it in. That is the point of the problem, so
  # it must be well beyond the tolerance: as a whole, and in the share that comes from the pin's sideways movement.
  - abs(uy(H) - uy(C) + elongation(cable)) > 0.08*abs(uy(H))
  - abs(ux(C))*cos(beta) > 0.025*abs(uy(H))
  - abs(uy(H)) > 1.08*elongation(cable)

statement: |
  A hoist cable ($EA$ = {{EA_c}}) is anchored at $D$, runs {{L1}} at {{beta}} to the horizontal, passes over a small smooth pin at $C$,
  and hangs {{L2}} down to the hook $H$. The pin is held by two bars, pinned at their ends, each with $EA$ = {{EA_b}}.
  The cable is just taut before a crate that weighs {{W}} is hung on the hook. Neglect all other weights, and assume that neither bar buckles.

parts:
  NAC:     { ask: Force in $AC$, value: force(AC), unit: kN }
  NBC:     { ask: Force in $BC$, value: force(BC), unit: kN }
  stretch: { ask: Change in the length of the whole cable, value: elongation(cable), unit: mm }
  vC:      { ask: Vertical displacement of $C$, value: uy(C), unit: mm, tolerance: 2% }
  vH:      { ask: Vertical displacement of the hook $H$, value: uy(H), unit: mm }

examples:
  - set: { side: right, W: 10 kN, a: 2 m, h: 2 m, L1: 3 m, L2: 5 m, beta: 0 deg, EA_b: 40000 kN, EA_c: 8000 kN }
    expect: { NAC: 0 kN, NBC: -14.14 kN, stretch: 10 mm, vC: -1.414 mm, vH: -11.41 mm }
  # NBC = -W (1 - sin(beta)) sqrt(2), NAC = W (1 - sin(beta) - cos(beta)); by unit loads, vH = -sum(N^2 L / EA) / W
  - set: { side: left, W: 10 kN, a: 2 m, h: 2 m, L1: 3 m, L2: 2 m, beta: 30 deg, EA_b: 40000 kN, EA_c: 8000 kN }
    expect: { NAC: -3.660 kN, NBC: -7.071 kN, stretch: 6.25 mm, vC: -0.5241 mm, vH: -6.671 mm }
