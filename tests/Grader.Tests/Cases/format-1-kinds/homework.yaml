format: 1
title: Every kind of part
seed: 7
problems:
  - { template: stock-diameter, points: 6 }
  - { template: bracket-in-symbols, points: 4 }
  - { template: diagrams-between-walls, points: 5 }
