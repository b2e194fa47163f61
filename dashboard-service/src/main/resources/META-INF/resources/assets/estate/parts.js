// What the estate's pages share.

import { get, query } from '../kit/api.js';
import { h, view } from '../kit/dom.js';
import { interval, measure, rounded } from '../kit/units.js';
import { pager } from '../fleet/table.js';

const PAGE_SIZE = 25;
const SECTIONS = [['buildings', 'Buildings'], ['constructions', 'Constructions'], ['savings', 'What to insulate']];

export const groupLink = (section, name) => `#/${section}/${encodeURIComponent(name)}`;

export function sections(current) {
  return h('nav.sections', { 'aria-label': 'Estate' },
    SECTIONS.map(([key, label]) => h('a', { href: `#/${key}`, 'aria-current': key === current && 'page' }, label)));
}

/** A list with a pager. It has `element`, `load(signal)` for each poll, and `restart()` for when its query has changed. */
export function pagedList(path, parameters, render, refresh) {
  // The addresses of the pages that led to the one in view.
  let trail = [];
  const rows = view('div', render);
  const pages = view('div.pager', (...counts) => pager(...counts, next => {
    trail = next ? [...trail, next] : trail.slice(0, -1);
    refresh();
  }));
  return {
    element: [rows, pages],
    async load(signal) {
      const page = await get(trail.at(-1) ?? `${path}${query({ ...parameters(), limit: PAGE_SIZE })}`, signal);
      // A row's revision changes with things that no list shows.
      rows.show(JSON.parse(JSON.stringify(page.items, (key, value) => (key === 'revision' ? undefined : value))), parameters());
      pages.show(trail.length * PAGE_SIZE, page.items.length, page.total, page.next);
    },
    restart() {
      trail = [];
      refresh();
    },
  };
}

/** A value over its 95 % interval with calibration, for a table's cell. */
export function cell(quantity, estimate) {
  if (estimate?.value == null) return h('span.muted', 'unknown');
  return [h('span.value', measure(quantity).text(estimate.value)), h('span.hint', interval(quantity, estimate.total_low, estimate.total_high))];
}

/** A card with one large figure. `quantity` gives its conversion, and its unit unless one is given. */
export function figureCard(title, quantity, estimate, about, unit = measure(quantity).unit) {
  const known = estimate?.value != null;
  return h('section.card.estimate', { 'data-figure': title },
    h('h2', title),
    h('p.figure', known ? [h('span.value', measure(quantity).text(estimate.value)), h('span.unit', unit)] : h('span.muted', 'Unknown')),
    h('p.about', about),
    known && h('dl', h('div', h('dt', { title: 'With the sensors’ calibration' }, '95 % interval'), h('dd', interval(quantity, estimate.total_low, estimate.total_high)))));
}

/** The figures of a year that are set, each as `[title, estimate, unit]`. */
export function yearlyFigures(year) {
  return [['Heat', year?.kwh, 'kWh'], ['Cost', year?.cost, year?.currency ?? ''], ['Carbon', year?.carbon, 'kg CO₂e']].filter(([, estimate]) => estimate);
}

/** Columns for those figures of a year that any row has. `yearOf` gives a row's. */
export function yearlyColumns(rows, yearOf, heat) {
  return yearlyFigures(rows.map(yearOf).find(Boolean)).map(([title, , unit], i) => ({
    title: i ? title : heat,
    unit: `${unit} a year`,
    style: i ? '.number.no-tablet' : '.number.no-phone',
    cell: row => cell('amount', yearlyFigures(yearOf(row))[i]?.[1]),
  }));
}

/** Cards for a heat loss and for what it comes to in a year. */
export function heatCards(heatLoss, year, about) {
  const { unit, of } = measure('difference');
  const meanings = {
    Heat: year && `At ${rounded(of(year.degree_days))} ${unit}·days, ${year.degree_days_measured ? 'as measured' : 'as set'}.`,
    Cost: 'At the operator’s price of heat.',
    Carbon: 'At the operator’s figure for heat.',
  };
  return h('div.figures',
    figureCard('Heat loss', 'heatLoss', heatLoss, about),
    yearlyFigures(year).map(([title, estimate, of]) => figureCard(`${title} a year`, 'amount', estimate, meanings[title], of)));
}

export function area(squareMetres) {
  const { unit, of } = measure('area');
  return `${rounded(of(squareMetres))}\u00a0${unit}`;
}

/** A table whose columns each have `title`, `style`, `cell(row)` and perhaps `unit`. */
export function columnTable(caption, columns, rows) {
  return h('div.scroll', h('table.walls',
    h('caption', caption),
    h('thead', h('tr', columns.map(({ title, unit, style }) => h(`th${style}`, { scope: 'col' }, title, unit && h('span.unit', unit))))),
    h('tbody', rows.map(row => h('tr', columns.map(({ style, cell: content }) => h(`td${style}`, content(row))))))));
}
