// The list of buildings or of constructions, and the page of one of them.

import { wallTable } from '../fleet/table.js';
import { get, query } from '../kit/api.js';
import { card, empty, h, heading, searchField, view } from '../kit/dom.js';
import { live } from '../kit/live.js';
import { pagedList, sections } from './parts.js';

/** `kind` has `section`, `filter`, `title`, `about`, `none`, `sort`, `table(items)`, `heading(item)` and `summary(item)`. */
export function listPage(kind) {
  return ({ leaving }) => {
    const search = searchField('Search by name', '', leaving, () => list.restart());
    const list = pagedList(`/api/v1/${kind.section}`, () => ({ search: search.value }),
      items => (items.length ? kind.table(items) : empty(search.value ? 'No name matches.' : kind.none)), () => refresh());
    const refresh = live(leaving, list.load);
    return [sections(kind.section), heading(kind.title, kind.about), h('section.card', h('div.filters', search), list.element)];
  };
}

export function groupPage(kind) {
  return ({ id: name, leaving }) => {
    let sort = kind.sort;
    const top = view('div', item => (item ? kind.heading(item) : heading(`There is no such ${kind.filter}`, `No wall has the ${kind.filter} “${name}”.`)));
    const summary = view('div.stack', item => item && kind.summary(item));
    const walls = pagedList('/api/v1/walls', () => ({ [kind.filter]: name, sort }), items => wallTable(items, sort, next => {
      sort = next;
      walls.restart();
    }, kind.filter === 'building' ? 'building' : null), () => refresh());
    const body = h('div.stack', { hidden: true }, summary, card('Walls', null, walls.element));
    const refresh = live(leaving, async signal => {
      // In a query, unlike in a path, even ".." stays a name.
      const [{ items: [item] }] = await Promise.all([get(`/api/v1/${kind.section}${query({ [kind.filter]: name })}`, signal), walls.load(signal)]);
      top.show(item ?? null);
      summary.show(item ?? null);
      body.hidden = !item;
    });
    return [h('a.back', { href: `#/${kind.section}` }, `← ${kind.title}`), top, body];
  };
}
