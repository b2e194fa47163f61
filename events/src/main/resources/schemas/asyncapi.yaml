asyncapi: 3.0.0
info:
  title: Wallflux topics
  version: "1"
  description: >-
    The public topics, under the default prefix. Read them with isolation.level=read_committed, and ignore fields
    that you do not know. A record with a null value says that its wall was deleted, or that its building has no wall
    with an area left.
  license:
    name: Apache-2.0
defaultContentType: application/json
servers:
  local:
    host: 127.0.0.1:9092
    protocol: kafka
channels:
  sensors:
    address: wallflux.sensors
    description: Readings in, under any key.
    messages:
      reading:
        payload:
          $ref: ./reading.json
  walls:
    address: wallflux.walls
    description: Each wall's definition. Compacted; change it through the API.
    messages:
      wall:
        payload:
          $ref: ./wall.json
  posteriors:
    address: wallflux.posteriors
    description: A posterior for each window.
    messages:
      posterior:
        headers:
          $ref: "#/components/schemas/cloudEvents"
        payload:
          $ref: ./posterior.json
  information-gain:
    address: wallflux.information-gain
    description: The gain and the advice for each window.
    messages:
      information-gain:
        headers:
          $ref: "#/components/schemas/cloudEvents"
        payload:
          $ref: ./information-gain.json
  alerts:
    address: wallflux.alerts
    description: Alerts, each raised once and cleared once.
    messages:
      alert:
        headers:
          $ref: "#/components/schemas/cloudEvents"
        payload:
          $ref: ./alert.json
  acknowledgements:
    address: wallflux.acknowledgements
    description: Says that someone has seen an alert.
    messages:
      acknowledgement:
        headers:
          $ref: "#/components/schemas/cloudEvents"
        payload:
          $ref: ./acknowledgement.json
  buildings:
    address: wallflux.buildings
    description: Each building's heat loss, keyed by its name. Compacted.
    messages:
      building:
        headers:
          $ref: "#/components/schemas/cloudEvents"
        payload:
          $ref: ./building.json
  history:
    address: wallflux.history
    description: Internal. Pages of a wall's stored readings, in answer to another service's query. Their layout may change.
    messages:
      page:
        contentType: application/octet-stream
        payload: {type: string, format: binary}
  rejected:
    address: wallflux.rejected
    description: What could not be used, and why.
    messages:
      rejected:
        headers:
          $ref: "#/components/schemas/cloudEvents"
        payload:
          $ref: ./rejected.json
operations:
  receive-sensors:
    action: receive
    channel:
      $ref: "#/channels/sensors"
  send-walls:
    action: send
    channel:
      $ref: "#/channels/walls"
  send-posteriors:
    action: send
    channel:
      $ref: "#/channels/posteriors"
  send-information-gain:
    action: send
    channel:
      $ref: "#/channels/information-gain"
  send-alerts:
    action: send
    channel:
      $ref: "#/channels/alerts"
  send-acknowledgements:
    action: send
    channel:
      $ref: "#/channels/acknowledgements"
  send-buildings:
    action: send
    channel:
      $ref: "#/channels/buildings"
  send-rejected:
    action: send
    channel:
      $ref: "#/channels/rejected"
components:
  schemas:
    cloudEvents:
      description: CloudEvents 1.0 in binary mode.
      type: object
      required: [content-type, ce_specversion, ce_type, ce_source, ce_id, ce_time]
      properties:
        content-type: {const: application/json}
        ce_specversion: {const: "1.0"}
        ce_type:
          enum:
            - io.wallflux.posterior
            - io.wallflux.information-gain
            - io.wallflux.alert
            - io.wallflux.acknowledgement
            - io.wallflux.building
            - io.wallflux.rejected
        ce_source: {type: string}
        ce_id: {type: string, description: A hash of the value.}
        ce_time: {type: string, format: date-time, description: "The end of the window, or the event's time."}
        ce_subject: {type: string, description: "The wall's id, or the building's name."}
