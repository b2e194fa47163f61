// Changing a wall's corrections, exclusions and changes, which are lists in its settings.

import { get, send, wallPath } from '../kit/api.js';

export const LISTS = ['corrections', 'exclude', 'changes'];

/** What is stored of a wall and what has been said of it, without the means. */
export function extentOf(id) {
  return get(wallPath(id, '/history?to=1970-01-01'));
}

/** Edits one list of the definition as it is now, so that nothing which others have saved meanwhile is lost. */
async function edit(id, list, change) {
  const definition = await get(wallPath(id));
  const items = change(definition.settings?.[list] ?? []);
  await send('PUT', wallPath(id), { ...definition, settings: { ...definition.settings, [list]: items.length ? items : undefined } });
}

export function add(id, list, item) {
  return edit(id, list, items => [...items, item]);
}

export function takeBack(id, list, item) {
  return edit(id, list, items => {
    const at = items.findLastIndex(each => JSON.stringify(each) === JSON.stringify(item));
    return items.filter((each, i) => i !== at);
  });
}

/** Moves the ends of the last corrections of these channels. `ends` has a time for each. */
export function extend(id, ends) {
  return edit(id, 'corrections', items => items.map((item, i) =>
    (ends[item.channel] && i === items.findLastIndex(each => each.channel === item.channel) ? { ...item, to: ends[item.channel] } : item)));
}
