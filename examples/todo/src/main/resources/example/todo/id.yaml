type: object
properties:
  id: {type: integer, minimum: 1, maximum: 9007199254740991, description: Which to-do}
required: [id]
additionalProperties: false
