format: 1
title: Beam that comes down on a post
tags: [indeterminate, rigid-beam, gap]
difficulty: hard

params:
  first: { material: [steel] }
  mat:   { material: [aluminium, brass, bronze] }
  P:     { from: 18 kN, to: 55 kN, step: 0.5 kN }
  a:     { from: 600 mm, to: 1000 mm, step: 50 mm }
  b:     { from: 400 mm, to: 700 mm, step: 50 mm }
  c:     { from: 300 mm, to: 600 mm, step: 50 mm }
  L:     { from: 900 mm, to: 1500 mm, step: 50 mm }
  h:     { from: 500 mm, to: 700 mm, step: 25 mm }
  d:     { choose: [18 mm, 20 mm, 22 mm, 24 mm, 27 mm] }
  A_p:   { from: 250 mm^2, to: 600 mm^2, step: 25 mm^2 }
  gap:   { from: 0.15 mm, to: 0.4 mm, step: 0.05 mm, symbol: \Delta }
  way:   { choose: { right: 1, left: -1 } }

model:
  joints:
    A: [0, 0]
    B: [way*a, 0]
    C: [way*(a + b), 0]
    D: [way*(a + b + c), 0]
  rigid: { beam: [A, B, C, D] }
  members:
    rod:  { material: first, diameter: d }
    post: { joints: [F, G], material: mat, area: A_p }
  supports: { A: fixed, E: fixed, G: fixed }
  loads:
    - { at: D, fy: -P }

# In both cases the load closes the gap with plenty to spare, and the rod keeps a good share of its moment.
vary:
  inner:
    rod:
      model:
        joints: { E: [way*a, L], F: [way*(a + b), -gap], G: [way*(a + b), -gap - h] }
        members: { rod: { joints: [B, E] } }
        gaps: { seat: { at: C, against: F, toward: -y, size: gap } }
      require: released(seat, uy(C)) < -2.2*gap and force(rod)*a > 0.4*P*(a + b + c)
    post:
      model:
        joints: { E: [way*(a + b), L], F: [way*a, -gap], G: [way*a, -gap - h] }
        members: { rod: { joints: [C, E] } }
        gaps: { seat: { at: B, against: F, toward: -y, size: gap } }
      require: released(seat, uy(B)) < -2.2*gap and force(rod)*(a + b) > 0.4*P*(a + b + c)

require:
  - contact(seat) > 0.15*P
  - stress(rod) < 0.6*first.yield and max_stress(post) < 0.5*mat.yield

statement: |
  A rigid beam $ABCD$ in a loading bay turns on a smooth pin at $A$ and hangs level from a steel rod ($E$ = {{first.E}}), {{d}}
  in diameter. Unloaded, it is {{gap}} clear of the top of a post of {{mat}} ($E$ = {{mat.E}}), which is {{h}} tall and has a
  cross-sectional area of {{A_p}}. A load of {{P}} at $D$ then closes the gap and presses the beam onto the post. The post does
  not buckle; neglect the weights of the beam, the rod and the post.

parts:
  Frod:  { ask: Axial force in the rod, value: force(rod), unit: kN }
  Fpost: { ask: Axial force in the post, value: force(post), unit: kN }
  spost: { ask: Normal stress in the post, value: stress(post), unit: MPa }
  vD:    { ask: Vertical displacement of $D$, value: uy(D), unit: mm }

examples:
  # With k = E A / L and x measured from A, the beam turns by (P x_D + k_post gap x_post) / (k_rod x_rod^2 + k_post x_post^2)
  - set: { inner: rod, mat: aluminium, P: 30 kN, a: 900 mm, b: 600 mm, c: 500 mm, L: 1200 mm, h: 600 mm, d: 20 mm, A_p: 600 mm^2, gap: 0.4 mm, way: right }
    expect: { Frod: 24.04 kN, Fpost: -25.57 kN, spost: -42.62 MPa, vD: -1.020 mm }
  - set: { inner: post, mat: aluminium, P: 30 kN, a: 900 mm, b: 600 mm, c: 500 mm, L: 1200 mm, h: 600 mm, d: 20 mm, A_p: 600 mm^2, gap: 0.4 mm, way: left }
    expect: { Frod: 38.35 kN, Fpost: -2.758 kN, spost: -4.597 MPa, vD: -0.9764 mm }
