format: 1
title: Stress near a load and far from it
tags: [concept, saint-venant]
difficulty: easy

params:
  P: { from: 8 kN, to: 20 kN, step: 1 kN }
  b: { from: 70 mm, to: 100 mm, step: 5 mm }
  t: { choose: [8 mm, 10 mm, 12 mm] }
  L: { from: 700 mm, to: 1000 mm, step: 50 mm }
  E: 200 GPa

model:
  joints: { A: 0, B: L }
  members:
    AB: { joints: [A, B], E: E, width: b, thickness: t }
  supports: { A: fixed }
  loads:
    - { at: B, fx: P }

vary:
  grip:
    middle:
      statement: |
        A flat steel strap ($E$ = {{E}}) is fixed at $A$. A pull of {{P}} acts along its axis at $B$, through a narrow lug
        at the middle of the width of the end face. The strap stays elastic.
    edges:
      statement: |
        A flat steel strap ($E$ = {{E}}) is fixed at $A$. A pull of {{P}} is shared equally by two narrow lugs on the end face $B$,
        one at each edge of the strap; the figure shows their resultant. The strap stays elastic.
      parts:
        spread:
          options:
            even:   { text: It is close to $P/A$ all the way across, when: x > b }
            middle: It is well above $P/A$ at the middle
            edges:  { text: It is well above $P/A$ at the edges, when: x < b }
            faded:  It is well below $P/A$ all the way across
  section:
    near: { params: { x: { from: 5 mm, to: 10 mm, step: 1 mm } } }
    far:  { params: { x: { from: 200 mm, to: 350 mm, step: 10 mm } } }
  change:
    spread:
      parts:
        change: { ask: The same pull is instead spread evenly over the end face. Where do the stresses change noticeably? }
    pinch:
      parts:
        change: { ask: 'A clamp is added at $B$, and squeezes the two edges together with equal and opposite forces. Where do the stresses change noticeably?' }
    offset:
      parts:
        change:
          ask: The whole pull is moved to one edge of the end face, and stays parallel to the axis. Where do the stresses change noticeably?
          options:
            near:    Near $B$, but not halfway along
            far:     Halfway along, but not near $B$
            both:    { text: Both near $B$ and halfway along, when: true }
            neither: Neither near $B$ nor halfway along
    added:
      parts:
        change:
          ask: A second pull as large as the first is added, spread evenly over the end face. Where do the stresses change noticeably?
          options:
            near:    Near $B$, but not halfway along
            far:     Halfway along, but not near $B$
            both:    { text: Both near $B$ and halfway along, when: true }
            neither: Neither near $B$ nor halfway along
  question:
    reach:
      parts:
        principle:
          ask: What chiefly sets how far along the strap the manner of loading its end affects the stresses?
          why: The disturbance dies out over a distance about equal to the largest dimension of the loaded section.
          options:
            width:   { text: The width of the strap, when: true }
            length:  The length of the strap
            load:    The size of the pull
            modulus: The modulus of the steel
    mean:
      parts:
        principle:
          ask: With the original pull, how does the mean normal stress on a cross-section very near $B$ compare with that halfway along?
          why: Equilibrium makes the force on every section $P$, so the mean stress is $P/A$ however unevenly it is spread.
          options:
            equal:   { text: 'It is the same, since both sections carry the whole pull', when: true }
            greater: It is greater, since the stress is concentrated near a load
            less:    It is less, since only part of that section is working
    equivalence:
      parts:
        principle:
          ask: Two different sets of forces act in turn on the end face. What is needed for them to cause nearly the same stresses halfway along?
          why: Loads that are statically equivalent differ by a set that balances itself, and the effect of such a set stays near the end.
          options:
            equivalent: { text: The same resultant force and the same resultant moment, when: true }
            force:      The same resultant force, whatever its line of action
            area:       The same area of contact and the same greatest pressure
            points:     The same number of forces and the same points of action

parts:
  spread:
    kind: choice
    why: >-
      By Saint-Venant's principle the stress has evened out to $P/A$ about one width, here {{b}}, from the loaded end.
      Nearer than that it is still crowded in line with where the force enters.
    ask: How is the normal stress distributed over the cross-section {{x}} from $B$? Here $P/A$ is the pull divided by the area of the section.
    options:
      even:   { text: It is close to $P/A$ all the way across, when: x > b }
      middle: { text: It is well above $P/A$ at the middle, when: x < b }
      edges:  It is well above $P/A$ at the edges
      faded:  It is well below $P/A$ all the way across
  change:
    kind: choice
    why: >-
      Stresses near the end feel every change in how it is loaded. Those far from it feel only a change in the resultant force,
      or in its moment about the centre of the section.
    options:
      near:    { text: 'Near $B$, but not halfway along', when: true }
      far:     Halfway along, but not near $B$
      both:    Both near $B$ and halfway along
      neither: Neither near $B$ nor halfway along
  principle:
    kind: choice

examples:
  # Loads with the same resultant differ in their effect only within about one width of the end
  - set: { grip: middle, section: near, change: spread, question: reach, b: 80 mm, x: 8 mm }
    expect: { spread: middle, change: near, principle: width }
  - set: { grip: edges, section: near, change: offset, question: mean, b: 80 mm, x: 8 mm }
    expect: { spread: edges, change: both, principle: equal }
  - set: { grip: edges, section: far, change: pinch, question: equivalence, b: 80 mm, x: 240 mm }
    expect: { spread: even, change: near, principle: equivalent }
  - set: { grip: middle, section: far, change: added, question: reach, b: 80 mm, x: 240 mm }
    expect: { spread: even, change: both, principle: width }
