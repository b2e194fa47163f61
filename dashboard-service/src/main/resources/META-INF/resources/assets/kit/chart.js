// Charts, on uPlot.

import uPlot from '/webjars/uplot/1.6.30/dist/uPlot.esm.js';
import { empty, fill, h } from './dom.js';
import { figure } from './units.js';
import { moment } from './words.js';

export const INK = { blue: '#1f6f8b', orange: '#c8622b', grey: '#66737c', green: '#2f7d55', violet: '#7a5aa6', dark: '#22303a' };

const HEIGHT = 240;
const FONT = `12px ${getComputedStyle(document.documentElement).fontFamily}`;
const FEW_POINTS = 16;
const AXIS = {
  stroke: '#56646e',
  font: FONT,
  labelFont: FONT,
  grid: { stroke: '#e9edf0', width: 1 },
  ticks: { show: false },
};
const DAY = 86_400;
const TIME_TICKS = [
  [365 * DAY, '{YYYY}', null, null, null, null, null, null, 1],
  [28 * DAY, '{MMM}', '\n{YYYY}', null, null, null, null, null, 1],
  [DAY, '{D} {MMM}', '\n{YYYY}', null, null, null, null, null, 1],
  [0, '{HH}:{mm}', '\n{D} {MMM}', null, '\n{D} {MMM}', null, null, null, 1],
];

/**
 * An element with `draw(spec)` and `say(text)`. A spec has
 * - `title`, for those who cannot see it, and `unit`, of the vertical axis;
 * - `x`, ascending, and `xLabel`, without which `x` is time in seconds;
 * - `lines`, each with `label`, `values`, `ink` and perhaps `dashed`, `dots` or `thin`;
 * - `bands`, each with `label`, `low`, `high`, `ink` and `opacity` as two hex digits;
 * - perhaps `range`, of the vertical axis, `format`, for values in the legend, and `still`, for no cursor;
 * - perhaps `height`, and `span`, the range of `x`;
 * - perhaps `marks`, each with `ink` and either `at`, for a line, or `from` and `to`, for a shade or with `strip` a bar;
 * - perhaps `onselect(from, to)`, which a drag then calls in place of zooming.
 */
export function chart(leaving) {
  const element = h('div.chart');
  let plot;
  let drawn;
  const clear = () => {
    plot?.destroy();
    plot = drawn = null;
  };
  // Resizing within the observer's own callback would have it called again in the same frame.
  const observer = new ResizeObserver(() =>
    requestAnimationFrame(() => {
      if (plot && element.clientWidth && plot.width !== element.clientWidth) {
        plot.setSize({ width: element.clientWidth, height: plot.height });
      }
    }));
  observer.observe(element);
  leaving.addEventListener('abort', () => {
    observer.disconnect();
    clear();
  });
  element.say = text => {
    clear();
    fill(element, empty(text));
  };
  element.draw = spec => {
    const next = JSON.stringify(spec);
    if (next === drawn) return;
    const zoom = plot && !spec.span && zoomOf(plot);
    clear();
    fill(element);
    drawn = next;
    const bands = spec.bands ?? [];
    const data = [spec.x, ...bands.flatMap(band => [band.high, band.low]), ...spec.lines.map(line => line.values)];
    plot = new uPlot(options(spec, bands, element.clientWidth || 300), data, element);
    if (zoom) plot.setScale('x', zoom);
    Object.assign(plot.ctx.canvas, { role: 'img', ariaLabel: spec.title });
  };
  return element;
}

function zoomOf({ scales: { x: { min, max } }, data: [x] }) {
  return min != null && (min > x[0] || max < x.at(-1)) ? { min, max } : null;
}

function options(spec, bands, width) {
  const time = !spec.xLabel;
  const format = spec.format ?? figure;
  const value = (plot, y) => (y == null ? '' : format(y));
  const few = spec.x.length <= FEW_POINTS;
  // Around a single point, for which uPlot would make an axis of a thousand days.
  const room = time ? DAY / 4 : 1;
  const edge = band => ({ width: 0, value, stroke: band.ink + band.opacity, points: { show: false } });
  return {
    width,
    height: spec.height ?? HEIGHT,
    padding: [10, 18, 0, 0],
    cursor: { show: !spec.still, y: false, points: { size: 6 }, drag: { setScale: !spec.onselect, dist: 4 } },
    legend: { live: !spec.still },
    scales: {
      x: { time, range: (plot, min, max) => spec.span ?? (spec.x.length === 1 ? [spec.x[0] - room, spec.x[0] + room] : [min, max]) },
      y: spec.range ? { range: spec.range } : {},
    },
    axes: [
      { ...AXIS, space: 70, ...(time ? { values: TIME_TICKS, size: 42 } : { label: spec.xLabel, labelSize: 20, size: 28, values: ticks }) },
      { ...AXIS, label: spec.unit, labelSize: 18, size: 48, values: ticks },
    ],
    series: [
      { label: spec.xLabel ?? 'Time', class: 'abscissa', value: (plot, x) => (x == null ? '' : time ? moment(1000 * x) : figure(x)) },
      ...bands.flatMap((band, i) => [
        {
          ...edge(band),
          label: band.label,
          class: 'band',
          value: (plot, y, series, at) => (y == null ? '' : `${format(plot.data[2 * i + 2][at])} – ${format(y)}`),
        },
        { ...edge(band), class: 'unlisted' },
      ]),
      ...spec.lines.map(line => ({
        label: line.label,
        stroke: line.ink,
        width: line.dots ? 0 : line.thin ? 1.25 : 2,
        dash: line.dashed ? [6, 5] : undefined,
        value,
        points: { show: true, size: 6, fill: line.ink, filter: few || line.dots ? null : isolated },
      })),
    ],
    bands: bands.map((band, i) => ({ series: [2 * i + 1, 2 * i + 2], fill: band.ink + band.opacity })),
    hooks: {
      init: [plot => paintKeys(plot, spec, bands)],
      draw: [plot => spec.marks?.forEach(mark => paintMark(plot, mark))],
      setSelect: [plot => {
        const { left, width: across } = plot.select;
        const ends = [left, left + across].map(position => plot.posToVal(position, 'x'));
        // The chart may be drawn anew, which must wait until uPlot has finished with the event.
        if (across > 0 && spec.onselect) setTimeout(() => spec.onselect(...ends));
      }],
    },
  };
}

function paintMark(plot, { at, from = at, to = at, ink, strip, dashed }) {
  const { ctx, bbox: { top, height }, scales: { x: { min, max } } } = plot;
  if (to < min || from > max) return;
  const [left, right] = [Math.max(from, min), Math.min(to, max)].map(x => plot.valToPos(x, 'x', true));
  ctx.save();
  Object.assign(ctx, { fillStyle: ink, strokeStyle: ink, lineWidth: 2 * devicePixelRatio });
  if (at == null) {
    ctx.fillRect(left, top, Math.max(right - left, ctx.lineWidth), strip ? 5 * devicePixelRatio : height);
  } else {
    ctx.setLineDash(dashed ? [5 * devicePixelRatio, 4 * devicePixelRatio] : []);
    ctx.stroke(new Path2D(`M${left} ${top}v${height}`));
  }
  ctx.restore();
}

function ticks(plot, values) {
  return values.map(value => value?.toLocaleString('en', { maximumSignificantDigits: 6 }));
}

/** A value between two gaps has no line, so it gets a dot. */
function isolated(plot, series) {
  const values = plot.data[series];
  return [...values.keys()].filter(i => values[i] != null && values[i - 1] == null && values[i + 1] == null);
}

function paintKeys(plot, spec, bands) {
  const rows = [...plot.root.querySelectorAll('.u-series:not(.abscissa):not(.unlisted) .u-marker')];
  bands.forEach((band, i) => Object.assign(rows[i].style, { background: band.ink + band.opacity, border: '0' }));
  spec.lines.forEach((line, i) => {
    const { style } = rows[bands.length + i];
    Object.assign(style, line.dots
      ? { border: '0', background: line.ink, borderRadius: '50%', width: '7px', height: '7px' }
      : { border: '0', borderTop: `2px ${line.dashed ? 'dashed' : 'solid'} ${line.ink}`, width: '20px', height: '0' });
  });
}
