// One wall: the verdict first, then what it rests on.

import { groupLink } from '../estate/parts.js';
import { historyCard } from '../history/card.js';
import { get, query, save, wallPath } from '../kit/api.js';
import { chart } from '../kit/chart.js';
import { button, card, h, heading, view } from '../kit/dom.js';
import { live, report } from '../kit/live.js';
import { wallLink } from '../kit/words.js';
import { alertState, openAlerts } from './alerts.js';
import { drawFlux, drawGain, drawHistory, drawJoint, drawRadiation, drawTemperatures, drawWind } from './charts.js';
import { alertHistory, assumptions, averageMethod, budget, cycles, faults, rejections } from './evidence.js';
import { changes, heatLoss } from './savings.js';
import { concerns, estimates, reportButton, suspicion, verdict } from './verdict.js';

const WEATHER = ['sun', 'sun_on_wall', 'sky', 'wind'];
const LOG_ROWS = 20;
const HISTORY_PAGES = 3;

export function wallPage({ id, leaving }) {
  const top = view('div', (wall, hasBlocks) => title(id, wall, hasBlocks));
  const outcome = view('div.stack', (wall, posterior, gain) =>
    [verdict(wall, posterior, gain), posterior && estimates(wall, posterior), suspicion(posterior)]);
  const open = view('div.stack', openAlerts);
  const notes = view('div.stack', (wall, posterior, recorded) => [concerns(posterior), heatLoss(wall), changes(recorded)]);
  const readings = historyCard(id, leaving);
  const charts = Object.fromEntries(['history', 'temperatures', 'flux', 'radiation', 'wind', 'joint', 'gain'].map(name => [name, chart(leaving)]));
  const views = Object.fromEntries(Object.entries({ budget, cycles, averageMethod, faults, assumptions, alertHistory, rejections })
    .map(([name, render]) => [name, view('div', render)]));

  let quantity = 'u';
  let face;
  let seen = {};
  const quantities = tabs(showHistory);
  const faces = tabs(showFlux);

  function showHistory(chosen = quantity) {
    quantity = chosen;
    quantities.show([['u', 'U'], ['r', 'R'], ['c', 'C']], quantity);
    drawHistory(charts.history, seen.history, quantity, seen.wall.design_u);
  }

  function showFlux(chosen = face) {
    const measured = [['q_int', 'Inside'], ['q_ext', 'Outside']].filter(([channel]) => seen.blocks.values[channel]);
    face = seen.blocks.values[chosen] ? chosen : measured[0]?.[0];
    faces.show(measured, face);
    drawFlux(charts.flux, seen.blocks, face);
  }

  const weather = h('div.pair', { hidden: true },
    card('Sun and sky', 'The sun’s light, and the sky’s long-wave radiation.', charts.radiation),
    card('Wind', 'As the station gives it.', charts.wind));
  const results = h('div.stack', { hidden: true },
    card('Results over time', 'Each point is the result of the window that ends then. Drag to zoom; double-click to go back.', quantities, charts.history),
    h('div.pair',
      card('Temperatures', 'The newest window.', charts.temperatures),
      card('Heat flux', 'A good fit keeps the measured line within the predicted band.', faces, charts.flux)),
    weather,
    h('div.pair',
      card('Uncertainty budget', 'What each source adds to the 95 % interval of U. They add as squares.', views.budget),
      card('Joint posterior of R and C', 'Drawn from their intervals and correlation, for sensors that read true.', charts.joint)),
    h('div.pair',
      card('Information gain', 'What the window has taught as it grew. Each 0.7 nats halves the range of walls that fit.', charts.gain),
      card('Gain by cycle', 'What each swing of the outside temperature would teach alone.', views.cycles)),
    h('div.pair',
      card('ISO 9869-1 average method', 'For comparison. This is no certification.', views.averageMethod),
      card('What was assumed', null, views.assumptions)),
    card('Sensor faults', 'In the newest window. Their readings are kept out of the fit.', views.faults));
  const logs = h('div.pair', { hidden: true }, card('Alert history', null, views.alertHistory), card('Rejected readings', null, views.rejections));
  const body = h('div.stack', outcome, open, readings.offers, notes, readings.element, results, logs);

  async function load(signal) {
    const { wall, posterior, information_gain: gain, has_blocks: hasBlocks, changes: recorded } = await get(wallPath(id, '/summary'), signal);
    if (wall.revision === seen.wall?.revision) return;
    const { revision, ...row } = wall;
    top.show({ name: wall.name, building: wall.building, area: wall.area, construction: wall.construction }, hasBlocks);
    outcome.show(row, posterior, gain);
    open.show(...alertState(wall, posterior));
    notes.show(row, posterior, recorded);
    body.hidden = false;
    readings.follow(posterior);

    const newest = JSON.stringify(posterior);
    const [history, blocks, alerts, rejected] = await Promise.all([
      newest === seen.newest ? seen.history : posteriors(id, signal),
      // The blocks alone need Kafka, so the rest is shown without them.
      hasBlocks && get(wallPath(id, '/blocks'), signal).catch(error => error),
      get(wallPath(id, `/alerts${query({ limit: LOG_ROWS })}`), signal),
      get(wallPath(id, `/rejected${query({ limit: LOG_ROWS })}`), signal),
    ]);
    signal.throwIfAborted();
    seen = { wall: blocks instanceof Error ? row : wall, newest, history, blocks };
    logs.hidden = false;
    views.alertHistory.show(alerts);
    views.rejections.show(rejected);
    results.hidden = !posterior;
    if (!posterior) return;
    showHistory();
    weather.hidden = !WEATHER.some(channel => blocks?.values?.[channel]);
    if (!weather.hidden) {
      drawRadiation(charts.radiation, blocks);
      drawWind(charts.wind, blocks);
    }
    if (blocks?.values) {
      drawTemperatures(charts.temperatures, blocks);
      showFlux();
    } else {
      faces.show([]);
      [charts.temperatures, charts.flux].forEach(each => each.say(blocks ? blocks.message : 'The window has not arrived yet.'));
    }
    drawJoint(charts.joint, posterior);
    drawGain(charts.gain, gain);
    views.cycles.show(gain?.cycles);
    for (const name of ['budget', 'averageMethod', 'faults', 'assumptions']) views[name].show(posterior);
  }

  live(leaving, signal => load(signal).catch(error => {
    if (error.status !== 404) throw error;
    seen = {};
    top.show(null);
    body.hidden = true;
  }));
  top.show({}, false);
  return [h('a.back', { href: '#/' }, '← Fleet'), top, body];
}

/** Shows `[key, label]` pairs as buttons, unless there is nothing to choose between. */
function tabs(choose) {
  return view('div.tabs', (choices, chosen) => choices.length > 1 && choices.map(([key, label]) =>
    button(label, () => choose(key), { 'aria-pressed': String(key === chosen), 'data-key': key })));
}

function title(id, wall, hasBlocks) {
  if (!wall) return heading('There is no such wall', `No wall has the id “${id}”. It may have been deleted.`);
  const saveBlocks = () => save(wallPath(id, '/blocks.csv'), `${id}-blocks.csv`).catch(report);
  const link = (section, name) => name && h('a', { href: groupLink(section, name) }, name);
  const about = [wall.area ? link('buildings', wall.building) : wall.building, link('constructions', wall.construction), wall.name && id].filter(Boolean);
  return heading(wall.name ?? id, about.length > 0 && about.map((each, i) => [i > 0 && ' · ', each]),
    h('a.button', { href: wallLink(id, '/edit'), 'data-key': 'edit' }, 'Edit'),
    h('a.button', { href: `#/upload${query({ wall: id })}`, 'data-key': 'upload' }, 'Upload'),
    hasBlocks && [button('Blocks CSV', saveBlocks, { 'data-key': 'blocks' }), reportButton(id)]);
}

/** Oldest first. */
async function posteriors(id, signal) {
  const all = [];
  let next = wallPath(id, '/posteriors?limit=1000');
  for (let pages = 0; next && pages < HISTORY_PAGES; pages++) {
    const page = await get(next, signal);
    all.push(...page.items);
    next = page.next;
  }
  return all.reverse();
}
