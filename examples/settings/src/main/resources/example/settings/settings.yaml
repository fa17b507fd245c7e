type: object
required: [region]
additionalProperties: false
properties:
  region: {type: string, pattern: "^[a-z]{2}$", description: Where to run}
  expires: {type: string, format: date, description: The last day}
  db:
    type: object
    default: {}
    properties:
      port: {type: integer, maximum: 65535, default: 5432, description: The database's port}
