type: object
properties:
  path: {type: string, format: path, x-cli: {position: 0}}
  key: {type: string, format: password, minLength: 1}
  algorithm: {type: string, default: HmacSHA256}
required: [path, key]
additionalProperties: false
