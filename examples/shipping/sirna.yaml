# A table by weight and zone, which the built-in reader takes with no model.
version: 1
pairs:
  - name: shipping
    doc: docs/shipping.md
    code: rules/shipping.bl
    variables:
      weight: {description: Parcel weight in kilograms}
      zone: {type: integer, description: Delivery zone}
      price: {description: Shipping price in dollars}
    mappings: {weight: weight_g / 1000}
    bounds:
      - weight > 0 and weight <= 20
      - zone >= 1 and zone <= 3
