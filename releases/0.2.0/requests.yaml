# Requests that release 0.2.0 answered so, once it had run the upgrade's scenario. They are made in order.
#   status   of the reply; 200 if not given          has, lacks   text in the reply
#   body     JSON, or text if it is a string         echoed       the reply has every value of the body
#   service  which one is asked; the dashboard if not given
#   awaited  the request is repeated until the reply is right, since the result of a write follows by way of Kafka
# The dashboard ignores a parameter that it does not know, so each is given a value that changes the reply.

# The fleet
- {request: GET /api/v1/walls, has: '"total":5'}
- {request: "GET /api/v1/walls?id=steady", has: '"total":1'}
- {request: "GET /api/v1/walls?search=WET-", has: '"total":2'}
- {request: "GET /api/v1/walls?building=Simulated+paper+block", has: '"total":1'}
- {request: "GET /api/v1/walls?status=waiting", has: '"total":0'}
- {request: "GET /api/v1/walls?status=converged"}
- {request: "GET /api/v1/walls?status=provisional"}
- {request: "GET /api/v1/walls?status=unidentifiable"}
- {request: "GET /api/v1/walls?alert=resistance-changed", has: '"total":2'}
- {request: "GET /api/v1/walls?alert=sensor", has: '"total":1'}
- {request: "GET /api/v1/walls?alert=problem", has: '"id":"faulty"'}
- {request: "GET /api/v1/walls?sort=-id&limit=1", has: wet-late, lacks: faulty}
- {request: "GET /api/v1/walls?sort=name"}
- {request: "GET /api/v1/walls?sort=building"}
- {request: "GET /api/v1/walls?sort=status"}
- {request: "GET /api/v1/walls?sort=u"}
- {request: "GET /api/v1/walls?sort=r"}
- {request: "GET /api/v1/walls?sort=c"}
- {request: "GET /api/v1/walls?sort=time"}
- {request: "GET /api/v1/walls?sort=alerts"}
- {request: "GET /api/v1/walls?sort=-heat_loss&limit=1", has: '"id":"wet-early"'}
- {request: "GET /api/v1/walls?construction=brick", has: '"total":3'}
- {request: "GET /api/v1/walls?cursor=x", status: 400, has: cursor}
- {request: GET /api/v1/walls.csv, has: steady}
- {request: "GET /api/v1/walls.csv?id=paper", lacks: steady}
- {request: "GET /api/v1/walls.csv?search=paper", lacks: steady}
- {request: "GET /api/v1/walls.csv?building=none", lacks: steady}
- {request: "GET /api/v1/walls.csv?status=waiting", lacks: steady}
- {request: "GET /api/v1/walls.csv?alert=sensor", lacks: steady}
- {request: "GET /api/v1/walls.csv?construction=brick", lacks: steady}
- {request: "GET /api/v1/walls.csv?sort=x", status: 400, has: sort}
- {request: GET /api/v1/fleet, has: paper block}
- {request: "GET /api/v1/fleet?id=steady", has: '"walls":1,', lacks: '"walls":5'}
- {request: "GET /api/v1/fleet?search=steady", lacks: '"walls":5'}
- {request: "GET /api/v1/fleet?building=none", lacks: '"walls":5'}
- {request: "GET /api/v1/fleet?status=waiting", lacks: '"walls":5'}
- {request: "GET /api/v1/fleet?alert=sensor", lacks: '"walls":5'}
- {request: "GET /api/v1/fleet?construction=brick", lacks: '"walls":5'}
- {request: GET /api/v1/alerts, has: steady}
- {request: "GET /api/v1/alerts?id=paper", lacks: steady}
- {request: "GET /api/v1/alerts?search=paper", lacks: steady}
- {request: "GET /api/v1/alerts?building=none", lacks: steady}
- {request: "GET /api/v1/alerts?status=waiting", lacks: steady}
- {request: "GET /api/v1/alerts?alert=sensor", lacks: steady}
- {request: "GET /api/v1/alerts?construction=brick", lacks: steady}
- {request: "GET /api/v1/alerts?limit=1", has: cursor=}
- {request: "GET /api/v1/alerts?cursor=x", status: 400, has: cursor}

# Estates
- {request: GET /api/v1/buildings, has: '"total":2'}
- {request: "GET /api/v1/buildings?search=PAPER", has: '"total":1'}
- {request: "GET /api/v1/buildings?building=none", has: '"total":0'}
- {request: "GET /api/v1/buildings?limit=1", has: cursor=}
- {request: "GET /api/v1/buildings?cursor=x", status: 400, has: cursor}
- {request: GET /api/v1/buildings/Simulated%20field%20block, has: no-area}
- {request: "GET /api/v1/buildings/Simulated%20field%20block/report?units=si", lacks: Btu}
- {request: "GET /api/v1/buildings/Simulated%20field%20block/report?units=us", has: Btu}
- {request: GET /api/v1/buildings/absent, status: 404}
- {request: GET /api/v1/constructions, has: '"total":2'}
- {request: "GET /api/v1/constructions?search=BRI", has: '"total":1'}
- {request: "GET /api/v1/constructions?construction=none", has: '"total":0'}
- {request: "GET /api/v1/constructions?limit=1", has: cursor=}
- {request: "GET /api/v1/constructions?cursor=x", status: 400, has: cursor}
- {request: GET /api/v1/constructions/brick, has: typical}
- {request: "GET /api/v1/savings?target=0.1", has: '"total":4'}
- {request: "GET /api/v1/savings?target=0.1&id=steady", has: '"total":1'}
- {request: "GET /api/v1/savings?target=0.1&search=steady", has: '"total":1'}
- {request: "GET /api/v1/savings?target=0.1&building=none", has: '"total":0'}
- {request: "GET /api/v1/savings?target=0.1&construction=brick", lacks: steady}
- {request: "GET /api/v1/savings?target=0.1&status=waiting", has: '"total":0'}
- {request: "GET /api/v1/savings?target=0.1&alert=sensor", lacks: steady}
- {request: "GET /api/v1/savings?target=0.1&limit=1", has: cursor=}
- {request: "GET /api/v1/savings?target=0.1&cursor=x", status: 400, has: cursor}
- {request: GET /api/v1/savings, status: 400, has: target}

# One wall's results
- {request: GET /api/v1/walls/faulty/summary}
- {request: GET /api/v1/walls/faulty/posterior}
- {request: GET /api/v1/walls/faulty/information-gain}
- {request: "GET /api/v1/walls/faulty/posteriors?limit=1", has: cursor=}
- {request: "GET /api/v1/walls/faulty/posteriors?cursor=x", status: 400, has: cursor}
- {request: "GET /api/v1/walls/faulty/alerts?limit=1", has: cursor=}
- {request: "GET /api/v1/walls/faulty/alerts?cursor=x", status: 400, has: cursor}
- {request: GET /api/v1/walls/faulty/rejected}
- {request: "GET /api/v1/walls/faulty/rejected?limit=x", status: 400, has: limit}
- {request: "GET /api/v1/walls/faulty/rejected?cursor=x", status: 400, has: cursor}
- {request: GET /api/v1/walls/faulty/blocks}
- {request: GET /api/v1/walls/faulty/blocks.csv}
- {request: "GET /api/v1/walls/steady/report?units=si", lacks: Btu}
- {request: "GET /api/v1/walls/steady/report?units=us", has: Btu}
- {request: GET /api/v1/walls/absent/posterior, status: 404}
- {request: GET /api/v1/walls/wet-early/changes, has: before}
- {request: GET /api/v1/walls/wet-early/summary, has: before}
- {request: "GET /api/v1/walls/faulty/posterior?from=2026-01-13", status: 400, has: from}

# Any span. The readings of its first days were stored before the run was stopped, and lie outside the newest window
- {request: GET /api/v1/walls/faulty/readings.csv, has: "2026-01-12T00:00:00Z"}
- {request: "GET /api/v1/walls/faulty/readings.csv?from=2026-01-13", has: "2026-01-30T05:30:00Z", lacks: 2026-01-12T}
- {request: "GET /api/v1/walls/faulty/readings.csv?to=2026-01-13", has: "2026-01-13T23:30:00Z", lacks: 2026-01-14T}
- {request: "GET /api/v1/walls/steady/analysis?from=2026-01-13&to=2026-01-16", has: '"start":"2026-01-13T00:00:00Z","end":"2026-01-17T00:00:00Z"'}
- {request: "GET /api/v1/walls/steady/analysis?from=2020-01-01&to=2020-01-02", status: 404}
- {request: "GET /api/v1/walls/steady/blocks?from=2026-01-13&to=2026-01-16", has: '"start":"2026-01-13T00:00:00Z","end":"2026-01-17T00:00:00Z"'}
- {request: "GET /api/v1/walls/steady/blocks.csv?from=2026-01-13&to=2026-01-16", has: 2026-01-13T, lacks: 2026-01-17T}
- {request: "GET /api/v1/walls/steady/report?from=2026-01-13&to=2026-01-16&units=us", has: Btu}
- {request: "GET /api/v1/walls/steady/report?from=2020-01-01&to=2020-01-02", status: 404}
- {request: GET /api/v1/walls/paper/history, has: Scaffolding}
- {request: "GET /api/v1/walls/paper/history?from=x", status: 400, has: from}
- {request: "GET /api/v1/walls/paper/history?to=x", status: 400, has: to}

# Acknowledgements
- request: POST /api/v1/walls/faulty/acknowledgements
  body: {kind: sensor-silent, channel: air_ext, note: Probe ordered}
  status: 201
  echoed: true
- {request: POST /api/v1/walls/faulty/acknowledgements, body: {kind: sensor-silent, channel: air_ext, alert_time: "2020-01-01T00:00:00Z"}, status: 409}
- {request: "GET /api/v1/alerts?id=faulty", awaited: true, has: Probe ordered}

# Definitions: every field, and every word that a field takes
- request: PUT /api/v1/walls/defined
  status: 201
  echoed: true
  body:
    name: North wall
    building: Block A
    design_u: 0.3
    sensors:
      t_int: {name: tele/hall/SENSOR, field: DS18B20, time: Time, zone: Europe/London, preset: tasmota, unit: F}
      t_ext: {name: a, preset: esphome, unit: K}
      air_int: {name: b, preset: home-assistant, unit: C}
      air_ext: {name: zigbee2mqtt/yard, preset: zigbee2mqtt}
      q_int: {name: "logger,id=7", field: plate, unit: mV, sensitivity: 61.5, scale: 0.5, offset: 0.01, sign: -1}
      q_ext: {name: c, field: flux, preset: things-stack, unit: Btu/h.ft2}
    settings:
      method: paper
      step: 10m
      prior: {r: {low: 0.1, high: 2.5}, c: {low: 1000.5, high: 900000.5}, tau0: {low: 5.5, high: 25.5}}
      flux_noise: 0.5
      temperature_noise: 0.02
      boundaries: exact
      element: roof
      build: [{r: 0.3, c: 200000.5}]
      tolerances: {flux_gain: 0.03, temperature_offset: 0.2}
      target: 0.1
      hold: {air_ext: 2h}
      window: 14d
      emit_interval: 30m
- {request: GET /api/v1/walls/defined, has: North wall}
- request: PUT /api/v1/walls/defined
  echoed: true
  body:
    sensors: {q_int: {name: d, field: flux, preset: chirpstack, unit: V, sensitivity: 61.5}, q_ext: {name: e, unit: uV, sensitivity: 61.5}}
    settings: {method: field, step: auto, boundaries: marginal, element: floor}
- {request: PUT /api/v1/walls/defined, echoed: true, body: {settings: {element: window, step: 30s}}}
- {request: PUT /api/v1/walls/defined, echoed: true, body: {sensors: {q_int: {name: plate, unit: W/m2}}, settings: {element: wall}}}
- request: PUT /api/v1/walls/amended
  status: 201
  echoed: true
  body:
    area: 42.5
    construction: Cavity, 1965
    sensors:
      sun: {name: station, field: ghi, unit: W/m2, ignore_quality: true}
      sun_on_wall: {name: station, field: facade, unit: mV, sensitivity: 12.5}
      sky: {name: station, field: longwave}
      wind: {name: station, field: wind, unit: m/s}
    settings:
      site: {latitude: 52.3, longitude: 4.8}
      azimuth: 270.5
      tilt: 80.5
      exposure: outdoors
      tolerances: {flux_offset: 0.25}
      hold: {wind: 2h}
      corrections: [{channel: q_int, from: "2026-01-12T00:00:00Z", to: "2026-01-20T14:00:00Z", scale: 0.833, offset: 0.5, note: Sensitivity}]
      exclude: [{from: "2026-02-02T08:00:00Z", to: "2026-02-06T18:00:00Z", channel: t_ext, note: Scaffolding}]
      changes: [{time: "2026-02-06T18:00:00Z", note: Cavity filled}]
- {request: PUT /api/v1/walls/amended, echoed: true, body: {sensors: {wind: {name: f, unit: km/h}}, settings: {exposure: sheltered}}}
- {request: PUT /api/v1/walls/amended, echoed: true, body: {sensors: {wind: {name: f, unit: mph}}}}
- {request: PUT /api/v1/walls/amended, echoed: true, body: {sensors: {wind: {name: f, unit: knots}}}}

# A whole fleet's definitions
- {request: GET /api/v1/definitions, has: '"id":"amended"'}
- {request: GET /api/v1/definitions.csv, has: amended}
- {request: "POST /api/v1/definitions?dry_run=true", body: "id,area\nimported,12.5\nwrong,-1\n", has: '"error_count":1'}
- {request: POST /api/v1/definitions, body: "id,area\nimported,12.5\nwrong,-1\n", status: 400, has: '"error_count":1'}
- {request: GET /api/v1/walls/imported, status: 404}
- {request: POST /api/v1/definitions, body: "id,area,settings.site.latitude,settings.site.longitude\nimported,12.5,52.3,4.8\n", has: '"created":1'}
- {request: POST /api/v1/definitions, body: {items: [{id: imported, name: Imported}]}, has: '"changed":1'}
- {request: POST /api/v1/definitions, body: [{id: imported, name: Imported}], has: '"unchanged":1'}

# Readings
- request: POST /api/v1/walls/defined/readings
  body: [{time: "2026-01-12T00:00:00Z", t_int: 18, t_ext: 5, air_int: 20, air_ext: 3, q_int: 30, q_ext: 31}, {time: "2026-01-12T00:05:00Z", t_int: 900}]
  status: 202
  has: '"accepted":6'
- request: "POST /api/v1/walls/defined/readings?name=north.csv&map=t_int=A&map=t_ext=B&map=q_int=C&zone=Europe/London&from=2026-01-12&to=2026-01-13&date-order=dmy&unit=q_int=mV&sensitivity=q_int=60&scale=t_int=1&offset=t_int=0&sign=q_int=-1&decimal=comma&delimiter=semicolon&encoding=UTF-8&repeats=last"
  body: "time;A;B;C\n12/01/2026 01:00;18,5;5,5;-1,8\n12/01/2026 01:05;18,6;5,4;-1,9\n"
  status: 202
  has: '"accepted":6'
- request: "POST /api/v1/preview?name=north.csv&map=t_int=A&map=t_ext=B&map=q_int=C&zone=Europe/London&from=2026-01-12&to=2026-01-13&date-order=dmy&unit=q_int=mV&sensitivity=q_int=60&scale=t_int=1&offset=t_int=0&sign=q_int=-1&decimal=comma&delimiter=semicolon&encoding=UTF-8&repeats=last"
  body: "time;A;B;C\n12/01/2026 01:00;18,5;5,5;-1,8\n12/01/2026 01:05;18,6;5,4;-1,9\n"
- {request: "POST /api/v1/preview?sheet=", body: "time,A,B,C\n2026-01-12T00:00:00Z,18,5,40\n2026-01-12T00:05:00Z,18,5,40\n"}
- request: "POST /api/v1/preview?start=2026-01-12T00:00:00Z&unit=time=s"
  body: "time,t_int,t_ext,q_int\n0,18,5,40\n300,18,5,40\n"
  has: "2026-01-12T00:05:00Z"
- request: "POST /api/v1/walls/defined/readings?probes=air"
  body: "time,t_int,t_ext,air_int,air_ext,q_int\n2026-01-12T01:30:00Z,18,5,20,3,40\n2026-01-12T01:35:00Z,18,5,20,3,40\n"
  status: 202
  has: '"accepted":6'
- request: POST /api/v1/walls/defined/readings
  body: [{time: "2026-01-12T00:00:00Z", sun: 0, sun_on_wall: 0, sky: 290, wind: 3}]
  status: 202
  has: '"accepted":4'
- {request: POST /api/v1/readings, body: [{wall: defined, time: "2026-01-12T02:00:00Z", t_int: 18}], status: 202, has: '"accepted":1'}
- {request: POST /api/v1/readings, body: [{n: defined/t_int, v: 18, t: 1768183500}], status: 202, has: '"accepted":1'}
- {request: "POST /api/v1/readings?sensor=plate", body: {value: 30}, status: 202, has: '"accepted":1'}
- {request: "POST /write?precision=s", body: "wall,wall=defined t_int=18 1768183800\nunmapped,room=1 value=3\nunmapped,room=2 value=4", status: 204}
- {request: "POST /write?precision=x", body: "wall,wall=defined t_int=18", status: 400, has: precision}
- {request: "POST /api/v2/write?precision=ms", body: "wall,wall=defined t_int=18 1768184100000", status: 204}
- {request: "POST /api/v2/write?precision=x", body: "wall,wall=defined t_int=18", status: 400, has: precision}
- {request: GET /ping, status: 204}
- {request: HEAD /ping, status: 204}
- {request: "GET /ping?verbose=true", has: version}
- {request: GET /health, has: pass}
- {request: "GET /api/v1/sensors?search=room%3D1", has: room=1, lacks: room=2}
- {request: "GET /api/v1/sensors?limit=1", has: '"truncated":true'}
- {request: DELETE /api/v1/walls/defined, status: 204}

# Plans
- request: POST /api/v1/plans
  body: {build: solid-brick, mean_difference: 12, swing: 5, swings: [8], days: [2], plates: [2], probes: air, heating: steady, noise: {flux: 0.3, correlated_flux: 0.1, temperature: 0.02}, method: field, target: 0.1}
- request: POST /api/v1/plans
  body: {layers: [{r: 0.3, c: 200000}], series: {step_seconds: 10800, inside: [20, 20, 21, 21, 22, 22, 21, 20], outside: [2, 1, 3, 6, 8, 7, 4, 3], surface: true}, swings: [], days: [1], plates: [2], method: paper}
- request: POST /api/v1/plans
  body: {build: concrete-roof, exposure: outdoors, site: {latitude: 52.3, longitude: 4.8}, month: 2, azimuth: 180, sun_sensor: true, probes: air, swings: [], days: [1], plates: [1]}
- request: POST /api/v1/plans
  body: {build: double-glazing, exposure: sheltered, swings: [], days: [1], plates: [1]}

# Descriptions, pages and operations
- {request: GET /}
- {request: GET /q/openapi}
- {request: GET /q/openapi.json}
- {request: GET /schemas/asyncapi.yaml}
- {request: GET /schemas/posterior.json}
- {request: GET /schemas/information-gain.json}
- {request: GET /schemas/alert.json}
- {request: GET /schemas/acknowledgement.json}
- {request: GET /schemas/building.json}
- {request: GET /schemas/rejected.json}
- {request: GET /schemas/reading.json}
- {request: GET /schemas/wall.json}
- {request: GET /q/health/live}
- {request: GET /q/health/ready}
- {request: GET /q/metrics, has: wallflux_walls}
- {request: GET /q/metrics, service: ingest, has: wallflux_readings_accepted_total}
- {request: GET /q/metrics, service: preprocess, has: wallflux_windows_total}
- {request: GET /q/metrics, service: preprocess, has: wallflux_changelogs_underreplicated}
- {request: GET /q/metrics, service: preprocess, has: wallflux_stream_threads_replaced_total}
- {request: GET /q/metrics, service: inference, has: wallflux_posteriors_total}
- {request: GET /q/metrics, service: design, has: wallflux_assessment_seconds}
