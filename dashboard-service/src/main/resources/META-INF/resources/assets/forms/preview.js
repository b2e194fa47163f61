// The choices about how a file is read: its columns, their units, and the zone of its times.

import { field, fill, h, list, notice, select, suggestions, table } from '../kit/dom.js';
import { CHANNELS, counted, moment } from '../kit/words.js';

const ROLES = [
  ['', 'Not read'],
  ...Object.entries(CHANNELS).map(([channel, name]) => [channel, `${name} (${channel})`]),
  ['time', 'Time'], ['date', 'Date'], ['point', 'Names of points'], ['value', 'Values of points'],
];
const TEMPERATURE_UNITS = ['°C', '°F', 'K'];
const VOLTAGES = ['V', 'mV', 'µV'];
const FLUX_UNITS = ['W/m²', 'kW/m²', 'Btu/(h·ft²)', ...VOLTAGES];
const SUMS = ['Wh/m²', 'kWh/m²', 'J/m²', 'kJ/m²', 'MJ/m²', 'J/cm²', 'Ly'];
const WEATHER_UNITS = {
  sun: [...FLUX_UNITS, ...SUMS],
  sun_on_wall: [...FLUX_UNITS, ...SUMS],
  sky: [...FLUX_UNITS.filter(unit => !VOLTAGES.includes(unit)), ...SUMS],
  wind: ['m/s', 'km/h', 'mph', 'kn', 'ft/s'],
};
const same = values => values.map(value => [value, value]);

// Options for the whole file: the query parameter, its label, and its choices or an example.
const FURTHER = [
  ['date-order', 'Order in dates', [['dmy', 'Day, month, year'], ['mdy', 'Month, day, year'], ['ymd', 'Year, month, day']]],
  ['decimal', 'Decimal mark', same(['point', 'comma'])],
  ['delimiter', 'Between columns', same(['comma', 'semicolon', 'tab', 'pipe', 'space'])],
  ['repeats', 'Times that stand twice', [['last', 'Keep the last value']]],
  ['probes', 'Probes', [['air', 'Only those in the air']]],
  ['start', 'Start of elapsed times, or of the year', 'such as 2026-01-12T09:30'],
  ['time-unit', 'Unit of elapsed times', same(['ms', 's', 'min', 'h', 'd'])],
  ['encoding', 'Encoding', 'such as windows-1250'],
  ['sheet', 'Sheet of a workbook', 'name or number'],
  ['from', 'Leave out before', 'such as 2026-01-12'],
  ['to', 'Leave out after', 'such as 2026-01-19T08:00'],
];

// Each file on the page has its own list of sheets.
let made = 0;

/** Gives `element`, `show(preview)`, `options()` as query parameters, and `readsSomething()`. Calls `changed` after each choice. */
export function readingChoices(changed) {
  const sheetList = `sheets-${++made}`;
  const whole = {};
  // By a column's selector. Until the user changes a role, the reader recognises the columns itself.
  let roles = null;
  const details = new Map();
  let columns = [];

  const roleOf = column => (roles?.has(column.selector) ? roles.get(column.selector)
    : roles && column.role in CHANNELS ? '' : column.role ?? '');
  const channels = () => columns.filter(column => roleOf(column) in CHANNELS);

  function setRole(column, role) {
    roles ??= new Map(channels().map(each => [each.selector, each.role]));
    [...roles].filter(([, other]) => role && other === role).forEach(([selector]) => roles.set(selector, ''));
    roles.set(column.selector, role);
    details.delete(column.selector);
    drawColumns();
    changed();
  }

  function controls(column) {
    const role = roleOf(column);
    if (!(role in CHANNELS)) return null;
    const own = details.get(column.selector) ?? {};
    const control = (key, label, read) => ({
      'aria-label': `${label} of ${column.name}`,
      'data-key': `${key} ${column.selector}`,
      onchange: event => {
        details.set(column.selector, { ...own, [key]: read(event.target) });
        drawColumns();
        changed();
      },
    });
    const isFlux = role.startsWith('q_');
    const units = WEATHER_UNITS[role] ?? (isFlux ? FLUX_UNITS : TEMPERATURE_UNITS);
    const unit = own.unit ?? (units.includes(column.unit) ? column.unit : '');
    return h('div.actions',
      select([...(unit ? [] : [['', `${units[0]} (assumed)`]]), ...same(units)], { ...control('unit', 'Unit', target => target.value), value: unit }),
      VOLTAGES.includes(unit) && h('input.short', {
        ...control('sensitivity', 'Sensitivity', target => target.value), type: 'number', step: 'any', placeholder: 'µV per W/m²', value: own.sensitivity,
      }),
      isFlux && h('label.check', h('input', { ...control('sign', 'Reversed sign', target => (target.checked ? '-1' : '')), type: 'checkbox', checked: !!own.sign }), 'reversed'));
  }

  const grid = h('div.columns');
  function drawColumns() {
    fill(grid, columns.length > 0 && table(['Column', 'Read as', 'Unit in the file'], columns.map(column => [
      [h('strong', column.name), h('span.hint.samples', column.samples.slice(0, 3).join('  ·  '))],
      select(ROLES, {
        'aria-label': `Role of ${column.name}`, 'data-key': `role ${column.selector}`, value: roleOf(column),
        onchange: event => setRole(column, event.target.value),
      }),
      controls(column),
    ])));
  }

  const option = key => ({
    'data-option': key,
    onchange: event => {
      const value = event.target.value.trim();
      if (value === (whole[key] ?? '')) return;
      whole[key] = value;
      changed();
    },
  });
  const format = h('p.muted');
  const aboutZone = h('span');
  const sheets = h('span');
  const further = h('details', h('summary', 'More options'), h('div.fields', FURTHER.map(([key, label, choices]) => field(label,
    Array.isArray(choices) ? select([['', 'As detected'], ...choices], option(key)) : h('input', { ...option(key), placeholder: choices, list: key === 'sheet' ? sheetList : null })))));
  const element = h('div.stack', {
    // Enter would upload before the preview had shown what the new choice does.
    onkeydown: event => {
      if (event.key === 'Enter' && event.target.matches('input')) {
        event.preventDefault();
        event.target.dispatchEvent(new Event('change'));
      }
    },
  }, format, grid,
  h('div.fields', field('Zone of the file’s times', h('input', { ...option('zone'), list: 'zones', placeholder: 'such as Europe/London or +01:00' }), aboutZone)),
  further, sheets);

  return {
    element,
    show(preview) {
      columns = preview.columns;
      drawColumns();
      fill(format, `Found: ${preview.format}.`);
      fill(aboutZone, preview.zone ? `Now read as: ${preview.zone}.` : 'The file states none, so UTC is assumed.');
      fill(sheets, suggestions(sheetList, preview.sheets));
      if (preview.unsettled.some(question => FURTHER.some(([key]) => key === question.option))) further.open = true;
    },
    options() {
      const perChannel = key => channels().filter(column => details.get(column.selector)?.[key])
        .map(column => `${roleOf(column)}=${details.get(column.selector)[key]}`);
      const { 'time-unit': timeUnit, ...others } = whole;
      return {
        ...others,
        map: [...(roles ?? [])].filter(([, role]) => role).map(([selector, role]) => `${role}=${selector}`),
        unit: [...perChannel('unit'), timeUnit && `time=${timeUnit}`],
        sensitivity: perChannel('sensitivity'),
        sign: perChannel('sign'),
      };
    },
    readsSomething: () => channels().length > 0,
  };
}

/** What the file leaves open. The message's first line is the cause; the others are about a command's flags. */
export function question({ option, message, cause }) {
  const where = { map: 'Read as', zone: 'Zone of the file’s times', unit: 'Unit in the file', sensitivity: 'Unit in the file' }[option]
    ?? FURTHER.find(([key]) => key === option)?.[1];
  return notice('warn', 'The file leaves this open', where ? [cause ?? message, `Settle it above, under “${where}”.`] : message);
}

/** The zones that every file's field suggests. A page holds it once. */
export function zoneSuggestions() {
  return suggestions('zones', ['UTC', ...Intl.supportedValuesOf('timeZone')]);
}

/** The outcome of a trial reading, of one file or of several. It says what a wall lacks, unless it is `partial`. */
export function summary({ readings, first, last, channels, assumptions, skipped }, partial) {
  const has = (...some) => channels.some(({ channel }) => some.includes(channel));
  const missing = [
    !has('t_int', 'air_int') && 'an inside temperature',
    !has('t_ext', 'air_ext') && 'an outside temperature',
    !has('q_int', 'q_ext') && 'a heat flux',
  ].filter(Boolean);
  const isShift = sentence => /looks? shifted/.test(sentence);
  const onPage = sentence => sentence.replace(/, which --zone sets after its --file/, ' above')
    .replace(/give --[a-z-]+( time=min or the like)?/, 'set it above').replace('Check --zone', 'Check the zone');
  const notes = [
    ...assumptions.filter(sentence => !isShift(sentence)).map(onPage),
    ...skipped.map(each => `Left out (${each.count.toLocaleString('en')}): ${each.description}`),
  ];
  return [
    notice('good', `${counted(readings, 'reading')}, from ${moment(first)} to ${moment(last)}`, notes.length > 0 && list(notes)),
    assumptions.some(isShift) && notice('warn', 'A clock may be wrong', assumptions.filter(isShift).map(onPage)),
    !partial && missing.length > 0 && notice('warn', 'These readings alone give no result', `The wall also needs ${missing.join(' and ')}, from another file or a live sensor.`),
  ];
}
