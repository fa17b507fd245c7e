openapi: 3.0.3
paths:
  /notes:
    get: {operationId: list}
    post:
      operationId: upload
      requestBody:
        content:
          multipart/form-data:
            schema: {properties: {file: {type: string, format: binary}}}
