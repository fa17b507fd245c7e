type: object
properties:
  text: {type: string, minLength: 1, description: The new text}
  done: {type: boolean, description: Whether it is done}
additionalProperties: false
