paths:
  /api/v1/remarks:
    get:
      operationId: remarks
      summary: The remarks on vessels, newest first
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200": {description: A page of remarks}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: addRemark
      summary: Adds a remark, given its `vessel` and `words`
      x-role: operator
      responses:
        "201": {description: The remark}
        default: {$ref: "#/components/responses/Problem"}
