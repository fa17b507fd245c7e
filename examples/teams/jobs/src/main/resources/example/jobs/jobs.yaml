$defs:
  Options:
    type: object
    properties:
      verbose: {type: integer, default: 0, description: Say more, x-cli: {alias: v, count: true}}

  Job:
    type: object
    required: [command]
    additionalProperties: false
    properties:
      timeout: {type: string, format: duration, default: PT10M, x-cli: {alias: [t, limit]}}
      command:
        type: array
        items: {type: string}
        minItems: 1
        x-cli: {position: 0, rest: true}
