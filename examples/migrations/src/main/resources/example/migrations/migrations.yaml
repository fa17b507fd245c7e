$defs:
  Location:
    type: object
    properties:
      database:
        type: string
        description: The database's file, without its ending
        format: path
        pattern: '^[^;]+$'
        x-cli: {env: MIGRATIONS_DATABASE}
      folder:
        type: string
        description: The folder of SQL files; without it, five samples
        format: directory-path
        x-cli: {env: MIGRATIONS_FOLDER}
    additionalProperties: false

  Filter:
    type: object
    properties:
      status: {description: Show only these, enum: [executed, pending], x-cli: {alias: s}}
    additionalProperties: false

  Apply:
    anyOf:
      - type: object
        description: All that are pending
        properties: {}
        additionalProperties: false
      - type: object
        properties:
          to: {type: string, description: The last migration to apply}
        required: [to]
        additionalProperties: false
      - type: object
        properties:
          step: {type: integer, description: How many to apply, minimum: 1}
        required: [step]
        additionalProperties: false

  Draft:
    type: object
    properties:
      name: {type: string, description: The migration's name, pattern: '^[\w-]+$'}
      content: {type: string, description: Its SQL, minLength: 1}
    required: [name, content]
    additionalProperties: false

  ByName:
    type: object
    properties:
      name: {type: string, description: The name to look for}
    required: [name]
    additionalProperties: false

  ByContent:
    type: object
    properties:
      searchTerm: {type: string, description: The text to look for, x-cli: {alias: q}}
    required: [searchTerm]
    additionalProperties: false
