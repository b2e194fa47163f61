// The fleet: which walls lose the most heat, which have changed, and which sensors need a visit.

import { get, query, save } from '../kit/api.js';
import { button, card, h, heading, searchField, select, view } from '../kit/dom.js';
import { live, report } from '../kit/live.js';
import { offerEstate } from '../kit/navigation.js';
import { ALERTS, counted, STATUSES } from '../kit/words.js';
import { buildingChoice, openAlerts, spread, tiles, welcome } from './overview.js';
import { pager, wallTable } from './table.js';

const PAGE_SIZE = 25;
const ALERTS_SHOWN = 3;
// With it, spreadsheets take the file as UTF-8.
const BYTE_ORDER_MARK = '\ufeff';

export function fleetPage({ params, leaving }) {
  const chosen = Object.fromEntries(['search', 'building', 'status', 'alert', 'sort'].map(key => [key, params.get(key) ?? '']));
  if (!Object.hasOwn(STATUSES, chosen.status)) chosen.status = '';
  const selection = () => ({ ...chosen, sort: chosen.sort || '-u' });
  // The addresses of the pages that led to the one in view.
  let trail = [];

  function choose(changes) {
    Object.assign(chosen, changes);
    trail = [];
    history.replaceState(null, '', `#/${query(chosen)}`);
    status.value = chosen.status;
    alert.value = chosen.alert;
    refresh();
  }

  function turn(next) {
    trail = next ? [...trail, next] : trail.slice(0, -1);
    refresh();
  }

  const search = searchField('Search by name, id or building', chosen.search, leaving, () => choose({ search: search.value }));
  const filter = (key, label, choices) =>
    select(choices, { 'aria-label': label, value: chosen[key], onchange: event => choose({ [key]: event.target.value }) });
  const labelled = kinds => Object.entries(kinds).map(([key, { label }]) => [key, label]);
  const status = filter('status', 'Status', [['', 'Any status'], ...labelled(STATUSES)]);
  const alert = filter('alert', 'Alerts', [
    ['', 'With or without alerts'], ['problem', 'Needs attention'], ['sensor', 'Any sensor fault'], ...labelled(ALERTS),
  ]);
  const exportAll = () => save(`/api/v1/walls.csv${query(selection())}`, 'walls.csv', BYTE_ORDER_MARK).catch(report);

  const about = view('span', text => text);
  const buildings = view('span', (names, count) => buildingChoice(names, count, chosen.building, building => choose({ building })));
  const counts = view('div.tiles', (overview, now) => tiles(overview, now, choose));
  const histogram = view('div', spread);
  const alerts = view('div', page => openAlerts(page, () => {
    choose({ alert: 'problem', status: '' });
    walls.scrollIntoView({ block: 'start' });
  }));
  const rows = view('div', (items, sort) => wallTable(items, sort, next => choose({ sort: next })));
  const pages = view('div.pager', (first, shown, total, next) => pager(first, shown, total, next, turn));
  const walls = card('Walls', null,
    h('div.filters', search, status, alert, button('Export CSV', exportAll, { title: 'Every wall that matches, in SI units' })),
    rows, pages);
  const body = h('div.stack', { hidden: true }, counts,
    h('div.pair', card('The spread of U', null, histogram), card('Open alerts', null, alerts)), walls);
  const none = welcome();
  about.show('Loading…');

  const refresh = live(leaving, async signal => {
    const { building } = chosen;
    const [whole, part, open, page] = await Promise.all([
      get('/api/v1/fleet', signal),
      building && get(`/api/v1/fleet${query({ building })}`, signal),
      get(`/api/v1/alerts${query({ building, alert: 'problem', limit: ALERTS_SHOWN })}`, signal),
      get(trail.at(-1) ?? `/api/v1/walls${query({ ...selection(), limit: PAGE_SIZE })}`, signal),
    ]);
    const overview = part || whole;
    const where = building || (whole.building_count ? counted(whole.building_count, 'building') : '');
    offerEstate(whole.with_area + whole.with_construction > 0);
    none.hidden = whole.walls > 0;
    body.hidden = whole.walls === 0;
    about.show(counted(overview.walls, 'wall') + (where && ` in ${where}`));
    buildings.show(whole.buildings.map(each => each.name), whole.building_count);
    counts.show({ statuses: overview.statuses, problems: overview.problems }, { status: chosen.status, alert: chosen.alert });
    histogram.show(overview.u);
    alerts.show(open);
    rows.show(page.items.map(({ revision, ...row }) => row), selection().sort);
    pages.show(trail.length * PAGE_SIZE, page.items.length, page.total, page.next);
  });

  return [heading('Fleet', about, buildings, h('a.button', { href: '#/definitions' }, 'Import…'), h('a.button', { href: '#/add' }, 'Add a wall')), none, body];
}
