type: object
properties:
  id: {type: integer}
  text: {type: string}
  done: {type: boolean}
required: [id, text, done]
additionalProperties: false
