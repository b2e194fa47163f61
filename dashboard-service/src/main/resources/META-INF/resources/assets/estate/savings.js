// What to insulate first.

import { query } from '../kit/api.js';
import { bar, empty, field, h, heading } from '../kit/dom.js';
import { live } from '../kit/live.js';
import { measure } from '../kit/units.js';
import { chance, wallLink } from '../kit/words.js';
import { area, cell, columnTable, pagedList, sections, yearlyColumns } from './parts.js';

// W/m²K. Only where the field starts.
const USUAL_TARGET = 0.3;
const LARGEST_TARGET = 20;

function ranking(items) {
  if (!items.length) return empty('No wall has both an area and a U yet. Give areas under Edit.');
  const about = ({ building, area: size }) => [building, area(size)].filter(Boolean).join(' · ');
  return columnTable('Under each value is its 95 % interval, with calibration. The cost of the work is not counted.', [
    { title: 'Wall', style: '.name', cell: ({ wall }) => [h('a', { href: wallLink(wall.id), 'data-key': wall.id }, wall.name ?? wall.id), h('span.hint', about(wall))] },
    { title: 'U', unit: measure('u').unit, style: '.number.no-phone', cell: ({ wall }) => cell('u', wall.u) },
    { title: 'Worse than the target', style: '.number', cell: ({ probability_worse: p }) => h('span.gauge', chance(p), h('span.no-phone', bar(p, 'warn'))) },
    { title: 'Saving', unit: measure('heatLoss').unit, style: '.number.main', cell: each => cell('heatLoss', each.saving) },
    ...yearlyColumns(items, each => each.yearly, 'Heat'),
  ], items);
}

export function savingsPage({ params, leaving }) {
  const u = measure('u');
  const given = Number(params.get('target'));
  const chosen = { target: given > 0 && given <= LARGEST_TARGET ? given : USUAL_TARGET, building: params.get('building'), construction: params.get('construction') };
  const target = h('input.short', {
    type: 'number', step: 'any', min: 0.001, max: u.of(LARGEST_TARGET), required: true, name: 'target', value: Number(u.of(chosen.target).toPrecision(3)),
    onchange: () => {
      if (!target.reportValidity()) return;
      chosen.target = Number(u.toSi(target.valueAsNumber).toPrecision(6));
      history.replaceState(null, '', `#/savings${query(chosen)}`);
      list.restart();
    },
  });
  const list = pagedList('/api/v1/savings', () => chosen, ranking, () => refresh());
  const refresh = live(leaving, list.load);
  const within = chosen.building ?? chosen.construction;
  return [
    sections('savings'),
    heading('What to insulate', ['Walls by the heat that insulating them would save', within ? [`, in ${within}. `, h('a', { href: '#/savings' }, 'Show all')] : '.']),
    h('section.card', field(`Insulate to a U of, ${u.unit}`, target), list.element),
  ];
}
