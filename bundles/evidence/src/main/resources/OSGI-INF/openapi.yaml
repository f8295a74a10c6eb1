paths:
  /api/v1/vessels/{cfr}/evidence:
    get:
      operationId: caseFile
      summary: A signed case file, with the owner's details only for an admin
      x-role: operator
      parameters:
        - {name: cfr, in: path, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - {name: language, in: query, schema: {enum: [es, en], default: es}}
        - {name: timestamp, in: query, description: False signs without the authority's time stamp, schema: {type: boolean, default: true}}
      responses:
        "200": {description: OK, content: {application/zip: {}}}
        default: {$ref: "#/components/responses/Problem"}
