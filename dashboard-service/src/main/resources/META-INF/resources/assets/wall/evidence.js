// A wall's tables.

import { badge, bar, empty, h, list, table } from '../kit/dom.js';
import { brief, figure, measure, percent, plusMinus } from '../kit/units.js';
import { alertBadge, channelName, counted, describeAlert, duration, moment, spelt } from '../kit/words.js';

const Z95 = 1.959964;
const SOURCES = new Map([
  ['noise', 'Noise in the readings'],
  ['model-choice', 'Not knowing how the wall is built'],
  ['model-error', 'What the model of the wall misses'],
  ['sun', 'Sun on the wall and its sensors'],
  ['sky', 'Cooling by the sky, and wind'],
  ['flux-gain', 'Calibration of the flux plates'],
  ['flux-offset', 'Zero error of the flux plates'],
  ['temperature-offset', 'Calibration of the temperature probes'],
]);

export function budget({ budget: lines, u }) {
  if (u.value == null || !lines.length) return empty('There is no estimate of U to be uncertain about.');
  const together = some => Math.hypot(...some.map(line => line.relative_sd));
  const whole = together(lines) || 1;
  const row = (name, sd, tone) => [name, bar(sd / whole, tone), plusMinus(Z95 * sd)];
  const part = calibration => lines.filter(line => line.calibration === calibration);
  const rows = calibration => part(calibration)
    .map(line => row(SOURCES.get(line.source) ?? spelt(line.source), line.relative_sd, calibration ? 'warn' : 'info'));
  return table(['Source', '', '>Adds'], [
    ...rows(false),
    row(h('strong', 'For sensors that read true'), together(part(false)), 'plain'),
    ...rows(true),
    row(h('strong', 'With calibration'), together(lines), 'plain'),
  ]);
}

export function cycles(all) {
  if (!all?.length) return empty(all ? 'The outside temperature has had no clear cycle.' : 'The gain has not arrived yet.');
  const { unit, of } = measure('difference');
  const most = Math.max(...all.map(cycle => cycle.nats ?? 0)) || 1;
  return table(['From', '>Length', '>Amplitude', '>Gain, nats'], all.map(cycle => [
    moment(cycle.start),
    `${brief(cycle.hours)}\u00a0h`,
    `${brief(of(cycle.amplitude))}\u00a0${unit}`,
    h('span.gauge', bar((cycle.nats ?? 0) / most, 'good'), figure(cycle.nats)),
  ]));
}

export function averageMethod({ iso9869: result }) {
  const row = quantity => {
    const { unit, text } = measure(quantity);
    return [`${quantity.toUpperCase()}, ${unit}`, text(result[quantity]), text(result[`storage_corrected_${quantity}`])];
  };
  // A limit below 1 is a fraction; the others are hours or nights.
  const found = ({ value, limit }) => (limit < 1 ? percent(value) : brief(value));
  const met = value => (value == null ? badge('plain', 'Unknown') : value ? badge('good', 'Met') : badge('warn', 'Not met'));
  return [
    table(['', '>Average', '>Corrected for storage'], ['u', 'r'].map(row)),
    table(['End-of-test criterion', '>Found', ''], result.criteria.map(each => [each.description, found(each), met(each.met)])),
  ];
}

export function assumptions({ assumptions: sentences, iso13786: dynamics }) {
  return [
    sentences.length ? list(sentences) : empty('Nothing beyond the method itself.'),
    dynamics && [
      h('h3', 'Response to a daily cycle (ISO 13786)'),
      h('p', `The decrement factor is ${brief(dynamics.decrement_factor)}, and the time shift ${duration(dynamics.time_shift_hours)}.`),
    ],
  ];
}

export function faults({ faults: all }) {
  if (!all.length) return empty('None.');
  return table(['Sensor', 'Fault', 'From', 'To', '>Readings left out'], all.map(fault => [
    channelName(fault.channel),
    spelt(fault.kind),
    moment(fault.start),
    fault.ongoing ? badge('warn', 'Ongoing') : moment(fault.end),
    fault.readings.toLocaleString('en'),
  ]));
}

function log({ items, next }, none, entry) {
  if (!items.length) return empty(none);
  return [h('ul.feed.log', { tabindex: 0 }, items.map(item => h('li', entry(item)))), next && h('p.hint', `These are the newest ${items.length}.`)];
}

export function alertHistory(page) {
  return log(page, 'This wall has had no alert.', alert => [
    h('div.line', alert.state === 'raised' ? alertBadge(alert) : badge('plain', `Cleared: ${describeAlert(alert).label.toLowerCase()}`), h('span.hint', moment(alert.time))),
    h('p', alert.message),
  ]);
}

export function rejections(page) {
  return log(page, 'No reading has been rejected.', rejected => [
    h('div.line', h('strong', `${spelt(rejected.reason)}: ${counted(rejected.count, 'reading')}`), h('span.hint', `${moment(rejected.time)} · ${rejected.source}`)),
    h('p', rejected.message),
    rejected.payload && h('code.clamped', rejected.payload.slice(0, 300)),
  ]);
}
