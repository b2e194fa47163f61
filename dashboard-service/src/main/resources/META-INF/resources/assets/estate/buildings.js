// Where the heat goes, by building.

import { query } from '../kit/api.js';
import { h, heading, notice } from '../kit/dom.js';
import { reportLink } from '../kit/report.js';
import { measure, system } from '../kit/units.js';
import { counted, wallLink } from '../kit/words.js';
import { area, cell, columnTable, groupLink, heatCards, yearlyColumns } from './parts.js';

const covered = building => `${area(building.measured_area)} in ${building.measured_walls.toLocaleString('en')} of ${counted(building.walls, 'wall')}`;

function leftOut({ left_out: listed, unmeasured_walls: unmeasured, unmeasured_area: unmeasuredArea, walls_without_area: withoutArea }) {
  const names = (reason, count) => {
    const own = listed.filter(each => each.reason === reason);
    return own.length > 0 && [': ', own.map(({ wall }, i) => [i > 0 && ', ', h('a', { href: wallLink(wall) }, wall)]), own.length < count && ' and more'];
  };
  return [
    unmeasured > 0 && h('p', `${counted(unmeasured, 'wall')} of ${area(unmeasuredArea)} with no U yet`, names('no-estimate', unmeasured), '.'),
    withoutArea > 0 && h('p', `${counted(withoutArea, 'wall')} with no area`, names('no-area', withoutArea), '.'),
  ];
}

export const BUILDINGS = {
  section: 'buildings',
  filter: 'building',
  title: 'Buildings',
  about: 'The heat lost through each one’s measured elements, with the most first.',
  none: 'No wall names its building yet. Give one under Edit, with the wall’s area.',
  sort: '-heat_loss',
  table: buildings => columnTable(`Under each value is its 95 % interval, with calibration. ${buildings[0].note}`, [
    { title: 'Building', style: '.name', cell: each => [h('a', { href: groupLink('buildings', each.name), 'data-key': each.name }, each.name), h('span.hint', covered(each))] },
    { title: 'Heat loss', unit: measure('heatLoss').unit, style: '.number.main', cell: each => cell('heatLoss', each.heat_loss) },
    ...yearlyColumns(buildings, each => each.yearly, 'Heat'),
  ], buildings),
  heading: ({ name, walls }) => heading(name, counted(walls, 'wall'),
    h('a.button', { href: `#/savings${query({ building: name })}`, 'data-key': 'savings' }, 'What to insulate'),
    reportLink(`/api/v1/buildings/${encodeURIComponent(name)}/report${query({ units: system.get() })}`, name, true)),
  summary: building => [
    heatCards(building.heat_loss, building.yearly, `Through ${covered(building)}.`),
    notice('plain', 'What is left out', building.note, leftOut(building)),
  ],
};
