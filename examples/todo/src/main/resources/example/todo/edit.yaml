type: object
properties:
  id: {$ref: "id.yaml#/properties/id"}
  text: {type: string, minLength: 1, description: The new text}
  done: {type: boolean, description: Whether it is done}
required: [id]
additionalProperties: false
