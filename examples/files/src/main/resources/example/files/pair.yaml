type: array
items: {type: string, format: path, title: path}
minItems: 2
maxItems: 2
