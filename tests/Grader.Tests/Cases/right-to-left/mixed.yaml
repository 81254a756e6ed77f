format: 1
title: AB قضيب طوله 2 m
params:
  P: { from: 20 kN, to: 60 kN, step: 0.5 kN }
  s: -45 MPa
  E: 200 GPa
statement: |
  $AB$ قضيب فولاذي (معامل مرونته $E$ = {{E}}) تؤثر فيه قوة مقدارها {{P}}، وإجهاده الأولي {{s}}. النسبة (a + b)/2 تساوي 50%، والرمز $\sigma_{\text{حد الخضوع}} = 1$ معروف، ويسمى Young's modulus بالإنجليزية.

  1. احسب القوة عند $A$.
  2. $E$ = {{E}}

  | المادة | $E$ |
  |---|---|
  | فولاذ | {{E}} |

  מוט פלדה באורך 300 mm, בקוטר 12 mm.

  The word قضيب فولاذي means a steel rod 200 mm long.
parts:
  F: { ask: $F$ القوة في القضيب, value: P, unit: kN }
  kind:
    kind: choice
    ask: ما نوع القوة؟
    options:
      pull: { text: "شد مقداره {{P}}", when: true }
      push: ضغط
      bare: 12 kN
