version: 1
pairs:
- doc: a.md  # why
  code: a.bl
  mappings:
  ignore:
  - |
    Two
    lines
