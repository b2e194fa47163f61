// The way to a page that prints.

import { save, token } from './api.js';
import { button, h } from './dom.js';
import { report } from './live.js';

/** Opens a report in a tab. A tab could not be given a token, so with one it is saved instead. */
export function reportLink(href, name, primary) {
  const style = primary ? 'button primary' : 'button';
  const attributes = { class: style, 'data-key': primary ? 'report' : 'span-report' };
  return token.get()
    ? button('Report', () => save(href, `${name}-report.html`).catch(report), attributes)
    : h('a', { ...attributes, href, target: '_blank' }, 'Report');
}
