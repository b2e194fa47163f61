# Requests made before the scenario's readings, so that the frozen run holds what release 0.2.0 was the first to store:
# buildings' members, amendments and weather. The fields are those of requests.yaml.
- request: POST /api/v1/definitions
  body: |
    id,area,construction
    steady,40,cavity
    paper,25,brick
    wet-early,60,brick
    faulty,12.5,brick
    reversed,30,stone
  has: '"changed":5'
- request: POST /api/v1/definitions
  body: |
    id;settings.corrections;settings.exclude
    paper;"[{""channel"": ""q_int"", ""to"": ""2026-01-13T00:00:00Z"", ""scale"": 1.01}]";"[{""from"": ""2026-01-14T08:00:00Z"", ""to"": ""2026-01-14T11:00:00Z"", ""note"": ""Scaffolding""}]"
  has: '"changed":1'
- request: POST /api/v1/walls/faulty/readings
  body: [{time: "2026-01-12T09:00:00Z", sun: 40.5, wind: 3.5}, {time: "2026-01-12T10:00:00Z", sun: 95.5, wind: 4.5}]
  status: 202
  has: '"accepted":4'
