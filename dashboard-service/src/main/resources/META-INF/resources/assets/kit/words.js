// What the API's codes mean, in plain words.

import { badge } from './dom.js';
import { brief, percent } from './units.js';

export const STATUSES = {
  converged: { tone: 'good', label: 'Converged', meaning: 'U is known well enough' },
  provisional: { tone: 'info', label: 'Provisional', meaning: 'More data will improve it' },
  unidentifiable: { tone: 'warn', label: 'Unidentifiable', meaning: 'The data cannot tell' },
  waiting: { tone: 'plain', label: 'Waiting', meaning: 'No result yet' },
};

export const CHANNELS = {
  t_int: 'Inside surface',
  t_ext: 'Outside surface',
  air_int: 'Inside air',
  air_ext: 'Outside air',
  q_int: 'Inside flux',
  q_ext: 'Outside flux',
  sun: 'Sun on the horizontal',
  sun_on_wall: 'Sun on the wall',
  sky: 'Sky radiation',
  wind: 'Wind',
};

export function channelName(channel) {
  return `${CHANNELS[channel] ?? 'Channel'} (${channel})`;
}

/** The unit in which a channel is stored and corrected, whichever units the pages show. */
export function channelUnit(channel) {
  if (/^(t|air)_/.test(channel)) return '°C';
  return channel === 'wind' ? 'm/s' : 'W/m²';
}

export const ALERTS = {
  'resistance-changed': { tone: 'bad', label: 'Resistance changed' },
  'worse-than-design': { tone: 'bad', label: 'Worse than design' },
  'sensor-silent': { tone: 'warn', label: 'Sensor silent' },
  'sensor-stuck': { tone: 'warn', label: 'Sensor stuck' },
  'sensor-reversed': { tone: 'warn', label: 'Sensor reversed' },
  'sensor-suspect': { tone: 'warn', label: 'Shared sensor suspect' },
  converged: { tone: 'good', label: 'Converged' },
};

/** A code such as `poor-fit` as the start of a sentence. */
export function spelt(code) {
  return code.charAt(0).toUpperCase() + code.slice(1).replaceAll('-', ' ');
}

export function statusBadge(status) {
  return badge(STATUSES[status].tone, STATUSES[status].label);
}

export function describeAlert({ kind, change }) {
  if (kind === 'resistance-changed' && change != null) {
    return change > 0 ? { tone: 'info', label: 'Resistance rose' } : { tone: 'bad', label: 'Resistance fell' };
  }
  return Object.hasOwn(ALERTS, kind) ? ALERTS[kind] : { tone: 'warn', label: spelt(kind) };
}

export function alertBadge(alert, seen = false) {
  const { tone, label } = describeAlert(alert);
  return seen ? badge('plain', `${label} · seen`) : badge(tone, label);
}

export function acknowledged({ time, by, note }) {
  return `Acknowledged on ${moment(time)}${by ? ` by ${by}` : ''}${note ? `: ${note}` : '.'}`;
}

/** A probability, which is never quite certain. */
export function chance(probability) {
  if (probability < 0.01) return `under ${percent(0.01)}`;
  return probability > 0.99 ? `over ${percent(0.99)}` : percent(probability);
}

export function counted(count, noun, plural = `${noun}s`) {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;
}

export function duration(hours) {
  const [amount, unit] = hours < 48 ? [hours, 'hour'] : [hours / 24, 'day'];
  return `${brief(amount)} ${unit}${brief(amount) === '1' ? '' : 's'}`;
}

const DAY = { day: 'numeric', month: 'short', year: 'numeric' };
const DATE = new Intl.DateTimeFormat('en-GB', DAY);
const MOMENT = new Intl.DateTimeFormat('en-GB', { ...DAY, hour: '2-digit', minute: '2-digit' });

function formatted(format, time) {
  const value = new Date(time ?? NaN);
  return Number.isNaN(value.getTime()) ? 'unknown' : format.format(value);
}

export const date = time => formatted(DATE, time);
export const moment = time => formatted(MOMENT, time);

export function wallLink(id, rest = '') {
  return `#/walls/${encodeURIComponent(id)}${rest}`;
}

export const WALL_ID = {
  required: true,
  maxlength: 128,
  pattern: '[A-Za-z0-9][A-Za-z0-9._:\\-]*',
  title: 'Letters, digits and . _ : - with a letter or digit first',
  autocapitalize: 'none',
  spellcheck: 'false',
};
