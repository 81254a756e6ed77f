format: 1
title: Homework 3, axial loading
seed: 7    # leave this out for a real class, and a secret one is made
due: 2027-03-20 23:59
problems:
  - { template: stepped-bar, points: 10 }
  - { template: rod-with-gap, points: 10 }
  - { template: design-for-area, points: 10 }
