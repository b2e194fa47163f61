// A wall's files, from choosing them to its report.

import { findWall, get, sendFiles, wallPath } from '../kit/api.js';
import { button, card, empty, field, fill, h, heading, list, notice, submitting, view } from '../kit/dom.js';
import { live } from '../kit/live.js';
import { counted, duration, moment, WALL_ID, wallLink } from '../kit/words.js';
import { alertState, openAlerts } from '../wall/alerts.js';
import { concerns, estimates, reportButton, verdict } from '../wall/verdict.js';
import { question, readingChoices, summary, zoneSuggestions } from './preview.js';

/** One chosen file, with its options and its trial reading. Calls `changed` when that starts or ends. */
function chosenFile(file, changed, remove) {
  const trial = h('div.stack', { role: 'status' });
  const choices = readingChoices(preview);
  let previewing;
  let found;
  const entry = {
    file,
    ready: false,
    summary: () => found?.summary,
    upload: () => ({ file, options: choices.options() }),
    element: h('section.stack.chosen', { 'aria-label': file.name },
      h('div.actions', h('h3', file.name), button('Remove', remove, { 'aria-label': `Remove ${file.name}` })), choices.element, trial),
    draw(oneOfSeveral) {
      if (found) fill(trial, found.unsettled.map(question), entry.ready && summary(found.summary, oneOfSeveral));
    },
    preview,
  };

  async function preview() {
    previewing?.abort();
    const { signal } = (previewing = new AbortController());
    found = null;
    entry.ready = false;
    fill(trial, empty('Reading the file…'));
    changed();
    try {
      const reply = await sendFiles('/api/v1/preview', [entry.upload()], signal);
      signal.throwIfAborted();
      found = reply;
      choices.show(found);
      entry.ready = !!found.summary && choices.readsSomething();
      changed();
    } catch (error) {
      if (!signal.aborted) fill(trial, notice('bad', 'The file cannot be read like this', error.message));
    }
  }
  return entry;
}

export function uploadPage({ params, leaving }) {
  const wall = h('input', { ...WALL_ID, value: params.get('wall'), onchange: describeWall });
  const aboutWall = h('span');
  const confirm = h('div.stack');
  const together = h('div.stack', { role: 'status' });
  const outcome = h('div');
  const submit = h('button.primary', { disabled: true }, 'Upload');
  const steps = h('div.stack', { hidden: true },
    card('2. Check how they are read', 'Nothing is stored until you upload.', confirm, together, zoneSuggestions()),
    card('3. Name the wall', null, field('Wall id', wall, aboutWall), outcome, h('div.actions', submit)));
  let files = [];
  let previewing;
  let suggested;
  const uploads = () => files.map(each => each.upload());

  async function describeWall() {
    const id = wall.value;
    const known = id && (await findWall(id).catch(() => null));
    if (id !== wall.value) return;
    fill(aboutWall, known ? `${known.name ?? id} exists. These readings join those that it has.` : 'A new id makes a new wall.');
  }

  // Only together do the files show a wrong clock, and which part of a weather download is used.
  async function previewTogether() {
    previewing?.abort();
    const { signal } = (previewing = new AbortController());
    const several = files.length > 1;
    const ready = files.length > 0 && files.every(each => each.ready);
    files.forEach(each => each.draw(several));
    steps.hidden = files.length === 0;
    submit.disabled = !ready || several;
    fill(together, ready && several && empty('Reading the files together…'));
    if (!ready || !several) return;
    try {
      const found = await sendFiles('/api/v1/preview', uploads(), signal);
      signal.throwIfAborted();
      fill(together, h('section.stack.chosen', h('h3', 'All files together'), summary(found.summary)));
      submit.disabled = false;
    } catch (error) {
      if (!signal.aborted) fill(together, notice('bad', 'The files cannot be read together', error.message));
    }
  }

  function suggestId() {
    if (!wall.value || wall.value === suggested) wall.value = suggested = idFrom(files[0]?.file.name ?? '');
    describeWall();
  }

  function take(chosen) {
    for (const file of chosen) {
      const entry = chosenFile(file, previewTogether, () => {
        files = files.filter(other => other !== entry);
        entry.element.remove();
        suggestId();
        previewTogether();
      });
      files.push(entry);
      confirm.append(entry.element);
      entry.preview();
    }
    suggestId();
  }

  const drop = h('label.drop', {
    ondragover: event => event.preventDefault(),
    ondrop: event => {
      event.preventDefault();
      take(event.dataTransfer.files);
    },
  }, h('input', {
    type: 'file',
    multiple: true,
    'aria-label': 'Logger files',
    onchange: event => {
      take(event.target.files);
      // So that a file that was removed can be chosen again.
      event.target.value = '';
    },
  }), h('span.stack.tight', h('strong', 'Drop a wall’s files here, or choose them'),
    h('span.hint', 'CSV, TOA5, HOBO, xlsx and the like, as each logger wrote it, and weather from EPW, Open-Meteo, KNMI or DWD.')));

  const page = h('div');
  let redraw;
  const onsubmit = submitting(outcome, 'The files were not taken', async () => {
    const id = wall.value;
    const summaries = files.map(each => each.summary()).filter(Boolean);
    const receipt = await sendFiles(wallPath(id, '/readings'), uploads());
    const result = afterUpload(id, { ...receipt, file: loggedSpan(summaries) ?? receipt.file }, leaving);
    redraw = result.redraw;
    fill(page, result.element);
    scrollTo(0, 0);
  });
  addEventListener('wallflux-units', event => {
    event.preventDefault();
    redraw?.();
  }, { signal: leaving });
  fill(page, h('form.stack', { onsubmit }, card('1. Choose the files', null, drop), steps));
  return h('div.medium', heading('Upload files', 'From loggers’ files to a result and a report.'), page);
}

/** The first and last times of the loggers' files, where a result ends. The weather may run on. Null if there is only weather. */
function loggedSpan(summaries) {
  const times = summaries
    .filter(({ format, channels }) => !/^\S+ weather,/.test(format) && channels.some(({ channel }) => /^(t|air|q)_/.test(channel)))
    .flatMap(({ first, last }) => [first, last])
    .sort((a, b) => Date.parse(a) - Date.parse(b));
  return times.length ? { first: times[0], last: times.at(-1) } : null;
}

function idFrom(name) {
  return name.replace(/(\.\w{1,4})+$/, '').normalize('NFD').replace(/\p{M}/gu, '')
    .replace(/[^A-Za-z0-9._:-]+/g, '-').replace(/^[^A-Za-z0-9]+/, '').slice(0, 128);
}

function afterUpload(id, { accepted, rejected, reasons, file }, leaving) {
  const result = view('div.stack', (state, units) => (state ? finished(id, file, state) : [
    empty('Working out the result…'),
    h('div.actions', h('a.button', { href: wallLink(id) }, 'Open the wall')),
  ]));
  let state = null;
  const redraw = () => result.show(state, document.getElementById('units').value);
  redraw();
  live(leaving, async signal => {
    if (!(await findWall(id, signal))) return;
    const { wall: { revision, ...wall }, posterior, information_gain: gain, has_blocks: hasBlocks } = await get(wallPath(id, '/summary'), signal);
    // A long file gives a posterior for each day on the way. Only the one that reaches its end is the result.
    const complete = posterior && Date.parse(posterior.window.end) + 2000 * posterior.window.step_seconds >= Date.parse(file.last);
    state = complete && hasBlocks ? { wall: { ...wall, source: 'window' }, posterior, gain: gain?.window.end === posterior.window.end ? gain : null } : null;
    redraw();
  });
  const taken = notice(rejected ? 'warn' : 'good', `${counted(accepted, 'reading')} accepted${rejected ? `, ${rejected.toLocaleString('en')} rejected` : ''}`,
    reasons.length > 0 && list(reasons.map(reason => `${reason.message} (${reason.count.toLocaleString('en')})`)));
  return { element: h('div.stack', { role: 'status' }, taken, result), redraw };
}

function finished(id, file, { wall, posterior, gain }) {
  const { start, end, step_seconds: step, samples } = posterior.window;
  const leftOut = Date.parse(start) - Date.parse(file.first) > 2000 * step;
  return [
    leftOut && notice('info', 'The result is not of the whole file',
      `It is of the wall’s newest window: the ${duration((step * samples) / 3600)} from ${moment(start)} to ${moment(end)}. `
      + 'The command “wallflux analyze” takes all the rows of a file.'),
    verdict(wall, posterior, gain),
    estimates(wall, posterior),
    openAlerts(...alertState(wall, posterior)),
    concerns(posterior),
    h('div.actions', reportButton(id), h('a.button', { href: wallLink(id), 'data-key': 'wall' }, 'Open the wall')),
  ];
}
