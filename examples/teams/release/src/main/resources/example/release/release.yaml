$defs:
  Options:
    type: object
    properties:
      # A path is an option, so that a caller of the server cannot choose it.
      versionFile: {type: string, format: path, default: VERSION}
      verbose: {type: boolean, default: false, description: Say which file is written}

  Bump:
    type: object
    additionalProperties: false
    properties:
      part: {enum: [major, minor, patch], default: patch, x-cli: {position: 0}}

  Bumped:
    type: object
    required: [from, to]
    additionalProperties: false
    properties:
      from: {type: string}
      to: {type: string}
