$defs:
  Todo:
    type: object
    properties:
      id: {type: integer}
      text: {type: string}
      done: {type: boolean}
    required: [id, text, done]
    additionalProperties: false

  TodoList:
    type: array
    items: {$ref: '#/$defs/Todo'}

  Filter:
    type: object
    properties:
      done: {type: boolean, description: Show only those that are done or not done}
    additionalProperties: false

  NewTodo:
    type: object
    properties:
      text: {type: string, minLength: 1, description: What is to be done}
    required: [text]
    additionalProperties: false

  Id: {type: integer, minimum: 1, maximum: 9007199254740991, description: Which to-do}

  TodoId:
    type: object
    properties:
      id: {$ref: '#/$defs/Id'}
    required: [id]
    additionalProperties: false

  Edit:
    type: object
    properties:
      id: {$ref: '#/$defs/Id'}
      text: {type: string, minLength: 1, description: The new text}
      done: {type: boolean, description: Whether it is done}
    required: [id]
    additionalProperties: false

  Change:
    type: object
    properties:
      number: {type: integer}
      kind: {enum: [added, edited, deleted]}
      todo: {$ref: '#/$defs/Todo'}
    required: [number, kind, todo]
    additionalProperties: false

  After:
    type: object
    properties:
      after:
        type: integer
        minimum: 0
        maximum: 9007199254740991
        description: Start after the change of this number; without it, from now
    additionalProperties: false
