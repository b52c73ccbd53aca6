# Free prose, which the built-in reader declines. Its reading is pinned in .sirna/late-fee.bl,
# so no model is needed. Reword the document, and the pin must be reviewed and made again.
version: 1
pairs:
  - name: late-fee
    doc: docs/late-fee.md
    code: rules/late-fee.bl
    variables:
      amount: {description: Unpaid amount in dollars}
      days_overdue: {type: integer, description: Days since the due date}
      is_charity: {type: boolean, description: Whether the customer is a registered charity}
      fee: {description: Late fee in dollars}
    bounds: [amount > 0, days_overdue >= 0]
    examples:
      - {inputs: {amount: 1000, days_overdue: 61, is_charity: false}, outputs: {fee: 40}}
