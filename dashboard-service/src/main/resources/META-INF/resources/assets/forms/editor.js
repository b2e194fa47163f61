// Adding a wall, and changing or deleting one.

import { findWall, get, send, wallPath } from '../kit/api.js';
import { button, card, empty, field, fill, h, heading, notice, submitting, suggestions, table } from '../kit/dom.js';
import { live } from '../kit/live.js';
import { measure } from '../kit/units.js';
import { channelName, CHANNELS, moment, spelt, WALL_ID, wallLink } from '../kit/words.js';
import { bind, LAYERS, NUMBER, OBJECT, PERCENT, RANGE, scaled, SITE } from './binding.js';
import { updater } from './update.js';

const PRESETS = [
  ['', 'None'], ['zigbee2mqtt', 'Zigbee2MQTT'], ['tasmota', 'Tasmota'], ['esphome', 'ESPHome'],
  ['home-assistant', 'Home Assistant'], ['things-stack', 'The Things Stack'], ['chirpstack', 'ChirpStack'],
];
// What a preset's messages may not say, and the field of the mapping that settles it.
const LEFT_OPEN = {
  'home-assistant': {
    key: 'unit',
    title: 'Which unit does Home Assistant show for this sensor?',
    text: 'Statestream sends a bare number. Choose its unit here, or turn on publish_attributes there.',
  },
  zigbee2mqtt: {
    key: 'time',
    title: 'Does Zigbee2MQTT send the time of each reading?',
    text: 'It repeats old values, even those of a dead sensor. Turn on last_seen there, and give last_seen as the field of the time.',
  },
};
const POWER = ['W/m2', 'Btu/h.ft2'];
const POWER_OR_VOLTAGE = [...POWER, 'V', 'mV', 'uV'];
// Of the channels that are not temperatures, with the default first.
const UNITS = {
  q_int: POWER_OR_VOLTAGE,
  q_ext: POWER_OR_VOLTAGE,
  sun: POWER_OR_VOLTAGE,
  sun_on_wall: POWER_OR_VOLTAGE,
  sky: POWER,
  wind: ['m/s', 'km/h', 'mph', 'knots'],
};
const SETTLING_MILLIS = 200;
const SETTLING_TRIES = 25;

const withDefault = (usual, ...others) => [['', `${spelt(usual)} (default)`], ...[usual, ...others].map(value => [value, spelt(value)])];

export function editorPage({ id, leaving }) {
  const body = h('div', empty('Loading…'));
  live(leaving, async signal => {
    const [definition, fleet, groups, unmapped] = await Promise.all([
      id ? get(wallPath(id), signal).catch(error => (error.status === 404 ? null : Promise.reject(error))) : {},
      get('/api/v1/fleet', signal),
      get('/api/v1/constructions', signal),
      get('/api/v1/sensors', signal),
    ]);
    fill(body, definition ? editor(id, definition, fleet, groups, unmapped, leaving) : notice('warn', 'There is no such wall', 'It may have been deleted.'));
    return true;
  });
  return h('div.medium',
    h('a.back', { href: id ? wallLink(id) : '#/' }, id ? '← Wall' : '← Fleet'),
    heading(id ? `Edit ${id}` : 'Add a wall', 'Only the id is needed. An empty field takes its default.'),
    body);
}

function editor(id, definition, fleet, groups, unmapped, leaving) {
  const form = bind(definition);
  const u = measure('u');
  const area = measure('area');
  const newId = h('input', { ...WALL_ID, name: 'id', value: id, disabled: !!id });
  const outcome = h('div');
  const questions = h('div.stack');
  const update = updater(id, definition, questions);

  async function goWhen(wall, listed, address) {
    // The dashboard learns of a change from Kafka, a moment after it was accepted.
    for (let tries = 0; tries < SETTLING_TRIES && !!(await findWall(wall)) !== listed; tries++) {
      await new Promise(resolve => setTimeout(resolve, SETTLING_MILLIS));
    }
    if (!leaving.aborted) location.hash = address;
  }

  const onsubmit = submitting(outcome, 'The wall was not saved', async () => {
    const wall = newId.value;
    if (!id && (await findWall(wall))) throw new Error(`There is a wall “${wall}” already. Choose another id, or edit that one.`);
    if (!id) await send('PUT', wallPath(wall), form.edited());
    else if (!(await update(form.edited()))) return;
    await goWhen(wall, true, wallLink(wall));
  });

  async function remove() {
    if (!confirm(`Delete ${id} with all its readings, results and alerts? This cannot be undone.`)) return;
    try {
      await send('DELETE', wallPath(id));
      await goWhen(id, false, '#/');
    } catch (error) {
      fill(outcome, notice('bad', 'The wall was not deleted', error.message));
    }
  }

  const element = h('form.stack', { onsubmit },
    card('The wall', null, h('div.fields',
      field('Id', newId, 'As readings name it, such as block-a.north.'),
      form.input('name', 'Name'),
      form.input('building', 'Building', { list: 'buildings' }),
      form.choice('settings.element', 'Element', withDefault('wall', 'roof', 'floor', 'window')),
      form.input('design_u', `Design U, ${u.unit}`, { kind: scaled(u.of, u.toSi), hint: 'A wall that is clearly worse raises an alert.' }),
      form.input('settings.target', 'Target precision of U, ± %', { kind: PERCENT, placeholder: '5' }))),
    card('Heat loss', 'With an area the wall has a heat loss, and counts towards its building’s.', h('div.fields',
      form.input('area', `Area, ${area.unit}`, { kind: scaled(area.of, area.toSi), hint: 'What the measurement stands for.' }),
      form.input('construction', 'Construction', { list: 'constructions', hint: 'A name shared by walls that are built alike.' }))),
    card('Outdoors', 'With air probes, these tell how much sun and sky the outside face sees.', h('div.fields',
      form.input('settings.site', 'Site', { kind: SITE, hint: 'Degrees north and east, such as 52.3, 4.77' }),
      form.input('settings.azimuth', 'Azimuth, °', { kind: NUMBER, min: 0, max: 360, hint: 'Where the outside looks: 0 is north, 90 east.' }),
      form.input('settings.tilt', 'Tilt, °', { kind: NUMBER, min: 0, max: 180, hint: 'By default 90 for a wall, 0 for a roof.' }),
      form.choice('settings.exposure', 'Exposure', withDefault('outdoors', 'sheltered'), { hint: 'Sheltered is a chamber, a loft or a partition.' }))),
    card('Sensors', 'Only for live sensors with names of their own. Files, and readings that name the wall and its channels, need none.',
      h('div', Object.keys(CHANNELS).map(channel => sensor(form, channel, definition.sensors?.[channel]))), seen(unmapped)),
    card('Analysis', 'The defaults suit most walls. These settings are in SI units.', analysis(form)),
    questions,
    outcome,
    h('div.actions', h('button.primary', 'Save'), id && button('Delete the wall', remove, { class: 'danger' })),
    suggestions('buildings', fleet.buildings.map(building => building.name)),
    suggestions('constructions', groups.items.map(group => group.name)),
    suggestions('sensors', [...new Set(unmapped.items.map(each => each.name))]));
  // Once the user has typed, a change of units must not wipe the form. Its labels keep saying which units it is in.
  element.addEventListener('input', () => addEventListener('wallflux-units', event => event.preventDefault(), { signal: leaving }), { once: true });
  return element;
}

function sensor(form, channel, mapped) {
  const at = key => `sensors.${channel}.${key}`;
  const isFlux = channel.startsWith('q_');
  const units = UNITS[channel] ?? ['C', 'F', 'K'];
  const question = h('div');
  const row = h('details.row', { onchange: ask },
    h('summary', channelName(channel), h('span.hint', mapped?.name ?? 'not mapped')),
    h('div.fields',
      form.input(at('name'), 'Sensor', { list: 'sensors', hint: 'An MQTT topic, a SenML name, or a measurement with tags.' }),
      form.choice(at('preset'), 'Preset', PRESETS),
      form.input(at('field'), 'Field', { hint: 'A key or JSON pointer; none for a bare number.' }),
      form.input(at('where'), 'Only messages where', { kind: OBJECT, hint: 'If devices share the topic; such as {"id": 11}' }),
      form.choice(at('unit'), 'Unit', [['', `${units[0]} (default)`], ...units.map(unit => [unit, unit])]),
      units.includes('mV') && form.input(at('sensitivity'), 'Sensitivity, µV per W/m²', { kind: NUMBER, hint: 'Where the unit is a voltage.' }),
      isFlux && form.choice(at('sign'), 'Direction', [['', 'Positive outward'], ['-1', 'Reversed']], { kind: NUMBER }),
      form.input(at('scale'), 'Scale', { kind: NUMBER, placeholder: '1' }),
      form.input(at('offset'), 'Offset', { kind: NUMBER, placeholder: '0' }),
      form.input(at('time'), 'Field of the time', { placeholder: 'the time of arrival' }),
      form.input(at('zone'), 'Zone', { hint: 'Of times that state none.' }),
      form.input(`settings.hold.${channel}`, 'Hold a value for', { hint: 'If it reports only on change; such as 2h.' })),
    question);
  function ask() {
    const valueOf = key => row.querySelector(`[name="${at(key)}"]`).value;
    const { key, title, text } = LEFT_OPEN[valueOf('preset')] ?? {};
    fill(question, key && !valueOf(key) && notice('warn', title, text));
  }
  ask();
  return row;
}

function seen({ items, truncated }) {
  return items.length > 0 && h('details',
    h('summary', `Sensors seen but not mapped (${items.length}${truncated ? ' of more' : ''})`),
    table(['Sensor', 'Field', '>Last value', 'Seen'], items.map(each => [each.name, each.field, String(each.value ?? ''), moment(each.seen)])));
}

function analysis(form) {
  const input = (key, ...rest) => form.input(`settings.${key}`, ...rest);
  return [
    h('div.fields',
      input('window', 'Window', { placeholder: '7d', hint: 'How much data a result rests on; up to 30d.' }),
      input('tolerances.flux_gain', 'Flux plates’ tolerance, ± %', { kind: PERCENT, placeholder: '5' }),
      input('tolerances.flux_offset', 'Flux plates’ zero, ± W/m²', { kind: NUMBER, placeholder: '0.5' }),
      input('tolerances.temperature_offset', 'Probes’ tolerance, ± K', { kind: NUMBER, placeholder: '0.1' })),
    h('details', h('summary', 'More settings'), h('div.fields',
      form.choice('settings.method', 'Method', withDefault('field', 'paper')),
      input('step', 'Block length', { placeholder: '5m', hint: 'Or auto.' }),
      input('emit_interval', 'A new result every', { placeholder: '1h' }),
      form.choice('settings.boundaries', 'Boundaries', withDefault('marginal', 'exact')),
      input('flux_noise', 'Flux noise, W/m²', { kind: NUMBER, placeholder: 'estimated' }),
      input('temperature_noise', 'Temperature noise, K', { kind: NUMBER, placeholder: 'estimated' }),
      input('prior.r', 'Prior on R, m²K/W', { kind: RANGE, hint: 'Such as 0.2:0.6' }),
      input('prior.c', 'Prior on C, J/m²K', { kind: RANGE, hint: 'Such as 100000:500000' }),
      input('prior.tau0', 'Prior on mid-wall start, °C', { kind: RANGE, hint: 'Such as 5:25' }),
      input('build', 'Known layers, inside first', { kind: LAYERS, hint: 'R:C of each, such as 0.03:20000, 0.3:320000' }))),
  ];
}
