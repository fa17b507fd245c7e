type: array
items: {$ref: todo.yaml}
