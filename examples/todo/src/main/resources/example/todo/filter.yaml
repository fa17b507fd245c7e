type: object
properties:
  done: {type: boolean, description: Show only those that are done or not done}
additionalProperties: false
