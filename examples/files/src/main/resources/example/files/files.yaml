$defs:
  Options:
    type: object
    properties:
      journal:
        type: string
        format: path
        description: Add a line to this file for each change
        x-cli: {env: FILES_JOURNAL}
      verbose: {type: boolean, default: false, description: Say what is changed}

  OneFile:
    type: string
    format: path
    title: path

  TwoFiles:
    type: array
    items: {$ref: '#/$defs/OneFile'}
    minItems: 2
    maxItems: 2

  SomeFiles:
    type: array
    items: {$ref: '#/$defs/OneFile'}
    minItems: 1

  Count:
    type: object
    properties: {path: {type: string}, lines: {type: integer}}
    required: [path, lines]
    additionalProperties: false

  Counts:
    type: array
    items: {$ref: '#/$defs/Count'}

  Write:
    type: object
    properties:
      path: {type: string, format: path, x-cli: {position: 0}}
      text: {type: string, contentMediaType: text/plain, description: 'What to write; without it, stdin'}
    required: [path]
    additionalProperties: false

  Sign:
    type: object
    properties:
      path: {type: string, format: path, x-cli: {position: 0}}
      key: {type: string, format: password, minLength: 1}
      algorithm: {type: string, default: HmacSHA256}
    required: [path, key]
    additionalProperties: false
