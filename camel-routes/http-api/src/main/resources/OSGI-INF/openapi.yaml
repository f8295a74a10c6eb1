openapi: 3.1.0
info:
  title: Atalaya
  version: "1"
  description: >-
    Times are ISO 8601 in UTC, and an unknown value is null. `x-role` is the least role that may call an operation.
    Objects may gain fields in later releases.
  license: {name: Apache-2.0, identifier: Apache-2.0}
security:
  - token: []
paths:
  /api/v1/terminals:
    get:
      operationId: terminals
      summary: The terminals, by serial, each with the time of its `lastFix` and when it was `lastHeard`
      x-role: viewer
      parameters:
        - {name: carrier, in: query, schema: {type: string}}
        - {name: model, in: query, description: The first 3 digits of the serial, schema: {type: string}}
        - {name: status, in: query, schema: {enum: [active, suspended, retired]}}
        - {name: silentFor, in: query, description: "Only those not heard for this long, such as 12h or 3d, or ever", schema: {type: string}}
        - {name: heardWithin, in: query, description: Only those heard less than this long ago, schema: {type: string}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/TerminalPage"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/terminals/{terminal}:
    get:
      operationId: terminal
      summary: One terminal, with its `bindings`, its `history` and its current `position`
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/terminalInPath"
        - $ref: "#/components/parameters/at"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/TerminalRecord"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/terminals/{terminal}/track:
    get:
      operationId: track
      summary: Its positions, oldest first, 10,000 to a page unless `limit` says less
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/terminalInPath"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/format"
      responses:
        "200": {$ref: "#/components/responses/Positions"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/vessels:
    get:
      operationId: vessels
      summary: The vessels, by CFR
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/VesselPage"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/vessel-search:
    get:
      operationId: searchVessels
      summary: The vessels that some words find, ours and foreign, whole matches first
      description: >-
        Looks in names, CFRs, call signs, markings, IMO numbers, MMSIs, serials and terminals' identities, whatever the case,
        accents, punctuation and order of the words. `key` is the CFR, or else the terminal's serial or the call sign.
      x-role: viewer
      parameters:
        - {name: text, in: query, schema: {type: string}}
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [items, total]
                properties:
                  total: {type: integer}
                  items:
                    type: array
                    items:
                      type: object
                      required: [key, vessel, ircs, kind]
                      properties:
                        key: {type: string}
                        vessel: {type: [string, "null"]}
                        ircs: {type: [string, "null"]}
                        kind: {enum: [with-terminal, foreign, no-terminal]}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/vessels/{cfr}:
    get:
      operationId: vessel
      summary: One vessel, ours or foreign, with its `history`; for an admin, with its `owner`
      x-role: viewer
      parameters:
        - {name: cfr, in: path, required: true, description: "A CFR, or a name or call sign that only one vessel has", schema: {type: string}}
        - $ref: "#/components/parameters/at"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/VesselRecord"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/imports:
    post:
      operationId: importRegister
      summary: Imports any file that `vms:import` takes, all or nothing
      x-role: admin
      parameters:
        - {name: dryRun, in: query, schema: {type: boolean}}
        - {name: name, in: query, description: "The file's name, for what is said of it", schema: {type: string}}
      requestBody:
        description: The file itself, CSV or xlsx, of at most 16 MB
        required: true
        content:
          application/octet-stream: {}
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/Import"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/positions:
    post:
      operationId: enterPosition
      summary: Enters a position by hand
      description: Each value is read as `vms:position-add` reads it.
      x-role: operator
      parameters:
        - {name: dryRun, in: query, description: "Say what was understood, and store nothing", schema: {type: boolean}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [terminal, time, lat, lon], properties: {terminal: {type: string}, time: {type: string}, lat: {type: string}, lon: {type: string}, speed: {type: string}, course: {type: string}, fishing: {type: string}}}
      responses:
        "200":
          description: A dry run, or the gateway had it already
          content:
            application/json: {schema: {$ref: "#/components/schemas/ManualPosition"}}
        "201":
          description: Created
          content:
            application/json: {schema: {$ref: "#/components/schemas/ManualPosition"}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: positions
      summary: The fleet's, a vessel's or a terminal's positions, oldest first, 10,000 to a page unless `limit` says less
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/terminal"
        - $ref: "#/components/parameters/zone"
        - $ref: "#/components/parameters/bbox"
        - $ref: "#/components/parameters/vessel"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/format"
      responses:
        "200": {$ref: "#/components/responses/Positions"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/positions/latest:
    get:
      operationId: latestPositions
      summary: Each terminal's current position, by serial
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/PositionPage"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/positions/arrivals:
    get:
      operationId: arrivals
      summary: Positions stored since the cursor, for a display that follows the fleet
      description: With no cursor, gives no items and the cursor of this moment. `next` is never null.
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/PositionPage"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/positions/{position}/withdrawal:
    post:
      operationId: withdrawPosition
      summary: Withdraws a manual position that was wrong. It stays on record
      x-role: operator
      parameters:
        - {name: position, in: path, required: true, description: The position's id, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [reason], properties: {reason: {type: string, maxLength: 1000}}}
      responses:
        "201":
          description: Created
          content:
            application/json: {schema: {$ref: "#/components/schemas/Correction"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/corrections:
    get:
      operationId: corrections
      summary: Corrections of stored positions, newest first
      description: "`from` and `to` are the positions' times. `vessel` matches the one that lost them and the one that gained them."
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/terminal"
        - $ref: "#/components/parameters/vessel"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/CorrectionPage"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/commands:
    get:
      operationId: commands
      summary: Commands, newest first
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/terminal"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/open"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/CommandPage"}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: issueCommand
      summary: Queues a command
      x-role: operator
      parameters:
        - name: Idempotency-Key
          in: header
          description: Repeating a key gives this token's first command again. With another body it is refused.
          schema: {type: string, maxLength: 200}
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/CommandRequest"}}
      responses:
        "202":
          description: Queued; `Location` is where to follow it
          content:
            application/json: {schema: {$ref: "#/components/schemas/Command"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/commands/{id}:
    get:
      operationId: command
      summary: One command
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/Command"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/commands/{id}/cancellation:
    post:
      operationId: cancelCommand
      summary: Gives up an open command. If it was sent, the terminal may still obey
      x-role: operator
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/Command"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/quarantine:
    get:
      operationId: quarantine
      summary: Refused frames, newest first
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/terminal"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/reason"
        - $ref: "#/components/parameters/sender"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/FramePage"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/quarantine/groups:
    get:
      operationId: quarantineGroups
      summary: Refused frames counted by sender and reason, the group with the newest frame first
      x-role: viewer
      parameters:
        - {name: text, in: query, description: "Part of the sender, or of the vessel's name or CFR", schema: {type: string}}
        - $ref: "#/components/parameters/terminal"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/reason"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/QuarantineGroupPage"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/quarantine/replay:
    post:
      operationId: replayQuarantine
      summary: Judges a page of the matching frames again, oldest first
      description: Repeat it with `next` as the `cursor` until that is null.
      x-role: operator
      parameters:
        - $ref: "#/components/parameters/terminal"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/reason"
        - $ref: "#/components/parameters/sender"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/Replay"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/frames/{id}:
    get:
      operationId: frame
      summary: One frame, with its decoded `fields` up to any `fault`. `fieldSentence`, `valueSentence` and `faultSentence` give their words by key
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/Frame"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/frames/{id}/replay:
    post:
      operationId: replayFrame
      summary: Judges a quarantined frame again; its `outcome` tells the result
      x-role: operator
      parameters:
        - $ref: "#/components/parameters/id"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/Frame"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/status:
    get:
      operationId: status
      summary: Each link, the store and the bus
      x-role: viewer
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/PartPage"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/editions:
    get:
      operationId: editions
      summary: Numbers that change when the register, the corrections or the zones do, so that a display knows when to read them again
      x-role: viewer
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [register, corrections, zones, time]
                properties:
                  register: {type: integer, format: int64}
                  corrections: {type: integer, format: int64}
                  zones: {type: [integer, "null"], format: int64, description: Null while their bundle is not running}
                  time: {type: string, format: date-time, description: The gateway's}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/session:
    delete:
      operationId: signOut
      summary: Signs a person out
      x-role: viewer
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {type: object}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: session
      summary: The token's name and role, the gateway's time, and the console's settings
      x-role: viewer
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/Session"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/openapi.yaml:
    get:
      operationId: openApi
      summary: This document
      x-role: viewer
      responses:
        "200": {description: OpenAPI, content: {application/yaml: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /metrics:
    get:
      operationId: metrics
      summary: Metrics for Prometheus
      x-role: viewer
      responses:
        "200": {description: The text exposition format, content: {text/plain: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /health:
    get:
      operationId: health
      summary: Whether frames can be stored and published
      security: []
      responses:
        "200": {description: '`{"status":"up"}`'}
        "503": {description: '`{"status":"down"}`'}
  /api/v1/sessions:
    post:
      operationId: signIn
      summary: Signs a person in
      description: >-
        The answer has a `token`, which serves as any other until `expires`. Repeated failures get 429.
        While the directory is down its people get 503, which is not counted as a failure.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [name, password], properties: {name: {type: string}, password: {type: string}}}
      responses:
        "201":
          description: Created
          content:
            application/json: {schema: {type: object}}
        default: {$ref: "#/components/responses/Problem"}
  /sentences/{language}.json:
    get:
      operationId: sentences
      summary: The wording of each `detailKey`
      security: []
      parameters:
        - {name: language, in: path, required: true, schema: {enum: [en, es]}}
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {type: object}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/positions/foreign:
    get:
      operationId: foreignPositions
      summary: Each foreign vessel's last position of the last 12 hours
      x-role: viewer
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/PositionPage"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/selection:
    get:
      operationId: selection
      summary: How every listing reads this period and this box
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/bbox"
      responses:
        "200":
          description: OK
          content:
            application/json: {schema: {$ref: "#/components/schemas/Selection"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/visits:
    get:
      operationId: visits
      summary: Each vessel's spells inside a zone or a box
      x-role: viewer
      parameters:
        - $ref: "#/components/parameters/zone"
        - $ref: "#/components/parameters/bbox"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: object}}}}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 100}}
    cursor: {name: cursor, in: query, description: The `next` of the page before, schema: {type: string}}
    from: {name: from, in: query, description: Inclusive, schema: {type: string}}
    to: {name: to, in: query, description: "Inclusive; a date means all of that day", schema: {type: string}}
    at: {name: at, in: query, description: The record as it was at this time, schema: {type: string}}
    open: {name: open, in: query, description: Only those still open, schema: {type: boolean}}
    terminal: {name: terminal, in: query, description: "A serial, IMEI or mobile number, or its vessel", schema: {type: string}}
    vessel: {name: vessel, in: query, description: "A CFR, or a name or call sign that only one vessel has", schema: {type: string}}
    zone: {name: zone, in: query, description: Only inside this zone, schema: {type: string}}
    bbox: {name: bbox, in: query, description: "Only inside WEST,SOUTH,EAST,NORTH; a west greater than the east crosses the antimeridian", schema: {type: string}}
    reason: {name: reason, in: query, schema: {enum: [unknown-terminal, terminal-suspended, cir-mismatch, address-mismatch, malformed, no-key, no-codec]}}
    sender: {name: sender, in: query, description: The `sender` of a group in quarantine, schema: {type: string}}
    format: {name: format, in: query, schema: {enum: [json, geojson, csv, xlsx, gpx], default: json}}
    terminalInPath: {name: terminal, in: path, required: true, description: "A serial, IMEI or mobile number, or its vessel", schema: {type: string}}
    id: {name: id, in: path, required: true, schema: {type: integer, format: int64}}
  responses:
    Positions:
      description: A page of positions
      headers:
        Link: {description: 'The next page, as `rel="next"`', schema: {type: string}}
        Withdrawn-Positions: {description: "How many of the period's manual positions were withdrawn and are left out, if any", schema: {type: integer}}
      content:
        application/json: {schema: {$ref: "#/components/schemas/PositionPage"}}
        application/geo+json: {}
        text/csv: {}
        application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
        application/gpx+xml: {}
    Problem:
      description: A refusal
      content:
        application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}
  schemas:
    Problem:
      type: object
      required: [title, status, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        detailKey: {type: [string, "null"], description: "See /sentences/{language}.json"}
        detailArguments: {type: [object, "null"]}
        field: {type: string, description: The parameter or field at fault}
        rows: {type: array, items: {type: string}, description: Every bad row of an import}
        rowSentences: {type: array, items: {$ref: "#/components/schemas/Sentence"}, description: The same rows by key}
    Sentence:
      type: object
      required: [key, arguments]
      properties:
        key: {type: string, description: "See /sentences/{language}.json"}
        arguments: {type: object, description: "Texts, or sentences themselves"}
    CommandRequest:
      type: object
      required: [terminal, type]
      description: The same as a request on the bus. The arguments of the type stand beside these.
      properties:
        terminal: {type: string}
        type: {enum: [poll, interval, start, stop, dump, send, cir-load, cir-delete, dnid-load, dnid-delete]}
        deadline: {type: string, examples: [2h]}
      examples:
        - {terminal: "011000001", type: interval, minutes: 60}
        - {terminal: "011000001", type: dump, from: "2026-03-01", to: "2026-03-02", every: 10m}
    Position:
      type: object
      required: [id, terminal, carrier, cfr, time, received, lat, lon, speed, course, fishing, event, code, source, frame, signal, antennaCurrent, detail, carried, clock]
      properties:
        id: {type: string}
        terminal: {type: [string, "null"]}
        carrier: {type: string}
        cfr: {type: [string, "null"]}
        time: {type: string, format: date-time}
        received: {type: string, format: date-time}
        lat: {type: [number, "null"]}
        lon: {type: [number, "null"]}
        speed: {type: [number, "null"]}
        course: {type: [integer, "null"]}
        fishing: {type: [boolean, "null"]}
        event: {type: string}
        code: {type: [integer, "null"]}
        source: {enum: [live, dump, serial, manual, foreign, history]}
        frame: {type: [integer, "null"], format: int64, description: "Null only for history, whose detail names its file and row"}
        signal: {type: [integer, "null"]}
        antennaCurrent: {type: [boolean, "null"]}
        detail: {type: [string, "null"]}
        carried: {type: [string, "null"], format: date-time, description: When the carrier took its frame; null only for history}
        effectiveTime: {type: string, format: date-time, description: "What listings, periods and zones go by: time or, with a wrong clock, the minute of carried"}
        clock: {enum: [ok, ahead, behind], description: Whether `time` can be true}
        flag: {type: [string, "null"], description: Of a foreign vessel}
        ircs: {type: [string, "null"], description: Of a foreign vessel}
        vessel: {type: [string, "null"], description: Of a foreign vessel}
        correction: {type: [integer, "null"], description: The id of the correction that gave it its `cfr`}
        port: {type: [string, "null"], description: "The port that it is in; only in latest, arrivals and foreign"}
    PositionPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Position"}}
        next: {type: [string, "null"]}
    ManualPosition:
      type: object
      required: [time, lat, lon, speed, course, fishing, cfr, lastFix, miles, warnings]
      properties:
        time: {type: string, format: date-time}
        lat: {type: number}
        lon: {type: number}
        speed: {type: [number, "null"]}
        course: {type: [integer, "null"]}
        fishing: {type: [boolean, "null"]}
        cfr: {type: [string, "null"], description: The vessel that carried the terminal at that time}
        lastFix: {type: [object, "null"], description: "That vessel's last position with a place up to that time or, with none, its first after it"}
        miles: {type: [number, "null"], description: From `lastFix`}
        warnings: {type: array, items: {type: object}, description: "Each a `detail`: why the place is doubtful, or a recipient that will not get it"}
        frame: {type: integer, format: int64, description: Not in a dry run}
        position: {type: string, description: Its id; not in a dry run}
    Selection:
      type: object
      required: [from, to, bbox]
      properties:
        from: {type: [string, "null"], format: date-time}
        to: {type: [string, "null"], format: date-time}
        bbox: {type: [array, "null"], items: {type: number}, description: "West, south, east and north"}
    Correction:
      type: object
      required: [id, kind, entered, actor, reason, terminal, from, to, formerCfr, cfr, formerTrack, track, position, positions]
      properties:
        id: {type: integer, format: int64}
        kind: {enum: [move, withdrawal, cfr]}
        entered: {type: string, format: date-time}
        actor: {type: string}
        reason: {type: [string, "null"]}
        terminal: {type: [string, "null"]}
        from: {type: string, format: date-time, description: The time of the first position that it corrects}
        to: {type: string, format: date-time, description: The time of the last}
        formerCfr: {type: [string, "null"]}
        cfr: {type: [string, "null"]}
        formerTrack: {type: string, description: "`formerCfr` or, with none, the terminal's serial or the foreign vessel's name"}
        track: {type: [string, "null"], description: The same for `cfr`; null for a withdrawal}
        position: {type: [string, "null"], description: The id of a withdrawn position}
        positions: {type: integer, description: How many it corrects}
        withdrawn: {type: [object, "null"], description: "The position that it withdrew, unless retention has removed it; only in the listing"}
        recipients:
          description: Those that had the position, or may have; only in the answer to a withdrawal
          type: array
          items: {type: object, properties: {recipient: {type: string}, sent: {type: integer}, tried: {type: integer}}}
    CorrectionPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Correction"}}
        next: {type: [string, "null"]}
    Terminal:
      type: object
      required: [serial, carrier, status, cfr, vessel, interval]
      properties:
        serial: {type: string}
        carrier: {type: string}
        status: {enum: [active, suspended, retired]}
        cfr: {type: [string, "null"]}
        vessel: {type: [string, "null"]}
        interval: {type: [integer, "null"]}
    TerminalRecord:
      allOf: [{$ref: "#/components/schemas/Terminal"}, {$ref: "#/components/schemas/History"}]
    TerminalPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Terminal"}}
        next: {type: [string, "null"]}
    Vessel:
      type: object
      required: [cfr, vessel]
      properties:
        cfr: {type: string}
        vessel: {type: [string, "null"]}
    VesselRecord:
      allOf: [{$ref: "#/components/schemas/Vessel"}, {$ref: "#/components/schemas/History"}]
      properties:
        foreign: {type: boolean}
        ownerUnknownBefore: {type: string}
    History:
      type: object
      properties:
        historyBegins: {type: [string, "null"]}
        history: {type: array, items: {$ref: "#/components/schemas/RegisterChange"}}
    RegisterChange:
      type: object
      required: [since, of, field, was, became, entered, actor]
      properties:
        since: {type: [string, "null"], description: "Null for a first value, which also covers earlier time"}
        of: {enum: [terminal, model, vessel, owner]}
        field: {type: string}
        was: {type: [string, "null"]}
        became: {type: [string, "null"]}
        entered: {type: string}
        actor: {type: string}
    VesselPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Vessel"}}
        next: {type: [string, "null"]}
    Command:
      type: object
      required: [id, terminal, type, arguments, state, revision, detail, requestedBy, requestId, requested, deadline, changed, attempts, reference]
      properties:
        id: {type: integer, format: int64}
        terminal: {type: string}
        type: {type: string}
        arguments: {type: object}
        state: {enum: [queued, sent, delivered, done, failed, expired, cancelled]}
        revision: {type: integer}
        detail: {type: string}
        detailKey: {type: [string, "null"], description: "See /sentences/{language}.json"}
        detailArguments: {type: [object, "null"]}
        requestedBy: {type: string}
        requestId: {type: [string, "null"]}
        requested: {type: string, format: date-time}
        deadline: {type: string, format: date-time}
        changed: {type: string, format: date-time}
        attempts: {type: integer}
        reference: {type: [string, "null"]}
    CommandPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Command"}}
        next: {type: [string, "null"]}
    Frame:
      type: object
      required: [frame, received, carrier, link, source, peer, address, terminal, outcome, reason, detail, released, header, size, hex]
      properties:
        frame: {type: integer, format: int64}
        received: {type: string, format: date-time}
        carrier: {type: string}
        link: {type: string}
        source: {type: string}
        peer: {type: string}
        address: {type: [string, "null"]}
        terminal: {type: [string, "null"]}
        outcome: {enum: [accepted, quarantined]}
        reason: {type: [string, "null"]}
        detail: {type: [string, "null"]}
        detailKey: {type: [string, "null"], description: "See /sentences/{language}.json"}
        detailArguments: {type: [object, "null"]}
        released: {type: [string, "null"], format: date-time}
        header: {type: object}
        size: {type: integer}
        hex: {type: string}
    FramePage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Frame"}}
        next: {type: [string, "null"]}
    QuarantineGroup:
      type: object
      required: [sender, reason, terminal, cfr, vessel, frames, first, last, newest]
      properties:
        sender: {type: string, description: "The terminal's serial; else what the frames gave, such as imei:300234010000010; else unread"}
        reason: {type: string}
        terminal: {type: [string, "null"]}
        cfr: {type: [string, "null"], description: The vessel that carried the terminal when the last frame came}
        vessel: {type: [string, "null"]}
        frames: {type: integer}
        first: {type: string, format: date-time}
        last: {type: string, format: date-time}
        newest: {type: integer, format: int64, description: The last frame's number}
    QuarantineGroupPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/QuarantineGroup"}}
        next: {type: [string, "null"]}
    Replay:
      type: object
      required: [replayed, outcomes, next]
      properties:
        replayed: {type: integer}
        outcomes: {type: object, additionalProperties: {type: integer}, description: "How many were `accepted`, and how many are still held for each reason"}
        next: {type: [string, "null"]}
    Part:
      type: object
      required: [name, state, reason, counts, lastTraffic]
      properties:
        name: {type: string}
        state: {enum: [up, degraded, down]}
        reason: {type: string}
        reasonKey: {type: string, description: "See /sentences/{language}.json"}
        reasonArguments: {type: object}
        counts: {type: object}
        lastTraffic: {type: [string, "null"], format: date-time}
    PartPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Part"}}
        next: {type: [string, "null"]}
    Session:
      type: object
      required: [name, role, time, tileUrl, tileAttribution]
      properties:
        name: {type: string}
        role: {enum: [viewer, operator, admin]}
        time: {type: string, format: date-time}
        tileUrl: {type: [string, "null"]}
        tileAttribution: {type: string}
    ImportOutcome:
      type: object
      required: [added, changed, replaced, unchanged, details]
      properties:
        added: {type: array, items: {type: string}, description: Serials or CFRs}
        changed: {type: object, description: The columns that change of each}
        replaced: {type: array, items: {type: string}}
        unchanged: {type: integer}
        details:
          description: Of the first 1,000 that are added, and the first 1,000 that are changed
          type: array
          items:
            type: object
            properties:
              name: {type: string, description: A serial or a CFR}
              vessel: {type: [string, "null"]}
              was: {type: [object, "null"], description: The old values of the columns that change; null if it is added}
              becomes: {type: object}
              withheld: {type: array, items: {type: string}, description: "The owner's columns that change, whose values are not told"}
    Import:
      type: object
      required: [kind, dryRun, terminals, vessels, ignoredColumns, remarks]
      properties:
        kind: {type: string}
        dryRun: {type: boolean}
        terminals: {$ref: "#/components/schemas/ImportOutcome"}
        vessels: {$ref: "#/components/schemas/ImportOutcome"}
        ignoredColumns: {type: array}
        remarks: {type: array, description: A sentence for anything else that was passed over or guessed}
        remarkSentences: {type: array, items: {$ref: "#/components/schemas/Sentence"}, description: The same remarks by key}
