format: 1
title: When the simple formulas hold
tags: [concept, superposition]
difficulty: medium

params:
  P: { from: 20 kN, to: 45 kN, step: 1 kN }
  d: { from: 18 mm, to: 24 mm, step: 1 mm }
  L: { from: 600 mm, to: 1200 mm, step: 50 mm }
  E: 200 GPa
  sigma_Y: { choose: [235 MPa, 250 MPa, 275 MPa] }

model:
  joints: { A: 0, B: L }
  members:
    AB: { joints: [A, B], E: E, diameter: d }
  supports: { A: fixed }
  loads:
    - { at: B, fx: P }

vary:
  rod:
    plain: {}
    tapered:
      params:
        d_A: { from: 34 mm, to: 44 mm, step: 2 mm }
      model:
        members: { AB: { diameter: [d_A, d] } }
    dragged:
      params:
        n: { from: 10 kN/m, to: 15 kN/m, step: 1 kN/m }
        P: { from: 15 kN, to: 30 kN, step: 1 kN }
      model:
        members: { AB: { line_load: n } }
    overloaded:
      params:
        d: { from: 10 mm, to: 14 mm, step: 1 mm }
      require: 1.15*sigma_Y < max_stress(AB) < 1.4*sigma_Y
  sum:
    walls:
      parts:
        superposition:
          ask: >-
            Another bar is stepped, and is fixed between two rigid walls. It carries two axial loads, and stays linearly elastic under either
            or both. Is its displacement under both the sum of those under each alone?
          options:
            valid:         { text: 'Yes: its displacements are proportional to the loads', when: true }
            indeterminate: 'No: the bar is statically indeterminate'
            stepped:       'No: the area is not the same all along the bar'
            alike:         Only if the two loads act in the same direction
    heated:
      parts:
        superposition:
          ask: >-
            Another bar is fixed at one end, pulled at the other, and slightly warmed. It stays linearly elastic, and its modulus does not change.
            Is its elongation the sum of those from the pull alone and from the warming alone?
          options:
            valid:      { text: 'Yes: neither action alters the effect of the other', when: true }
            unlike:     'No: only the effects of forces may be added'
            stressless: 'No: warming adds strain without adding stress'
            small:      Only if the warming adds less length than the pull
    gap:
      parts:
        superposition:
          ask: >-
            Another bar is fixed at one end, and its other end stops just short of a rigid wall. Neither of two axial loads closes the gap alone,
            but together they press the bar against the wall. Is its displacement under both the sum of those under each alone?
          options:
            contact: { text: 'No: its supports change as the loads grow', when: true }
            elastic: Yes, provided that the bar stays linearly elastic
            small:   Yes, provided that the displacements are small
            points:  'No: displacements from two loads can never be added'
    yielding:
      parts:
        superposition:
          ask: >-
            Another bar is fixed at one end and carries two axial loads. Neither makes it yield alone, but together they do.
            Is its elongation under both the sum of those under each alone?
          options:
            nonlinear:   { text: 'No: stress is no longer proportional to strain', when: true }
            each:        'Yes: each load alone leaves the bar elastic'
            determinate: 'Yes: the bar is statically determinate'
            forces:      'No: its internal forces can no longer be added'

statement: |
  A round tie rod of mild steel ($E$ = {{E}}, yield stress {{sigma_Y}}) is fixed at $A$ and loaded along its axis as shown.
  Neglect its weight, and any concentration of stress at its ends.

parts:
  formula:
    kind: choice
    ask: Does $\delta = PL/(EA)$, with the force and the area at the end $B$, give the elongation of this rod?
    why: >-
      The formula needs one force, one area and one modulus all along the rod, and a stress within the elastic range. Here the force is
      {{force(AB)}} at $A$ and {{force(AB, L)}} at $B$, the area is {{area(AB)}} at $A$ and {{area(AB, L)}} at $B$, and the greatest stress is
      {{max_stress(AB)}}, against a yield stress of {{sigma_Y}}.
    options:
      holds:
        text: 'Yes: all that the formula assumes is true here'
        when: max_stress(AB) < sigma_Y and area(AB) == area(AB, L) and force(AB) == force(AB, L)
      area:  { text: 'No: the area changes along the rod', when: 'area(AB) != area(AB, L)' }
      force: { text: 'No: the internal force changes along the rod', when: 'force(AB) != force(AB, L)' }
      yield: { text: 'No: the rod is stressed beyond its elastic range', when: max_stress(AB) > sigma_Y }
  superposition:
    kind: choice
    why: >-
      Effects may be added whenever they are proportional to their causes: the material stays linearly elastic, the displacements are
      small, and the supports do not change. Steps in the area, redundant supports and warming break none of these. Yielding does, and so does a gap that closes.

examples:
  # 30 kN on a diameter of 20 mm is 95 MPa; 35 kN on 12 mm is 309 MPa
  - set: { rod: plain, sum: walls, P: 30 kN, d: 20 mm, sigma_Y: 250 MPa }
    expect: { formula: holds, superposition: valid }
  - set: { rod: tapered, sum: heated, P: 30 kN, d: 20 mm, sigma_Y: 250 MPa }
    expect: { formula: area, superposition: valid }
  - set: { rod: dragged, sum: gap, P: 30 kN, d: 20 mm, sigma_Y: 250 MPa }
    expect: { formula: force, superposition: contact }
  - set: { rod: overloaded, sum: yielding, P: 35 kN, d: 12 mm, sigma_Y: 250 MPa }
    expect: { formula: yield, superposition: nonlinear }
