type: object
properties:
  after:
    type: integer
    minimum: 0
    maximum: 9007199254740991
    description: Start after the change of this number; without it, from now
additionalProperties: false
