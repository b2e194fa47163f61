// A wall's heat loss, and what its changes did.

import { area, heatCards, yearlyFigures } from '../estate/parts.js';
import { badge, card, h } from '../kit/dom.js';
import { interval, measure } from '../kit/units.js';
import { moment } from '../kit/words.js';

const SOURCES = { declared: ['good', 'Declared'], detected: ['warn', 'Detected'], sensor: ['plain', 'Sensor changed'] };

export function heatLoss(wall) {
  return wall.heat_loss.value != null && heatCards(wall.heat_loss, wall.yearly, `Through the ${area(wall.area)} that it stands for.`);
}

function fact(name, quantity, estimate, unit = measure(quantity).unit) {
  return h('div', h('dt', name), estimate.value == null
    ? h('dd.muted', 'Too few data')
    : h('dd', `${measure(quantity).text(estimate.value)} ${unit}`, h('span.hint', interval(quantity, estimate.total_low, estimate.total_high))));
}

export function changes(all) {
  const item = ({ time, source, note, before, after, u_saving: perArea, saving, yearly }) => h('li',
    h('div.line', h('span', h('strong', moment(time)), note && h('span.muted', ` · ${note}`)), badge(...(SOURCES[source] ?? ['plain', source]))),
    h('dl.facts',
      fact('U before', 'u', before),
      fact('U after', 'u', after),
      perArea.value != null && fact('Saving', 'u', perArea),
      saving.value != null && fact('Over its area', 'heatLoss', saving),
      yearlyFigures(yearly).map(([title, estimate, unit]) => fact(`${title} a year`, 'amount', estimate, unit))));
  return all.length > 0 && card('Changes', 'The long run on either side. Under each value is its 95 % interval, with calibration. A negative saving is a loss.',
    h('ul.feed.changes', all.toReversed().map(item)));
}
