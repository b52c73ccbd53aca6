# Every key of version 1. Each later release must read this file to the same meaning: never edit it.
version: 1
formalize:
  reader: false
  threshold: 0.75
  repairs: 1
  models:
    - {provider: anthropic, model: first, samples: 3, max_tokens: 4000}
    - {provider: openai, model: second, endpoint: local}
defaults:
  tolerance: "0.01"
  bounds: [income >= 0]
pairs:
  - name: federal
    doc: docs/tax.md#federal
    code: rules/federal.bl
    variables:
      Income: {type: number, step: 0.01, description: Taxable income in dollars}
      Status: {type: enum, values: [single, joint]}
      Children: {type: integer}
      Resident: {type: boolean}
      Tax: {}
    outputs: {Tax: final_tax}
    mappings: {Income: income_cents / 100}
    inputs: {sin: integer}
    bounds: [Income >= 0, "min(Children, 9) >= 0"]
    tolerance: 0.005
    ignore: ["Questions? Write to support."]
    examples:
      - {inputs: {Income: 1000, Status: single}, outputs: {Tax: 145}}
      - {inputs: {Income: -1}, outputs: {Tax: null}}
    suppressions:
      - when: sin >= 900000000
        reason: Temporary workers are taxed under other rules.
        expect: 0
        expires: 2031-12-31
        output: Tax
  - name: "state-{state}"
    doc: "states/{state}/rates.txt"
    code: "states/{state}/tax.bl"
  - name: state-ab
    doc: states/ab/rates.smt2
    code: states/ab/tax.bl
    variables: states/ab/spec.json
    bounds: states/ab/bounds.json
  - {doc: docs/fee.csv, code: rules/fee.bl}
