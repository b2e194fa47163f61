// The fleet in sum.

import { button, empty, h, select, suggestions } from '../kit/dom.js';
import { brief, measure } from '../kit/units.js';
import { acknowledged, alertBadge, counted, STATUSES, wallLink } from '../kit/words.js';

const HEAT = ['#2f7f9b', '#4792a6', '#6aa6ab', '#98b8a8', '#c6c39b', '#e0bd82', '#e2a464', '#d9854a', '#c8622b', '#a94422'];

/** A count for each status, and one of the walls that need attention. Each filters the table. */
export function tiles({ statuses, problems }, chosen, choose) {
  const tile = (key, value, count, { tone, label, meaning }) => {
    const pressed = chosen[key] === value;
    const onclick = () => choose({ status: '', alert: '', [key]: pressed ? '' : value });
    return h(`button.tile.${count ? tone : 'plain'}`, { type: 'button', 'aria-pressed': String(pressed), 'data-key': value, onclick },
      h('span.label', label), h('span.count', count.toLocaleString('en')), h('span.hint', meaning));
  };
  return [
    ...Object.entries(STATUSES).map(([status, words]) => tile('status', status, statuses[status], words)),
    tile('alert', 'problem', problems, { tone: 'bad', label: 'Need attention', meaning: 'Walls with an open alert' }),
  ];
}

export function spread({ walls, median, bands, long_run: longRun }) {
  if (!walls) return empty('No wall has a U yet.');
  const u = measure('u');
  const tallest = Math.max(...bands.map(band => band.walls));
  const column = (band, i) => {
    const range = band.high == null ? `${u.text(band.low)} and above` : `${u.text(band.low)} to ${u.text(band.high)}`;
    return h('li', { title: `${range}: ${counted(band.walls, 'wall')}`, 'aria-label': `${range}: ${counted(band.walls, 'wall')}` },
      h('span.amount', band.walls ? band.walls.toLocaleString('en') : ''),
      h('span.column', { style: { height: `${(160 * band.walls) / tallest}px`, background: HEAT[i] } }),
      h('span.edge', brief(u.of(band.low)).replace(/^0(\.\d{3})/, '$1')));
  };
  return [
    h('p.about', 'The median of ', counted(walls, 'wall'), ' is ', h('strong', `${u.text(median)} ${u.unit}`), '.',
      longRun > 0 && ` For ${longRun === walls ? 'all' : longRun.toLocaleString('en')} of them U is the long run’s.`),
    h('ol.histogram', bands.map(column)),
    h('div.scale', h('span', '← keeps heat in'), h('span', `U, ${u.unit}`), h('span', 'loses heat →')),
  ];
}

export function openAlerts({ items, total }, showAll) {
  if (!total) return empty('No wall has an open alert.');
  return [
    h('ul.feed', items.map(({ name, building, alert, acknowledgement }) => h('li',
      h('div.line',
        h('span', h('a', { href: wallLink(alert.wall), 'data-key': `${alert.wall} ${alert.kind} ${alert.channel}` }, name ?? alert.wall),
          building && h('span.hint', ` · ${building}`)),
        alertBadge(alert, !!acknowledgement)),
      h('p.hint.clamped', { title: alert.message }, alert.message),
      acknowledgement && h('p.hint.clamped.seen', acknowledged(acknowledgement))))),
    total > items.length && button(`${counted(total - items.length, 'more alert')}: list their walls`, showAll, { class: 'quiet', 'data-key': 'all' }),
  ];
}

/** A list to choose from or, where there are more buildings than the API lists, a field with suggestions. */
export function buildingChoice(names, count, chosen, choose) {
  if (!count && !chosen) return null;
  const attributes = { 'aria-label': 'Building', 'data-key': 'building', value: chosen, onchange: event => choose(event.target.value) };
  if (count > names.length) {
    return [h('input', { ...attributes, list: 'buildings', placeholder: 'All buildings' }), suggestions('buildings', names)];
  }
  const all = chosen && !names.includes(chosen) ? [chosen, ...names] : names;
  return select([['', 'All buildings'], ...all.map(name => [name, name])], attributes);
}

export function welcome() {
  const way = (href, title, text) => h('a.card.way', { href }, h('h2', title), h('p.muted', text));
  return h('div.stack', { hidden: true },
    h('p.lead', 'There are no walls yet. A wall appears here as soon as its first reading arrives.'),
    h('div.trio',
      way('#/upload', 'Upload a logger file', 'Drop in a file as the logger wrote it, check its columns, and leave with a report.'),
      way('#/add', 'Connect live sensors', 'Name a wall, and say which sensors measure its temperatures and heat flux.'),
      way('#/plan', 'Plan a campaign', 'See how many days a wall will need, before you mount a sensor.')));
}
