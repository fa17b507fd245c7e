type: object
properties:
  text: {type: string, minLength: 1, description: What is to be done}
required: [text]
additionalProperties: false
