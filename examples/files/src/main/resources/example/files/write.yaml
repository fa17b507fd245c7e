type: object
properties:
  path: {type: string, format: path, x-cli: {position: 0}}
  text: {type: string, contentMediaType: text/plain, description: 'What to write; without it, stdin'}
required: [path]
additionalProperties: false
