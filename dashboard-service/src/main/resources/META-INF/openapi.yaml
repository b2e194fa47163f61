openapi: 3.1.0
info:
  title: Wallflux
  version: "1"
  description: >-
    Every route at the dashboard's address, those that it forwards included. Values are in SI units, times in ISO 8601,
    and what is not known is null. Later versions may add fields. The topics are described in /schemas/asyncapi.yaml.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: /
security:
  - token: []
  - {}
tags:
  - {name: fleet, description: Queries over all the walls. They need the role read.}
  - {name: results, description: One wall's results. They need the role read.}
  - {name: walls, description: Definitions that ingest-service keeps. Changes need the role admin.}
  - {name: readings, description: Sending readings to ingest-service. It needs the role write.}
  - {name: plans, description: Campaigns not yet run. Planning needs the role read.}
  - {name: descriptions}

paths:
  /api/v1/walls:
    get:
      tags: [fleet]
      operationId: listWalls
      summary: The fleet, paged, sorted and filtered
      parameters:
        - $ref: "#/components/parameters/only"
        - $ref: "#/components/parameters/search"
        - $ref: "#/components/parameters/building"
        - $ref: "#/components/parameters/status"
        - $ref: "#/components/parameters/alert"
        - $ref: "#/components/parameters/sort"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: A page of walls
          content:
            application/json:
              schema:
                type: object
                required: [items, next, total]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Row"}}
                  next: {$ref: "#/components/schemas/Next"}
                  total: {type: integer, description: How many walls match.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls.csv:
    get:
      tags: [fleet]
      operationId: exportWalls
      summary: Every wall that matches, as CSV
      parameters:
        - $ref: "#/components/parameters/only"
        - $ref: "#/components/parameters/search"
        - $ref: "#/components/parameters/building"
        - $ref: "#/components/parameters/status"
        - $ref: "#/components/parameters/alert"
        - $ref: "#/components/parameters/sort"
      responses:
        "200": {$ref: "#/components/responses/Csv"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/fleet:
    get:
      tags: [fleet]
      operationId: getFleet
      summary: Counts by status, alert and building, and the spread of U
      parameters:
        - $ref: "#/components/parameters/only"
        - $ref: "#/components/parameters/search"
        - $ref: "#/components/parameters/building"
        - $ref: "#/components/parameters/status"
        - $ref: "#/components/parameters/alert"
      responses:
        "200":
          description: The walls that match, in sum
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overview"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts:
    get:
      tags: [fleet]
      operationId: listOpenAlerts
      summary: The open alerts, newest first
      parameters:
        - $ref: "#/components/parameters/only"
        - $ref: "#/components/parameters/search"
        - $ref: "#/components/parameters/building"
        - $ref: "#/components/parameters/status"
        - $ref: "#/components/parameters/alert"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: A page of alerts, each with its wall's name and building
          content:
            application/json:
              schema:
                type: object
                required: [items, next, total]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      required: [name, building, alert]
                      properties:
                        name: {type: [string, "null"]}
                        building: {type: [string, "null"]}
                        alert: {$ref: ../schemas/alert.json}
                  next: {$ref: "#/components/schemas/Next"}
                  total: {type: integer}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/walls/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [walls]
      operationId: getWall
      summary: A wall's definition
      responses:
        "200": {$ref: "#/components/responses/Wall"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      tags: [walls]
      operationId: putWall
      summary: Makes a wall, or replaces its whole definition
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Definition"}
      responses:
        "200": {$ref: "#/components/responses/Wall"}
        "201": {$ref: "#/components/responses/Wall"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [walls]
      operationId: deleteWall
      summary: Deletes a wall with its readings and results
      responses:
        "204": {description: Deleted}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/walls/{id}/summary:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: getSummary
      summary: A wall's row with its newest events
      responses:
        "200":
          description: The summary
          content:
            application/json:
              schema:
                type: object
                required: [wall, posterior, information_gain, has_blocks]
                properties:
                  wall: {$ref: "#/components/schemas/Row"}
                  posterior: {oneOf: [{$ref: ../schemas/posterior.json}, {type: "null"}]}
                  information_gain: {oneOf: [{$ref: ../schemas/information-gain.json}, {type: "null"}]}
                  has_blocks: {type: boolean, description: Whether the wall has blocks and a report yet.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/posterior:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: getPosterior
      summary: The newest posterior, as it was published; 404 before the first
      responses:
        "200":
          description: The event
          content:
            application/json:
              schema: {$ref: ../schemas/posterior.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/information-gain:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: getInformationGain
      summary: The newest information-gain event, as it was published; 404 before the first
      responses:
        "200":
          description: The event
          content:
            application/json:
              schema: {$ref: ../schemas/information-gain.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/posteriors:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: listPosteriors
      summary: The posteriors by the end of their window, newest first
      description: By default every one of the wall's last 7 days, then each day's last back to 400 days.
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: A page of events
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: ../schemas/posterior.json}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/alerts:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: listAlerts
      summary: The last 500 alerts raised and cleared, newest first
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: A page of events
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: ../schemas/alert.json}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/rejected:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: listRejected
      summary: The last 200 rejections within 30 days, newest first
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: A page of events
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: ../schemas/rejected.json}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/blocks:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: getBlocks
      summary: The newest window's block averages, and the fluxes that the fit predicts
      responses:
        "200":
          description: The blocks
          content:
            application/json:
              schema:
                type: object
                required: [wall, window, values, prediction]
                properties:
                  wall: {type: string}
                  window: {$ref: "../schemas/posterior.json#/properties/window"}
                  values: {$ref: "#/components/schemas/Series"}
                  prediction:
                    type: [object, "null"]
                    description: On blocks that may be longer than the window's. 1.96 sd give a 95 % band.
                    required: [window, mean, sd]
                    properties:
                      window: {$ref: "../schemas/posterior.json#/properties/window"}
                      mean: {$ref: "#/components/schemas/Series"}
                      sd: {$ref: "#/components/schemas/Series"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/blocks.csv:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: exportBlocks
      summary: The newest window's block averages, as a file that `wallflux analyze` reads
      responses:
        "200": {$ref: "#/components/responses/Csv"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/report:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: getReport
      summary: The report on the newest window
      parameters:
        - {name: units, in: query, schema: {type: string, enum: [si, us], default: si}}
      responses:
        "200":
          description: One self-contained page
          content:
            text/html:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/walls/{id}/readings:
    parameters:
      - $ref: "#/components/parameters/id"
    post:
      tags: [readings]
      operationId: sendReadings
      summary: Readings or a logger's file for one wall
      description: A body of any type but JSON's is a file, to which the query applies. Any body may be gzipped.
      parameters:
        - $ref: "#/components/parameters/reading"
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, items: {$ref: ../schemas/reading.json}}
          application/x-ndjson:
            schema: {type: string}
          text/csv:
            schema: {type: string}
          application/octet-stream: {}
          multipart/form-data:
            schema: {type: object, description: "Parts named file, each followed by fields with its own options."}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/readings:
    post:
      tags: [readings]
      operationId: sendAnyReadings
      summary: Readings that name their wall, SenML, or Telegraf's JSON
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: [array, object]}
          application/senml+json:
            schema: {type: array}
          application/x-ndjson:
            schema: {type: string}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/preview:
    post:
      tags: [readings]
      operationId: previewFile
      summary: How a file would be read; nothing is stored
      parameters:
        - $ref: "#/components/parameters/reading"
      requestBody:
        required: true
        content:
          application/octet-stream: {}
          multipart/form-data:
            schema: {type: object, description: "Parts named file, each followed by fields with its own options."}
      responses:
        "200":
          description: The preview
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Preview"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/sensors:
    get:
      tags: [walls]
      operationId: listUnmappedSensors
      summary: Sensors that were seen but that no wall maps
      parameters:
        - {name: search, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1}}
      responses:
        "200":
          description: The sensors
          content:
            application/json:
              schema:
                type: object
                required: [items, truncated]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      required: [name, source, seen]
                      properties:
                        name: {type: string}
                        field: {type: [string, "null"]}
                        source: {type: string}
                        value: {description: The last value seen.}
                        seen: {type: string, format: date-time}
                  truncated: {type: boolean, description: Whether more match than the limit.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v2/write:
    post:
      tags: [readings]
      operationId: writeInfluxV2
      summary: InfluxDB 2's write route
      parameters:
        - {name: precision, in: query, schema: {type: string, enum: [ns, us, ms, s], default: ns}}
      requestBody: {$ref: "#/components/requestBodies/Lines"}
      responses:
        "204": {description: Kafka has the readings}
        default: {$ref: "#/components/responses/Problem"}
  /write:
    post:
      tags: [readings]
      operationId: writeInfluxV1
      summary: InfluxDB 1's write route
      parameters:
        - {name: precision, in: query, schema: {type: string, enum: ["n", ns, u, us, ms, s, m, h], default: ns}}
        - {name: p, in: query, description: "A token, as InfluxDB 1's clients send it.", schema: {type: string}}
      requestBody: {$ref: "#/components/requestBodies/Lines"}
      responses:
        "204": {description: Kafka has the readings}
        default: {$ref: "#/components/responses/Problem"}
  /health:
    get:
      tags: [readings]
      operationId: influxHealth
      summary: What InfluxDB's clients call to see that writes are taken
      responses:
        "200":
          description: They are. While Kafka is away the same body comes with 503
          content:
            application/json:
              schema:
                type: object
                required: [name, status, message, checks, version]
                properties:
                  name: {type: string}
                  status: {enum: [pass, fail]}
                  message: {type: string}
                  checks: {type: array}
                  version: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /ping:
    get:
      tags: [readings]
      operationId: ping
      summary: What InfluxDB's clients call to see that the server is there
      parameters:
        - {name: verbose, in: query, description: Asks for 200 and a body., schema: {type: string}}
      responses:
        "200":
          description: It is there
          content:
            application/json:
              schema: {type: object, required: [version], properties: {version: {type: string}}}
        "204": {description: It is there. X-Influxdb-Version has the version that it acts as}
        default: {$ref: "#/components/responses/Problem"}
    head:
      tags: [readings]
      operationId: pingHead
      summary: The same as GET
      responses:
        "204": {description: It is there}

  /api/v1/plans:
    post:
      tags: [plans]
      operationId: plan
      summary: What campaigns not yet run are expected to teach
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PlanRequest"}
      responses:
        "200":
          description: The plan, from simulation
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Plan"}
        default: {$ref: "#/components/responses/Problem"}

  /schemas/{name}:
    get:
      tags: [descriptions]
      operationId: getSchema
      summary: asyncapi.yaml, or a JSON Schema such as posterior.json
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The file
          content:
            application/json:
              schema: {type: object}
            application/yaml:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}

components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: A configured token, or an OIDC access token. None is needed on loopback with no access configured.

  parameters:
    id:
      {name: id, in: path, required: true, schema: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9._:-]{0,127}$"}}
    only: {name: id, in: query, description: Only the wall with this id., schema: {type: string}}
    search:
      {name: search, in: query, description: "Text within the id, name or building, in any case.", schema: {type: string}}
    building: {name: building, in: query, description: A building's exact name., schema: {type: string}}
    status: {name: status, in: query, schema: {$ref: "#/components/schemas/Status"}}
    alert:
      name: alert
      in: query
      description: A kind of open alert; or `sensor` for any about a sensor; or `problem` for any but `converged`.
      schema: {type: string}
    sort:
      name: sort
      in: query
      description: With a minus in front, descending. Unknown values come last either way.
      schema: {type: string, pattern: "^-?(id|name|building|status|u|r|c|time|alerts)$", default: id}
    limit:
      {name: limit, in: query, description: More than 1000 gives 1000., schema: {type: integer, minimum: 1, default: 100}}
    cursor: {name: cursor, in: query, description: As `next` holds it., schema: {type: string}}
    reading:
      name: options
      in: query
      style: form
      explode: true
      description: How to read a file, as the flags of `wallflux analyze` say it. Each property is a query parameter.
      schema:
        type: object
        properties:
          name: {type: string, description: The file's name for messages.}
          map: {type: array, items: {type: string}, description: CHANNEL=COLUMN}
          zone: {type: string}
          from: {type: string}
          to: {type: string}
          start: {type: string}
          date-order: {type: string, enum: [dmy, mdy, ymd]}
          unit: {type: array, items: {type: string}, description: CHANNEL=UNIT}
          sensitivity: {type: array, items: {type: string}, description: CHANNEL=NUMBER}
          scale: {type: array, items: {type: string}, description: CHANNEL=FACTOR}
          offset: {type: array, items: {type: string}, description: CHANNEL=NUMBER}
          sign: {type: array, items: {type: string}, description: CHANNEL=-1}
          decimal: {type: string, enum: [point, comma]}
          delimiter: {type: string, enum: [comma, semicolon, tab, pipe, space]}
          encoding: {type: string}
          sheet: {type: string}
          repeats: {type: string, enum: [last]}
          probes: {type: string, enum: [air]}

  requestBodies:
    Lines:
      required: true
      description: Line protocol. Unless mapped otherwise, the tag `wall` names the wall and the fields name the channels.
      content:
        text/plain:
          schema: {type: string}

  responses:
    Problem:
      description: An RFC 9457 problem document. A 503 has Retry-After.
      content:
        application/problem+json:
          schema:
            type: object
            required: [type, title, status, detail]
            additionalProperties: true
            properties:
              type: {type: string}
              title: {type: string}
              status: {type: integer}
              detail: {type: string, description: The cause.}
    Csv:
      description: UTF-8. Text that could start a formula has an apostrophe in front.
      content:
        text/csv:
          schema: {type: string}
    Wall:
      description: The definition
      content:
        application/json:
          schema: {$ref: ../schemas/wall.json}
    Receipt:
      description: Kafka has the accepted readings. If none could be read, a 400 has these members.
      content:
        application/json:
          schema:
            type: object
            required: [accepted, rejected, reasons]
            properties:
              accepted: {type: integer}
              rejected: {type: integer}
              reasons:
                type: array
                items:
                  type: object
                  required: [reason, count, message]
                  properties: {reason: {type: string}, count: {type: integer}, message: {type: string}}
              file: {$ref: "#/components/schemas/FileSummary"}

  schemas:
    Next: {type: [string, "null"], description: The path and query of the next page; null on the last.}
    Status:
      type: string
      description: That of the newest posterior, or `waiting` before the first.
      enum: [converged, provisional, unidentifiable, waiting]
    Series:
      type: object
      description: For each channel, a value for each block; null in a gap.
      additionalProperties: {type: array, items: {type: [number, "null"]}}
    Row:
      type: object
      required: [id, name, building, design_u, status, time, u, r, c, alerts, revision]
      properties:
        id: {type: string}
        name: {type: [string, "null"]}
        building: {type: [string, "null"]}
        design_u: {type: [number, "null"]}
        status: {$ref: "#/components/schemas/Status"}
        time: {type: [string, "null"], format: date-time, description: The end of the newest posterior's window.}
        u: {$ref: "../schemas/posterior.json#/properties/u"}
        r: {$ref: "../schemas/posterior.json#/properties/r"}
        c: {$ref: "../schemas/posterior.json#/properties/c"}
        alerts: {type: array, description: Those that are open., items: {$ref: ../schemas/alert.json}}
        revision: {type: integer, format: int64, description: Changes whenever anything about the wall does.}
    Overview:
      type: object
      required: [walls, statuses, problems, alerts, u, buildings, building_count]
      properties:
        walls: {type: integer}
        statuses: {type: object, description: Walls by status., additionalProperties: {type: integer}}
        problems: {type: integer, description: Walls with an open alert other than `converged`.}
        alerts: {type: object, description: Open alerts by kind., additionalProperties: {type: integer}}
        u:
          type: object
          description: Over the walls whose U is known.
          required: [walls, median, bands]
          properties:
            walls: {type: integer}
            median: {type: [number, "null"]}
            bands:
              type: array
              items:
                type: object
                description: From low up to but not including high.
                required: [low, high, walls]
                properties: {low: {type: number}, high: {type: [number, "null"]}, walls: {type: integer}}
        buildings:
          type: array
          description: The first 1000 by name.
          items:
            type: object
            required: [name, walls]
            properties: {name: {type: string}, walls: {type: integer}}
        building_count: {type: integer}
    Definition:
      type: object
      description: Every field is optional, and one that does not exist is refused.
      properties:
        schema: {$ref: "../schemas/wall.json#/properties/schema"}
        id: {$ref: "../schemas/wall.json#/properties/id"}
        name: {$ref: "../schemas/wall.json#/properties/name"}
        building: {$ref: "../schemas/wall.json#/properties/building"}
        design_u: {$ref: "../schemas/wall.json#/properties/design_u"}
        sensors: {$ref: "../schemas/wall.json#/properties/sensors"}
        settings: {$ref: "../schemas/wall.json#/properties/settings"}
    FileSummary:
      type: [object, "null"]
      description: What was read from a file, assumed and skipped.
      required: [name, format, zone, rows, readings, first, last, channels, assumptions, skipped]
      properties:
        name: {type: string}
        format: {type: string}
        zone: {type: string}
        rows: {type: integer}
        readings: {type: integer}
        first: {type: string, format: date-time}
        last: {type: string, format: date-time}
        channels:
          type: array
          items:
            type: object
            properties: {channel: {type: string}, column: {type: string}, unit: {type: string}, readings: {type: integer}}
        assumptions: {type: array, items: {type: string}}
        skipped:
          type: array
          items:
            type: object
            properties:
              reason: {type: string}
              description: {type: string}
              rejected: {type: boolean, description: True for bad input; false for such as a sentinel.}
              count: {type: integer}
              examples: {type: array, items: {type: object, properties: {line: {type: integer}, text: {type: string}}}}
    Preview:
      type: object
      required: [format, sheets, columns, zone, unsettled, summary]
      properties:
        format: {type: string}
        sheets: {type: array, items: {type: string}}
        columns:
          type: array
          items:
            type: object
            required: [name, selector, role, unit, samples]
            properties:
              name: {type: string}
              selector: {type: string, description: What stands for it in `map`.}
              role: {type: [string, "null"], description: "`time`, `date` or a channel; null if it would not be read."}
              unit: {type: [string, "null"]}
              samples: {type: array, items: {type: string}}
        zone: {type: [string, "null"], description: Null if UTC would be assumed.}
        unsettled:
          type: array
          description: What an option must settle before the file can be read. Until then the summary is null.
          items: {type: object, properties: {option: {type: string}, message: {type: string}}}
        summary: {$ref: "#/components/schemas/FileSummary"}
    PlanRequest:
      type: object
      description: >-
        Give `build` or `layers`; and the temperatures as `mean_difference` and `swing`, or as `series`.
        With a `site` or a `month`, those that are not given are the built-in year's.
      properties:
        build:
          type: string
          enum: [solid-brick, thick-stone, filled-cavity, insulated-inside, insulated-outside, timber-frame, slab, concrete-roof, timber-roof, double-glazing]
        layers:
          type: array
          description: From inside to outside.
          items: {type: object, required: [r, c], properties: {r: {type: number}, c: {type: number}}}
        mean_difference: {type: number, default: 15, description: "Inside less outside, K."}
        swing: {type: number, default: 6, description: "From the day's lowest outside temperature to its highest, K."}
        series:
          type: object
          required: [step_seconds, outside]
          properties:
            step_seconds: {type: integer}
            inside: {type: array, items: {type: number}}
            outside: {type: array, items: {type: number}}
            surface: {type: boolean, description: Whether they are of the surfaces and not of the air.}
        swings: {type: array, items: {type: number}, description: Other swings to compare.}
        days: {type: array, items: {type: number}}
        plates: {type: array, items: {type: integer, enum: [1, 2]}}
        probes: {type: string, enum: [surface, air], default: surface}
        heating: {type: string, enum: [timer, steady], default: timer}
        noise:
          type: object
          properties: {flux: {type: number}, correlated_flux: {type: number}, temperature: {type: number}}
        method: {type: string, enum: [field, paper], default: field}
        target: {type: number, default: 0.05, description: "The half-width of U's 95 % interval, as a fraction."}
        exposure:
          type: string
          enum: [outdoors, sheltered]
          description: Outdoors unless the series is of surfaces, or the method is `paper` and no field below is given.
        site:
          type: object
          description: Degrees north and east; 50 and 0 unless given.
          required: [latitude, longitude]
          properties: {latitude: {type: number}, longitude: {type: number}}
        month: {type: integer, minimum: 1, maximum: 12, description: "January unless given, or July south of the equator."}
        azimuth: {type: number, default: 270, description: "Where the outside face looks, in degrees clockwise from north."}
        sun_sensor: {type: boolean, default: false, description: Whether the channel `sun` is logged.}
    Plan:
      type: object
      required: [schema, method, target, wall, swing, options, notes]
      properties:
        schema: {const: 1}
        method: {type: string, enum: [field, paper]}
        target: {type: number}
        wall:
          type: object
          description: What was assumed.
          properties: {r: {type: number}, u: {type: number}, c: {type: number}}
        swing: {type: number, description: That of the expected weather.}
        options:
          type: array
          items:
            type: object
            required: [swing, plates, hours_to_target, by_duration]
            properties:
              swing: {type: number}
              plates: {type: integer}
              hours_to_target: {type: [number, "null"], description: Null if not within the longest duration.}
              by_duration:
                type: array
                items:
                  type: object
                  required: [days, nats, sd_of_r, precision]
                  properties:
                    days: {type: number}
                    nats: {type: number}
                    sd_of_r: {type: [number, "null"], description: As a fraction of R.}
                    precision: {type: [number, "null"], description: "Half of U's 95 % interval, as a fraction."}
        notes: {type: array, items: {type: string}}
