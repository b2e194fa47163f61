// The table of walls.

import { button, empty, h } from '../kit/dom.js';
import { interval, measure } from '../kit/units.js';
import { alertBadge, describeAlert, moment, statusBadge, wallLink } from '../kit/words.js';

const SOURCES = { 'long-run': 'long run', window: 'recent' };
const unknown = () => h('span.muted', 'unknown');

function estimate(quantity, field = quantity) {
  return row => {
    const { value, total_low: low, total_high: high } = row[field];
    const range = (low != null || high != null) && h('span.hint', interval(quantity, low, high));
    const source = quantity === 'u' && value != null && SOURCES[row.source];
    return [source && h('span.source', source), value == null ? unknown() : h('span.value', measure(quantity).text(value)), range];
  };
}

function problems({ alerts, acknowledgements }) {
  const byLabel = new Map(alerts.filter(alert => alert.kind !== 'converged').map(alert => [describeAlert(alert).label, alert]));
  const isSeen = alert => acknowledgements.some(each => each.kind === alert.kind && each.channel === alert.channel);
  const allSeen = label => alerts.filter(alert => describeAlert(alert).label === label).every(isSeen);
  return [...byLabel].map(([label, alert]) => alertBadge(alert, allSeen(label)));
}

function wall(row) {
  return [
    h('a', { href: wallLink(row.id), 'data-key': `wall ${row.id}` }, row.name ?? row.id),
    row.name && h('span.hint', row.id),
    h('span.badges.phone-only', statusBadge(row.status), problems(row)),
  ];
}

// `first` is the order that a first click gives.
const COLUMNS = [
  { first: 'name', title: 'Wall', style: '.name', cell: wall },
  { first: 'building', title: 'Building', style: '.no-phone', cell: row => row.building },
  { first: '-u', title: 'U', quantity: 'u', style: '.number.main', cell: estimate('u') },
  { first: '-heat_loss', title: 'Heat loss', quantity: 'heatLoss', style: '.number.no-phone', cell: row => row.area && estimate('heatLoss', 'heat_loss')(row) },
  { first: 'r', title: 'R', quantity: 'r', style: '.number.no-tablet', cell: estimate('r') },
  { first: '-c', title: 'C', quantity: 'c', style: '.number.no-tablet', cell: estimate('c') },
  { first: 'status', title: 'Status', style: '.no-phone', cell: row => statusBadge(row.status) },
  { first: '-alerts', title: 'Alerts', style: '.no-phone', cell: row => h('span.badges', problems(row)) },
  { first: 'time', title: 'Data until', style: '.time.no-tablet', cell: row => row.time && moment(row.time) },
];

const WITHIN_A_BUILDING = { '-u': '.number.no-phone', '-heat_loss': '.number.main' };

/** `shared` names a column that is the same in every row, and is left out. */
export function wallTable(rows, sort, sortBy, shared) {
  if (!rows.length) return empty('No wall matches. Try another search, or fewer filters.');
  const withAreas = sort.endsWith('heat_loss') || rows.some(row => row.area);
  const columns = COLUMNS.filter(({ first }) => first !== shared && (withAreas || first !== '-heat_loss'))
    // A phone has room for one figure, and within a building that is the heat loss.
    .map(column => (shared === 'building' && column.first in WITHIN_A_BUILDING ? { ...column, style: WITHIN_A_BUILDING[column.first] } : column));
  const head = ({ first, title, quantity, style }) => {
    const key = first.replace('-', '');
    const direction = { [key]: 'ascending', [`-${key}`]: 'descending' }[sort];
    const next = { ascending: `-${key}`, descending: key }[direction] ?? first;
    return h(`th${style}`, { scope: 'col', 'aria-sort': direction },
      button([title, quantity && h('span.unit', measure(quantity).unit)], () => sortBy(next), { class: 'sort', 'data-key': `sort ${key}` }));
  };
  return h('div.scroll', h('table.walls',
    h('caption', 'U and R are of the long run or of the recent days alone, whichever is known better. Under each value is its 95 % interval, with the sensors’ calibration.'),
    h('thead', h('tr', columns.map(head))),
    h('tbody', rows.map(row => h('tr', columns.map(({ style, cell }) => h(`td${style}`, cell(row))))))));
}

export function pager(before, shown, total, next, turn) {
  const number = value => value.toLocaleString('en');
  return [
    h('span.muted', { role: 'status' }, shown > 0 && `${number(before + 1)} to ${number(before + shown)} of ${number(total)}`),
    (before > 0 || next) && h('div.actions',
      button('Previous', () => before && turn(null), { 'aria-disabled': String(!before), 'data-key': 'previous' }),
      button('Next', () => next && turn(next), { 'aria-disabled': String(!next), 'data-key': 'next' })),
  ];
}
