type: object
properties:
  number: {type: integer}
  kind: {enum: [added, edited, deleted]}
  todo: {$ref: todo.yaml}
required: [number, kind, todo]
additionalProperties: false
