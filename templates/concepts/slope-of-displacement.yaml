format: 1
title: Slope of the displacement diagram
tags: [concept, stepped]
difficulty: medium

params:
  trend: { choose: { fall: 1, rise: -1 } }
  P3: { from: 15 kN, to: 40 kN, step: 1 kN }
  A1: { from: 400 mm^2, to: 1200 mm^2, step: 100 mm^2 }
  A2: { from: 400 mm^2, to: 1200 mm^2, step: 100 mm^2 }
  A3: { from: 300 mm^2, to: 1000 mm^2, step: 100 mm^2 }
  L1: { from: 400 mm, to: 700 mm, step: 50 mm }
  L2: { from: 400 mm, to: 700 mm, step: 50 mm }
  L3: { from: 400 mm, to: 700 mm, step: 50 mm }
  E:  200 GPa

model:
  joints: { A: 0, B: L1, C: L1 + L2, D: L1 + L2 + L3 }
  members:
    AB: { joints: [A, B], E: E, area: A1 }
    BC: { joints: [B, C], E: E, area: A2 }
    CD: { joints: [C, D], E: E, area: A3 }
  supports: { A: fixed }

vary:
  odd:        # the one segment whose force differs in sign from the others
    AB:
      params:
        P1: { from: 60 kN, to: 90 kN, step: 1 kN }
        P2: { from: 5 kN, to: 15 kN, step: 1 kN }
      model:
        loads: [{ at: B, fx: -trend*P1 }, { at: C, fx: trend*P2 }, { at: D, fx: trend*P3 }]
    BC:
      params:
        P1: { from: 60 kN, to: 90 kN, step: 1 kN }
        P2: { from: 45 kN, to: 70 kN, step: 1 kN }
      model:
        loads: [{ at: B, fx: trend*P1 }, { at: C, fx: -trend*P2 }, { at: D, fx: trend*P3 }]
    CD:
      params:
        P1: { from: 5 kN, to: 15 kN, step: 1 kN }
        P2: { from: 45 kN, to: 70 kN, step: 1 kN }
      model:
        loads: [{ at: B, fx: trend*P1 }, { at: C, fx: trend*P2 }, { at: D, fx: -trend*P3 }]
  question:
    slope:
      parts:
        meaning:
          ask: What is the slope of the diagram at any point equal to?
          why: Strain is the change of displacement for each unit of length, $\varepsilon = du/dx$.
          options:
            strain:     { text: The normal strain there, when: true }
            stress:     The normal stress there
            force:      The internal force there
            elongation: The elongation of that segment
    level:
      parts:
        meaning:
          ask: Under other loads, the diagram is level along $BC$, at a value that is not zero. What does that say of $BC$?
          why: A level diagram has no slope, and so no strain. Every point of $BC$ moves by the same amount, carried by the rest.
          options:
            unstrained: { text: It moves without changing its length, when: true }
            still:      It stays where it was, without any stress
            constant:   It carries a constant force that is not zero
            stretched:  It stretches evenly along its whole length
    step:
      parts:
        meaning:
          ask: Under other loads, $AB$ and $BC$ carry the same tension. What does the diagram do at $B$, where the area changes?
          why: The rod stays in one piece, so $u$ cannot jump. Its slope is $N/(EA)$, which is greater where the area is less.
          options:
            kink:     { text: 'It kinks, and is steeper on the thinner side', when: true }
            thicker:  It kinks, and is steeper on the thicker side
            jump:     It jumps, and has the same slope on both sides
            straight: It runs straight on, with no kink and no jump

require:
  - A1 != A2 and A2 != A3
  - max_stress(AB) != max_stress(BC) and max_stress(BC) != max_stress(CD) and max_stress(AB) != max_stress(CD)
  - max(max_stress(AB), max_stress(BC), max_stress(CD)) < 160 MPa

statement: |
  A stepped steel rod ($E$ = {{E}}) in a control linkage is fixed at $A$, and stays elastic under the axial forces shown.
  Think of the diagram of its displacement $u$ against the distance $x$ from $A$, with both positive to the right.

parts:
  meaning:
    kind: choice
  sense:
    kind: choice
    ask: Under the forces shown, in which segment does $u$ {{trend}} as $x$ increases?
    why: The slope of the diagram is the strain, so $u$ rises in tension and falls in compression.
    shuffle: false
    options:
      AB: { text: $AB$, when: trend*strain(AB) < 0 }
      BC: { text: $BC$, when: trend*strain(BC) < 0 }
      CD: { text: $CD$, when: trend*strain(CD) < 0 }
  steepest:
    kind: choice
    ask: Under the forces shown, in which segment is the diagram steepest, whether rising or falling?
    shuffle: false
    options:
      AB: { text: $AB$, when: 'abs(strain(AB)) > max(abs(strain(BC)), abs(strain(CD)))' }
      BC: { text: $BC$, when: 'abs(strain(BC)) > max(abs(strain(AB)), abs(strain(CD)))' }
      CD: { text: $CD$, when: 'abs(strain(CD)) > max(abs(strain(AB)), abs(strain(BC)))' }

examples:
  # The slope is N / EA. The stresses are -50, 60, 20 MPa; then -75, 30, -40 MPa; then 40, 50, -75 MPa
  - set: { odd: AB, question: slope, trend: fall, P1: 70 kN, P2: 10 kN, P3: 20 kN, A1: 800 mm^2, A2: 500 mm^2, A3: 1000 mm^2 }
    expect: { meaning: strain, sense: AB, steepest: BC }
  - set: { odd: BC, question: level, trend: rise, P1: 60 kN, P2: 50 kN, P3: 20 kN, A1: 400 mm^2, A2: 1000 mm^2, A3: 500 mm^2 }
    expect: { meaning: unstrained, sense: BC, steepest: AB }
  - set: { odd: CD, question: step, trend: fall, P1: 10 kN, P2: 60 kN, P3: 30 kN, A1: 1000 mm^2, A2: 600 mm^2, A3: 400 mm^2 }
    expect: { meaning: kink, sense: CD, steepest: CD }
