# `sirna check` fails here: the program has an exception that the document does not mention.
version: 1
pairs:
  - name: federal-tax
    doc: docs/federal-tax.md
    code: rules/federal-tax.bl
    variables:
      income: {description: Taxable income in dollars}
      tax: {description: Federal income tax owed in dollars}
    inputs: {sin: integer}
    bounds: [income >= 0]
    ignore:
      - This page explains how we work out the federal tax that appears on your statement.
      - Questions about your statement go to the payroll team.
