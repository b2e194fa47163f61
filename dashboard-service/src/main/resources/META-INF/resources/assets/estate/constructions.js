// What walls that are built alike say together.

import { query } from '../kit/api.js';
import { badge, h, heading, notice } from '../kit/dom.js';
import { measure, percent } from '../kit/units.js';
import { counted, wallLink } from '../kit/words.js';
import { cell, columnTable, figureCard, groupLink } from './parts.js';

const measured = group => `${group.measured_walls.toLocaleString('en')} of ${counted(group.walls, 'wall')} measured`;
const oddOnes = count => (count === 1 ? 'One odd one out' : `${count.toLocaleString('en')} odd ones out`);

function odd({ odd_ones_out: listed, odd_count: count }) {
  const against = ratio => (ratio > 1 ? `${percent(ratio - 1)} above` : `${percent(1 - ratio)} below`);
  return count > 0 && notice('warn', oddOnes(count),
    listed.map(({ wall, name, ratio }) => h('p', h('a', { href: wallLink(wall) }, name ?? wall), ` has a U ${against(ratio)} the typical one.`)),
    'The other walls do not explain that. Check the sensors, and how the wall is built. The figures here leave it out.');
}

export const CONSTRUCTIONS = {
  section: 'constructions',
  filter: 'construction',
  title: 'Constructions',
  about: 'What walls that are built alike say together. It changes no wall’s own result.',
  none: 'No wall names its construction yet. Give one under Edit.',
  sort: '-u',
  table: groups => columnTable('Under each value is its 95 % interval, with calibration. A group needs two measured walls.', [
    {
      title: 'Construction',
      style: '.name',
      cell: each => [h('a', { href: groupLink('constructions', each.name), 'data-key': each.name }, each.name), h('span.hint', measured(each)),
        each.odd_count > 0 && badge('warn', oddOnes(each.odd_count))],
    },
    { title: 'Typical U', unit: measure('u').unit, style: '.number.main', cell: each => cell('u', each.typical) },
    { title: 'Spread', unit: '%', style: '.number.no-phone', cell: each => cell('share', each.spread) },
    { title: 'An unmeasured wall', unit: measure('u').unit, style: '.number.no-phone', cell: each => cell('u', each.unmeasured) },
  ], groups),
  heading: group => heading(group.name, measured(group),
    h('a.button', { href: `#/savings${query({ construction: group.name })}`, 'data-key': 'savings' }, 'What to insulate')),
  summary: group => [
    group.typical.value == null
      ? notice('plain', null, 'A group’s figures need two measured walls.')
      : h('div.figures',
        figureCard('Typical U', 'u', group.typical, 'The median of all walls built this way.'),
        figureCard('Spread between walls', 'share', group.spread, 'How much their true U differs, apart from each one’s own uncertainty.'),
        figureCard('An unmeasured wall', 'u', group.unmeasured, 'The U to expect of one more.')),
    odd(group),
  ],
};
