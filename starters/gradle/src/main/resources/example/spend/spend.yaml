$defs:
  Currency: {enum: [EUR, USD, GBP]}

  NewExpense:
    type: object
    required: [amount]
    additionalProperties: false
    properties:
      amount: {type: number, exclusiveMinimum: 0, description: What it cost, x-cli: {position: 0}}
      currency: {$ref: '#/$defs/Currency', default: EUR}
      people: {type: integer, minimum: 1, maximum: 100, default: 1, description: How many share it}

  Share:
    type: object
    required: [each, currency]
    additionalProperties: false
    properties:
      each: {type: number}
      currency: {$ref: '#/$defs/Currency'}
