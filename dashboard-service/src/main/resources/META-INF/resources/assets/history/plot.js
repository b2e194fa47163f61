// A wall's stored readings over time, with what has been said of them.

import { INK } from '../kit/chart.js';
import { h } from '../kit/dom.js';
import { measure } from '../kit/units.js';
import { CHANNELS } from '../kit/words.js';

const WEEK = 7 * 86_400;
const HEIGHT = 190;
const seconds = (time, open) => (time ? Date.parse(time) / 1000 : open);

export const PLOTS = {
  temperature: ['Temperatures', { t_int: INK.orange, air_int: INK.violet, t_ext: INK.blue, air_ext: INK.green }],
  flux: ['Heat flux', { q_int: INK.dark, q_ext: INK.blue }],
};

const MARKS = {
  exclude: { label: 'Excluded', ink: `${INK.grey}55` },
  corrections: { label: 'Corrected', ink: '#dba23a', strip: true },
  declared: { label: 'Declared change', ink: INK.green },
  detected: { label: 'Detected change', ink: '#cc3e3e', dashed: true },
  sensor: { label: 'Sensor changed', ink: INK.grey, dashed: true },
  chosen: { label: 'Chosen span', ink: `${INK.blue}26` },
};

/**
 * Splits the history where a gap is longer than a week and than all its readings together, since one axis could not show
 * both sides. Each stretch has its indexes `first` and `last`, and its times `from` and `to` in seconds.
 */
export function stretches({ starts, step_seconds: step }) {
  const longestGap = Math.max(WEEK, starts.length * step);
  const all = [];
  starts.forEach((start, i) => {
    if (i === 0 || start - all.at(-1).to > longestGap) all.push({ first: i, from: start });
    Object.assign(all.at(-1), { last: i, to: start + step });
  });
  return all;
}

export function marksOf(history, recorded, chosen) {
  const span = (kind, { from, to, channel }) => ({ ...MARKS[kind], channel, from: seconds(from, 0), to: seconds(to, Number.MAX_SAFE_INTEGER) });
  const instant = (kind, { time }) => ({ ...MARKS[kind], at: seconds(time) });
  return [
    ...history.exclude.map(each => ({ ...span('exclude', each), excluded: true })),
    ...history.corrections.filter(each => each.scale != null || each.offset != null).map(each => span('corrections', each)),
    ...history.changes.map(each => instant('declared', each)),
    ...recorded.filter(each => ['detected', 'sensor'].includes(each.source)).map(each => instant(each.source, each)),
    ...(chosen.from || chosen.to ? [span('chosen', chosen)] : []),
  ];
}

export function key(marks) {
  return [...new Map(marks.map(mark => [mark.label, mark])).values()].map(({ label, ink, at, strip, dashed }) =>
    h('span', h(`span.swatch${strip ? '.strip' : ''}`, { style: at == null ? { background: ink } : { width: '0', borderLeft: `2px ${dashed ? 'dashed' : 'solid'} ${ink}` } }), label));
}

export function drawReadings(chart, quantity, { starts, values, step_seconds: step }, stretch, marks, onselect) {
  const [title, inks] = PLOTS[quantity];
  const { unit, of } = measure(quantity);
  const channels = Object.keys(inks).filter(channel => values[channel]);
  chart.hidden = !channels.length;
  if (chart.hidden) return;
  // A point without an index breaks the lines at a gap.
  const points = starts.slice(stretch.first, stretch.last + 1).flatMap((start, i) => {
    const index = stretch.first + i;
    const point = { x: start + step / 2, index };
    return i > 0 && start - starts[index - 1] > step ? [{ x: start - step / 2 }, point] : [point];
  });
  const own = marks.filter(mark => !mark.channel || mark.channel in inks);
  const lines = channels.map(channel => ({ label: CHANNELS[channel], values: points.map(({ index }) => of(values[channel][index])), ink: inks[channel], thin: true }));
  const isExcluded = (channel, x) => own.some(mark => mark.excluded && (mark.channel ?? channel) === channel && mark.from < x + step / 2 && mark.to >= x - step / 2);
  // Wild values are often why a span was excluded, so they do not set the scale.
  const counted = lines.flatMap((line, i) => line.values.filter((value, at) => value != null && !isExcluded(channels[i], points[at].x)));
  const [low, high] = [Math.min(...counted), Math.max(...counted)];
  const margin = Math.max(0.08 * (high - low), 0.5);
  chart.draw({
    title: `${title} over the history`,
    unit: `${title}, ${unit}`,
    height: HEIGHT,
    x: points.map(point => point.x),
    span: [stretch.from, stretch.to],
    range: counted.length ? [low - margin, high + margin] : null,
    format: value => value.toFixed(1),
    lines,
    marks: own,
    onselect,
  });
}
