type: object
properties:
  journal:
    type: string
    format: path
    description: Add a line to this file for each change
    x-cli: {env: FILES_JOURNAL}
  verbose: {type: boolean, default: false, description: Say what is changed}
