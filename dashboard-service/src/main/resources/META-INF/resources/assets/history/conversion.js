// What a change to a channel's mapping means for the readings that the earlier one converted.

import { BTU_FLUX } from '../kit/units.js';

const IDENTITY = ['name', 'field', 'where'];
const LABELS = { name: 'sensor', where: 'device' };
const FIELDS = ['sensitivity', 'scale', 'offset', 'sign', 'unit'];

// A number in each unit is (number + shift) × factor in the channel's unit; a voltage in µV.
const UNITS = [
  [/^((deg|degrees?)?(c|celsius)|wm2|ms)?$/, 0, 1],
  [/^(deg|degrees?)?(f|fahrenheit)$/, -32, 1 / 1.8],
  [/^(k|kelvin)$/, -273.15, 1],
  [/^kwm2$/, 0, 1000],
  [/^btuhr?ft2$/, 0, BTU_FLUX],
  [/^v$/, 0, 1e6],
  [/^mv$/, 0, 1e3],
  [/^[uμ]v$/, 0, 1],
  [/^(kmh|kph)$/, 0, 1 / 3.6],
  [/^mph$/, 0, 1609.344 / 3600],
  [/^(kn|knots?)$/, 0, 1852 / 3600],
];

/** A mapping as value = slope × number + intercept. Null for a spelling of a unit that only the service knows. */
function line({ unit, scale, offset, sign, sensitivity }) {
  const bare = (unit ?? '').normalize('NFKC').toLowerCase().replace(/[^a-z0-9μ]/g, '');
  const [known, shift, factor] = UNITS.find(([spellings]) => spellings.test(bare)) ?? [];
  if (!known) return null;
  const gain = (factor * (sign ?? 1)) / (sensitivity ?? 1);
  return { slope: gain * (scale ?? 1), intercept: gain * ((offset ?? 0) + shift) };
}

/** The scale and offset that turn what one mapping gave into what another would have, or null. */
export function matchingCorrection(before, after) {
  const [old, now] = [line(before), line(after)];
  if (!old || !now) return null;
  const scale = now.slope / old.slope;
  // Rounding takes off what the arithmetic itself added.
  return { scale: Number(scale.toPrecision(12)), offset: Number((now.intercept - scale * old.intercept).toFixed(10)) };
}

/** A field of a mapping as it is compared and shown. The service compares the values of `where` as text. */
function stated(mapping, key) {
  if (key !== 'where') return mapping[key] ?? null;
  return Object.entries(mapping.where ?? {}).map(([name, value]) => `${name}=${value}`).sort().join(' and ') || null;
}

export function isAnotherSensor(before, after) {
  return IDENTITY.some(key => stated(before, key) !== stated(after, key));
}

/** Such as "sensitivity from 60 to 61.5". Empty if nothing that bears on the values differs. */
export function differences(before, after) {
  return [...IDENTITY, ...FIELDS].filter(key => stated(before, key) !== stated(after, key))
    .map(key => `${LABELS[key] ?? key} from ${stated(before, key) ?? 'none'} to ${stated(after, key) ?? 'none'}`)
    .join(', ');
}
