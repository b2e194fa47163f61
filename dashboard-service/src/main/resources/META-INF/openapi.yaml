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
  - {name: estate, description: Heat loss by building and by construction. They need the role read.}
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
        - $ref: "#/components/parameters/construction"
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
        - $ref: "#/components/parameters/construction"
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
        - $ref: "#/components/parameters/construction"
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
        - $ref: "#/components/parameters/construction"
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
                      required: [name, building, alert, acknowledgement]
                      properties:
                        name: {type: [string, "null"]}
                        building: {type: [string, "null"]}
                        alert: {$ref: ../schemas/alert.json}
                        acknowledgement: {oneOf: [{$ref: "#/components/schemas/Acknowledgement"}, {type: "null"}]}
                  next: {$ref: "#/components/schemas/Next"}
                  total: {type: integer}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/buildings:
    get:
      tags: [estate]
      operationId: listBuildings
      summary: The buildings, with the largest heat loss first
      parameters:
        - $ref: "#/components/parameters/building"
        - $ref: "#/components/parameters/search"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: A page of buildings
          content:
            application/json:
              schema:
                type: object
                required: [items, next, total]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Building"}}
                  next: {$ref: "#/components/schemas/Next"}
                  total: {type: integer}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/buildings/{name}:
    parameters:
      - $ref: "#/components/parameters/name"
    get:
      tags: [estate]
      operationId: getBuilding
      summary: The sum over a building's measured walls
      responses:
        "200":
          description: The building
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Building"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/buildings/{name}/report:
    parameters:
      - $ref: "#/components/parameters/name"
    get:
      tags: [estate]
      operationId: getBuildingReport
      summary: A building's report
      parameters:
        - $ref: "#/components/parameters/units"
      responses:
        "200":
          description: One self-contained page
          content:
            text/html:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/constructions:
    get:
      tags: [estate]
      operationId: listConstructions
      summary: The groups of walls that are built alike, by name
      parameters:
        - $ref: "#/components/parameters/construction"
        - $ref: "#/components/parameters/search"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: A page of groups
          content:
            application/json:
              schema:
                type: object
                required: [items, next, total]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Construction"}}
                  next: {$ref: "#/components/schemas/Next"}
                  total: {type: integer}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/constructions/{name}:
    parameters:
      - $ref: "#/components/parameters/name"
    get:
      tags: [estate]
      operationId: getConstruction
      summary: What the walls of one construction say together
      responses:
        "200":
          description: The group
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Construction"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/savings:
    get:
      tags: [estate]
      operationId: rankSavings
      summary: The walls with an area and a U, by the heat that insulating them would save
      parameters:
        - $ref: "#/components/parameters/only"
        - $ref: "#/components/parameters/search"
        - $ref: "#/components/parameters/building"
        - $ref: "#/components/parameters/construction"
        - $ref: "#/components/parameters/status"
        - $ref: "#/components/parameters/alert"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
        - name: target
          in: query
          required: true
          description: The U to insulate to, W/m²K.
          schema: {type: number, exclusiveMinimum: 0, maximum: 20}
      responses:
        "200":
          description: A page of walls, by a year's heat if all have degree-days, and otherwise by W/K
          content:
            application/json:
              schema:
                type: object
                required: [items, next, total]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Saving"}}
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
  /api/v1/definitions:
    get:
      tags: [walls]
      operationId: exportDefinitions
      summary: Every wall's definition, by id. It needs the role admin
      responses:
        "200":
          description: The definitions
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: ../schemas/wall.json}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [walls]
      operationId: importDefinitions
      summary: Makes or changes many walls, or none if any row is wrong. It needs the role admin
      description: A JSON item replaces a whole definition. CSV changes only the columns that it has.
      parameters:
        - {name: dry_run, in: query, description: Only checks the rows., schema: {type: boolean, default: false}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: [object, array]}
          text/csv:
            schema: {type: string}
      responses:
        "200":
          description: What was done, or would be. A real import with a wrong row is a 400 with these members
          content:
            application/json:
              schema:
                type: object
                required: [dry_run, rows, created, changed, unchanged, error_count, errors, notes]
                properties:
                  dry_run: {type: boolean}
                  rows: {type: integer}
                  created: {type: integer}
                  changed: {type: integer}
                  unchanged: {type: integer}
                  error_count: {type: integer}
                  errors:
                    type: array
                    description: The first 1000.
                    items:
                      type: object
                      required: [row, id, message]
                      properties: {row: {type: integer}, id: {type: [string, "null"]}, message: {type: string}}
                  notes: {type: array, items: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/definitions.csv:
    get:
      tags: [walls]
      operationId: exportDefinitionsAsCsv
      summary: Every wall's definition, as CSV that an import reads. It needs the role admin
      responses:
        "200": {$ref: "#/components/responses/Csv"}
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
                required: [wall, posterior, information_gain, has_blocks, changes]
                properties:
                  wall: {$ref: "#/components/schemas/Row"}
                  posterior: {oneOf: [{$ref: ../schemas/posterior.json}, {type: "null"}]}
                  information_gain: {oneOf: [{$ref: ../schemas/information-gain.json}, {type: "null"}]}
                  has_blocks: {type: boolean, description: Whether the wall has blocks and a report yet.}
                  changes: {type: array, items: {$ref: "#/components/schemas/Change"}}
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
  /api/v1/walls/{id}/acknowledgements:
    parameters:
      - $ref: "#/components/parameters/id"
    post:
      tags: [results]
      operationId: acknowledge
      summary: Acknowledges an open alert. It needs the role write; 409 if no such alert is open
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [kind]
              properties:
                kind: {type: string}
                channel: {type: [string, "null"], description: Needed only if several alerts of the kind are open.}
                alert_time: {type: string, format: date-time, description: "If given, only the alert with this `time`."}
                note: {type: string, maxLength: 500}
      responses:
        "201":
          description: Kafka has it
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Acknowledgement"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/changes:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: listChanges
      summary: The wall's last changes, oldest first, each with what it saved
      responses:
        "200":
          description: The changes
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Change"}}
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
      summary: The block averages of the newest window or of a span, and the fluxes that the fit predicts
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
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
      summary: The block averages of the newest window or of a span, as a file that `wallflux analyze` reads
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
      responses:
        "200": {$ref: "#/components/responses/Csv"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/report:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: getReport
      summary: The report on the newest window or on a span
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/units"
      responses:
        "200":
          description: One self-contained page
          content:
            text/html:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/analysis:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: analyseSpan
      summary: What `wallflux analyze --json` finds in a span of the stored readings, with the wall's settings
      description: At most 400 days, 115,200 blocks and 3.2 million readings; and two at once.
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
      responses:
        "200":
          description: The result. It is not stored or published
          content:
            application/json:
              schema:
                type: object
                required: [posterior, information_gain]
                properties:
                  posterior: {$ref: ../schemas/posterior.json}
                  information_gain: {$ref: ../schemas/information-gain.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/readings.csv:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: exportReadings
      summary: The stored readings as they were sent, as a file that `wallflux analyze` reads
      description: Corrections and exclusions are not applied. Four exports run at once. One that fails breaks off.
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
      responses:
        "200": {$ref: "#/components/responses/Csv"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/walls/{id}/history:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [results]
      operationId: getHistory
      summary: Means of the stored readings, few enough to draw, with the wall's corrections, exclusions and changes
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
      responses:
        "200":
          description: The history, which may be empty
          content:
            application/json:
              schema: {$ref: "#/components/schemas/History"}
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
      parameters:
        - {name: sensor, in: query, description: Takes the body as a message of this sensor., schema: {type: string}}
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
        - $ref: "#/components/parameters/password"
      requestBody: {$ref: "#/components/requestBodies/Lines"}
      responses:
        "204": {description: Kafka has the readings}
        default: {$ref: "#/components/responses/Problem"}
  /health:
    get:
      tags: [readings]
      operationId: influxHealth
      summary: What InfluxDB's clients call to see that writes are taken
      parameters:
        - $ref: "#/components/parameters/password"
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
        - $ref: "#/components/parameters/password"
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
    construction: {name: construction, in: query, description: A construction's exact name., schema: {type: string}}
    name: {name: name, in: path, required: true, description: "Any text, percent-encoded.", schema: {type: string}}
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
      schema: {type: string, pattern: "^-?(id|name|building|status|u|r|c|time|alerts|heat_loss)$", default: id}
    limit:
      {name: limit, in: query, description: More than 1000 gives 1000., schema: {type: integer, minimum: 1, default: 100}}
    cursor: {name: cursor, in: query, description: As `next` holds it., schema: {type: string}}
    from:
      name: from
      in: query
      description: The span's first date or time, in UTC unless it has an offset. Without it the span is open.
      schema: {type: string}
    to: {name: to, in: query, description: "The span's last, likewise. A date is the whole day.", schema: {type: string}}
    units: {name: units, in: query, schema: {type: string, enum: [si, us], default: si}}
    password: {name: p, in: query, description: "A token, as InfluxDB 1's clients send it.", schema: {type: string}}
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
    History:
      type: object
      required: [wall, watermark, newest, uncorrected, corrections, exclude, changes, means]
      properties:
        wall: {type: string}
        watermark: {type: [string, "null"], format: date-time, description: The wall's own time.}
        newest:
          type: object
          description: The time of each channel's newest reading. The weather is not listed.
          additionalProperties: {type: string, format: date-time}
        uncorrected:
          type: array
          description: Each channel's newest readings that an earlier mapping converted, and that no correction covers.
          items:
            type: object
            required: [channel, to, mappings]
            properties:
              channel: {type: string}
              from: {type: [string, "null"], format: date-time, description: "Set if the readings before it are of yet another conversion."}
              to: {type: string, format: date-time}
              mappings: {type: array, items: {type: object}, description: "The channel's last few, from the present one back."}
        corrections: {type: array, items: {type: object}, description: As in the wall's settings.}
        exclude: {type: array, items: {type: object}, description: As in the wall's settings.}
        changes: {type: array, items: {type: object}, description: As in the wall's settings.}
        means:
          type: object
          description: Over periods of an hour to a week. They are corrected, and those of excluded readings are among them.
          required: [step_seconds, starts, values]
          properties:
            step_seconds: {type: integer}
            starts: {type: array, items: {type: integer}, description: "Of the periods with readings, in seconds since 1970."}
            values: {$ref: "#/components/schemas/Series"}
    Row:
      type: object
      description: "`u` and `r` are the better of the newest window's and the long run's, as `source` says."
      required:
        [id, name, building, design_u, status, time, u, r, c, alerts, revision, source, window_u, window_r,
         acknowledgements, area, construction, heat_loss, yearly]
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
        source: {enum: [window, long-run, null]}
        window_u: {$ref: "#/components/schemas/Estimate"}
        window_r: {$ref: "#/components/schemas/Estimate"}
        acknowledgements: {type: array, description: Of open alerts., items: {$ref: "#/components/schemas/Acknowledgement"}}
        area: {type: [number, "null"]}
        construction: {type: [string, "null"]}
        heat_loss: {$ref: "#/components/schemas/HeatLoss"}
        yearly: {$ref: "#/components/schemas/Yearly"}
    Estimate: {$ref: "../schemas/posterior.json#/properties/u"}
    HeatLoss:
      description: W/K. Its members are null without an area or a U.
      allOf: [{$ref: "#/components/schemas/Estimate"}]
    Yearly:
      type: [object, "null"]
      description: What a figure in W/K comes to in a year. Null without that figure or without degree-days.
      required: [degree_days, degree_days_measured, kwh, cost, currency, carbon]
      properties:
        degree_days: {type: number, description: K·d}
        degree_days_measured: {type: boolean, description: False if any are the operator's figure.}
        kwh: {$ref: "#/components/schemas/Estimate"}
        cost: {oneOf: [{$ref: "#/components/schemas/Estimate"}, {type: "null"}]}
        currency: {type: [string, "null"]}
        carbon: {description: kg of CO₂e, oneOf: [{$ref: "#/components/schemas/Estimate"}, {type: "null"}]}
    Acknowledgement: {$ref: ../schemas/acknowledgement.json}
    Change:
      type: object
      description: "`before` and `after` are the long-run U, and `u_saving` the one less the other. A negative saving is a loss."
      required: [time, source, note, before, after, u_saving, saving, yearly]
      properties:
        time: {type: string, format: date-time}
        source: {enum: [declared, detected, sensor]}
        note: {type: [string, "null"]}
        before: {$ref: "#/components/schemas/Estimate"}
        after: {$ref: "#/components/schemas/Estimate"}
        u_saving: {$ref: "#/components/schemas/Estimate"}
        saving: {$ref: "#/components/schemas/HeatLoss"}
        yearly: {$ref: "#/components/schemas/Yearly"}
    Building:
      type: object
      required:
        [name, heat_loss, yearly, walls, measured_walls, measured_area, unmeasured_walls, unmeasured_area,
         walls_without_area, left_out, note]
      properties:
        name: {type: string}
        heat_loss: {$ref: "#/components/schemas/HeatLoss"}
        yearly: {$ref: "#/components/schemas/Yearly"}
        walls: {type: integer}
        measured_walls: {type: integer, description: "Those in the sum, which have an area and a U."}
        measured_area: {type: number}
        unmeasured_walls: {type: integer, description: Those with an area but no U.}
        unmeasured_area: {type: number}
        walls_without_area: {type: integer}
        left_out:
          type: array
          description: The first 20 walls that are not in the sum.
          items:
            type: object
            required: [wall, reason]
            properties: {wall: {type: string}, reason: {enum: [no-area, no-estimate]}}
        note: {type: string, description: What no sum includes.}
    Construction:
      type: object
      description: >-
        `typical` is the median U of such walls, `spread` the standard deviation of their true log U, and `unmeasured`
        the U to expect of one more. They need two measured walls, and leave out the odd ones.
      required: [name, walls, measured_walls, typical, spread, unmeasured, odd_ones_out, odd_count]
      properties:
        name: {type: string}
        walls: {type: integer}
        measured_walls: {type: integer}
        typical: {$ref: "#/components/schemas/Estimate"}
        spread: {$ref: "#/components/schemas/Estimate"}
        unmeasured: {$ref: "#/components/schemas/Estimate"}
        odd_ones_out:
          type: array
          description: The 20 oddest, each with its U over the typical one.
          items:
            type: object
            required: [wall, name, ratio]
            properties: {wall: {type: string}, name: {type: [string, "null"]}, ratio: {type: number}}
        odd_count: {type: integer}
    Saving:
      type: object
      required: [wall, saving, yearly, probability_worse]
      properties:
        wall: {$ref: "#/components/schemas/Row"}
        saving: {$ref: "#/components/schemas/HeatLoss"}
        yearly: {$ref: "#/components/schemas/Yearly"}
        probability_worse: {type: number, description: That the wall's true U is above the target.}
    Overview:
      type: object
      required: [walls, statuses, problems, alerts, u, buildings, building_count, with_area, with_construction]
      properties:
        walls: {type: integer}
        statuses: {type: object, description: Walls by status., additionalProperties: {type: integer}}
        problems: {type: integer, description: Walls with an open alert other than `converged`.}
        alerts: {type: object, description: Open alerts by kind., additionalProperties: {type: integer}}
        u:
          type: object
          description: Over the walls whose U is known.
          required: [walls, median, bands, long_run]
          properties:
            walls: {type: integer}
            median: {type: [number, "null"]}
            long_run: {type: integer, description: For how many of them it is the long run's.}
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
        with_area: {type: integer, description: Walls that have an area.}
        with_construction: {type: integer}
    Definition:
      type: object
      description: Every field is optional, and one that does not exist is refused.
      properties:
        schema: {$ref: "../schemas/wall.json#/properties/schema"}
        id: {$ref: "../schemas/wall.json#/properties/id"}
        name: {$ref: "../schemas/wall.json#/properties/name"}
        building: {$ref: "../schemas/wall.json#/properties/building"}
        design_u: {$ref: "../schemas/wall.json#/properties/design_u"}
        area: {$ref: "../schemas/wall.json#/properties/area"}
        construction: {$ref: "../schemas/wall.json#/properties/construction"}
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
