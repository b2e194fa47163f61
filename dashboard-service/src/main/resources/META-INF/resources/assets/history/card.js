// A wall's whole history, in which a user chooses a span and acts on it.

import { get, query, save, wallPath } from '../kit/api.js';
import { chart } from '../kit/chart.js';
import { button, card, empty, field, fill, h, notice, view } from '../kit/dom.js';
import { counted, duration, moment } from '../kit/words.js';
import { concerns, estimates, reportButton, verdict } from '../wall/verdict.js';
import { amendmentForm, amendmentLists, spanInWords } from './forms.js';
import { lateOffer } from './offer.js';
import { drawReadings, key, marksOf, PLOTS, stretches } from './plot.js';

const MINUTE = 60_000;
const MOST_STRETCHES = 10;

/** A field for a time in the browser's zone. A time that was set stays exact until the user types another. */
function timeField(name, onchange) {
  const input = h('input', { type: 'datetime-local', name, min: '1970-01-02T00:00', max: '9999-12-31T00:00', onchange });
  let exact = {};
  return {
    input,
    get: () => (input.value === exact.shown ? exact.time : input.value && new Date(input.value).toISOString()) || undefined,
    set(millis) {
      const time = new Date(millis);
      input.value = new Date(millis - time.getTimezoneOffset() * MINUTE).toISOString().slice(0, 16);
      exact = { shown: input.value, time: time.toISOString() };
    },
  };
}

/**
 * Gives `element`, `offers` for mappings that changed, and `follow(posterior)`. The history is costly to read, so it is
 * loaded once, after an edit, and when a posterior shows that it is out of date.
 */
export function historyCard(id, leaving) {
  let history;
  let zoom = {};
  let shown;
  let recorded = [];
  let loading;
  let signs;
  let asked;

  const charts = Object.fromEntries(Object.keys(PLOTS).map(quantity => [quantity, chart(leaving)]));
  const [from, to] = ['from', 'to'].map(name => timeField(name, draw));
  const span = () => ({ from: from.get(), to: to.get() });
  const state = h('div');
  const panel = h('div');
  const legend = view('div.key', (marks, step) => [key(marks), h('span', `Each point is the mean of ${duration(step / 3600).replace(/^1 /, 'one ')}.`)]);
  const others = view('div', otherStretches);
  const actions = view('div.actions', spanActions);
  const lists = view('div.stack', all => amendmentLists(id, all, load));
  const offers = view('div.stack', (all, made) => all.map(each => lateOffer(id, each, made, load)));
  const content = h('div.stack', { hidden: true },
    h('div', Object.values(charts), legend), others,
    h('div.span-choice', field('From', from.input), field('To', to.input), actions), panel);

  async function load() {
    loading?.abort();
    const { signal } = (loading = new AbortController());
    try {
      history = await get(wallPath(id, `/history${query(zoom)}`), AbortSignal.any([signal, leaving]));
    } catch (error) {
      if (!signal.aborted) fill(state, notice('warn', 'The history could not be loaded', error.message, h('div.actions', button('Try again', load))));
      return;
    }
    const { corrections, exclude, changes, uncorrected, means } = history;
    lists.show({ corrections, exclude, changes });
    offers.show(uncorrected, corrections);
    content.hidden = !means.starts.length && !zoom.from && !zoom.to;
    fill(state, !means.starts.length && empty(content.hidden ? 'No readings are stored yet.' : 'There are no readings in that span.'));
    draw();
  }

  function draw() {
    const all = stretches(history.means);
    const size = stretch => stretch.last - stretch.first;
    const stretch = all.find(each => each.from <= shown && shown < each.to) ?? all.reduce((best, each) => (size(each) >= size(best) ? each : best), all[0]);
    const marks = marksOf(history, recorded, span());
    for (const [quantity, each] of Object.entries(charts)) {
      if (stretch) drawReadings(each, quantity, history.means, stretch, marks, (start, end) => choose(toMinute(start), toMinute(end)));
      else each.hidden = true;
    }
    legend.show(marks, history.means.step_seconds);
    others.show(all.filter(each => each !== stretch).map(each => ({ ...each, excluded: isExcluded(each) })));
    actions.show(span(), zoom);
  }

  const toMinute = seconds => Math.round((1000 * seconds) / MINUTE) * MINUTE;
  const isExcluded = stretch => history.exclude.some(each =>
    !each.channel && !(Date.parse(each.from) > 1000 * stretch.from) && !(Date.parse(each.to) < 1000 * stretch.to - 1));

  function choose(start, end) {
    from.set(start);
    to.set(end);
    draw();
  }

  function otherStretches(all) {
    const row = stretch => {
      const [start, end] = [1000 * stretch.from, 1000 * stretch.to - 1];
      return h('li', h('div.line',
        h('span', `${moment(start)} to ${moment(end)}`, stretch.excluded && h('span.hint', ' · excluded')),
        h('span.actions',
          button('Show', () => {
            shown = stretch.from;
            draw();
          }, { class: 'quiet' }),
          !stretch.excluded && button('Exclude these', () => {
            choose(start, end);
            open('exclude');
          }, { class: 'quiet' }))));
    };
    return all.length > 0 && notice('plain', 'There are also readings far from those in the chart',
      h('ul.feed', all.slice(0, MOST_STRETCHES).map(row)),
      all.length > MOST_STRETCHES && `And ${counted(all.length - MOST_STRETCHES, 'more stretch', 'more stretches')}.`);
  }

  function spanActions(chosen) {
    const act = (text, onclick, attributes) => button(text, onclick, { 'data-key': text, ...attributes });
    const show = next => () => {
      zoom = next;
      load();
    };
    const failed = error => fill(panel, notice('bad', 'The readings were not exported', error.message));
    return [
      act('Analyse', analyse, { class: 'primary' }),
      // A report without either end would be of the newest window.
      reportButton(id, { ...chosen, from: chosen.from ?? '1970-01-01' }),
      act('Export CSV', () => save(wallPath(id, `/readings.csv${query(chosen)}`), `${id}-readings.csv`).catch(failed)),
      act('Exclude…', () => open('exclude')),
      act('Correct…', () => open('corrections')),
      act('Declare a change…', () => open('changes')),
      (chosen.from || chosen.to) && query(chosen) !== query(zoom) && act('Zoom in', show(chosen), { class: 'quiet' }),
      query(zoom) !== '' && act('Whole history', show({}), { class: 'quiet' }),
    ].filter(Boolean);
  }

  function open(list) {
    asked = null;
    fill(panel, amendmentForm(id, list, Object.keys(history.means.values), span, saved => {
      fill(panel);
      if (saved) {
        from.input.value = to.input.value = '';
        load();
      }
    }));
    panel.querySelector('select, input').focus();
  }

  async function analyse() {
    const chosen = (asked = span());
    fill(panel, h('div', { role: 'status' }, empty('Analysing…')));
    const result = await get(wallPath(id, `/analysis${query(chosen)}`), leaving).then(
      ({ posterior }) => h('section.stack.panel.analysis',
        h('div.heading', h('h3', `The readings ${spanInWords(chosen)}`), button('Close', () => fill(panel))),
        verdict({}, posterior), estimates({}, posterior), concerns(posterior)),
      error => notice('bad', 'The span was not analysed', error.message));
    if (asked === chosen) fill(panel, result);
  }

  fill(state, empty('Loading…'));
  return {
    element: card('Readings', 'All that is stored. Drag across a chart to choose a span, or give its dates; an empty one leaves that end open.',
      state, content, lists),
    offers,
    follow(posterior) {
      recorded = posterior?.changes ?? [];
      const now = JSON.stringify([!!posterior, posterior?.warnings.filter(each => each.code === 'mapping-changed').length]);
      if (now !== signs) load();
      else if (history) draw();
      signs = now;
    },
  };
}
