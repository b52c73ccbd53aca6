version: 1
pairs:
  - name: commission
    doc: commission.md
    code: commission.bl
    variables:
      Sales: {step: 0.01, description: Quarterly sales in dollars}
      Commission: {description: Commission paid in dollars}
    bounds: [Sales >= 0]
