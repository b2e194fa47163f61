// A logger's file, from choosing it to its report.

import { findWall, get, query, sendFile, wallPath } from '../kit/api.js';
import { card, empty, field, fill, h, heading, list, notice, submitting, view } from '../kit/dom.js';
import { live } from '../kit/live.js';
import { counted, duration, moment, WALL_ID, wallLink } from '../kit/words.js';
import { concerns, estimates, reportButton, verdict } from '../wall/verdict.js';
import { question, readingChoices, summary } from './preview.js';

export function uploadPage({ params, leaving }) {
  const wall = h('input', { ...WALL_ID, value: params.get('wall'), onchange: describeWall });
  const aboutWall = h('span');
  const confirm = h('div');
  const trial = h('div.stack', { role: 'status' });
  const outcome = h('div');
  const submit = h('button.primary', { disabled: true }, 'Upload');
  const steps = h('div.stack', { hidden: true },
    card('2. Check how it is read', 'Nothing is stored until you upload.', confirm, trial),
    card('3. Name the wall', null, field('Wall id', wall, aboutWall), outcome, h('div.actions', submit)));
  let file;
  let choices;
  let previewing;
  let suggested;

  async function describeWall() {
    const id = wall.value;
    const known = id && (await findWall(id).catch(() => null));
    if (id !== wall.value) return;
    fill(aboutWall, known ? `${known.name ?? id} exists. These readings join those that it has.` : 'A new id makes a new wall.');
  }

  async function preview() {
    previewing?.abort();
    const { signal } = (previewing = new AbortController());
    submit.disabled = true;
    fill(trial, empty('Reading the file…'));
    try {
      const found = await sendFile(`/api/v1/preview${query({ name: file.name, ...choices.options() })}`, file, signal);
      signal.throwIfAborted();
      choices.show(found);
      const ready = found.summary && choices.readsSomething();
      fill(trial, found.unsettled.map(question), ready && summary(found.summary));
      submit.disabled = !ready;
    } catch (error) {
      if (!signal.aborted) fill(trial, notice('bad', 'The file cannot be read like this', error.message));
    }
  }

  function take(chosen) {
    if (!chosen) return;
    file = chosen;
    choices = readingChoices(preview);
    fill(confirm, choices.element);
    fill(dropText, h('strong', file.name), h('span.hint', 'Choose or drop another to replace it.'));
    if (!wall.value || wall.value === suggested) wall.value = suggested = idFrom(file.name);
    steps.hidden = false;
    describeWall();
    preview();
  }

  const dropText = h('span.stack.tight', h('strong', 'Drop a file here, or choose one'),
    h('span.hint', 'CSV, TOA5, HOBO, xlsx and the like, as the logger wrote it.'));
  const drop = h('label.drop', {
    ondragover: event => event.preventDefault(),
    ondrop: event => {
      event.preventDefault();
      take(event.dataTransfer.files[0]);
    },
  }, h('input', { type: 'file', 'aria-label': 'Logger file', onchange: event => take(event.target.files[0]) }), dropText);

  const page = h('div');
  let redraw;
  const onsubmit = submitting(outcome, 'The file was not taken', async () => {
    const id = wall.value;
    const receipt = await sendFile(wallPath(id, `/readings${query({ name: file.name, ...choices.options() })}`), file);
    const result = afterUpload(id, receipt, leaving);
    redraw = result.redraw;
    fill(page, result.element);
    scrollTo(0, 0);
  });
  addEventListener('wallflux-units', event => {
    event.preventDefault();
    redraw?.();
  }, { signal: leaving });
  fill(page, h('form.stack', { onsubmit }, card('1. Choose the file', null, drop), steps));
  return h('div.medium', heading('Upload a file', 'From a logger’s file to a result and a report.'), page);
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
    state = complete && hasBlocks ? { wall, posterior, gain: gain?.window.end === posterior.window.end ? gain : null } : null;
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
    concerns(wall, posterior),
    h('div.actions', reportButton(id), h('a.button', { href: wallLink(id), 'data-key': 'wall' }, 'Open the wall')),
  ];
}
