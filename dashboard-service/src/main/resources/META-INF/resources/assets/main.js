// Chooses the page by the address after the #.

import { BUILDINGS } from './estate/buildings.js';
import { CONSTRUCTIONS } from './estate/constructions.js';
import { groupPage, listPage } from './estate/groups.js';
import { savingsPage } from './estate/savings.js';
import { fleetPage } from './fleet/page.js';
import { definitionsPage } from './forms/definitions.js';
import { editorPage } from './forms/editor.js';
import { planPage } from './forms/plan.js';
import { signInPage } from './forms/sign-in.js';
import { uploadPage } from './forms/upload.js';
import { token } from './kit/api.js';
import { fill, h, heading } from './kit/dom.js';
import { report } from './kit/live.js';
import { offerEstate } from './kit/navigation.js';
import { system } from './kit/units.js';
import { wallPage } from './wall/page.js';

// A page takes {id, params, leaving} and returns its content. `leaving` is aborted when another takes its place.
const PAGES = [
  [/^\/$/, fleetPage, '#/'],
  [/^\/add$/, editorPage, '#/'],
  [/^\/walls\/([^/]+)$/, wallPage, '#/'],
  [/^\/walls\/([^/]+)\/edit$/, editorPage, '#/'],
  [/^\/definitions$/, definitionsPage, '#/'],
  [/^\/buildings$/, listPage(BUILDINGS), '#/buildings'],
  [/^\/buildings\/(.+)$/, groupPage(BUILDINGS), '#/buildings'],
  [/^\/constructions$/, listPage(CONSTRUCTIONS), '#/buildings'],
  [/^\/constructions\/(.+)$/, groupPage(CONSTRUCTIONS), '#/buildings'],
  [/^\/savings$/, savingsPage, '#/buildings'],
  [/^\/upload$/, uploadPage, '#/upload'],
  [/^\/plan$/, planPage, '#/plan'],
];

const main = document.querySelector('main');
const units = document.getElementById('units');
const forget = document.getElementById('token');
let current;

function show(page, context) {
  current?.abort();
  current = new AbortController();
  report(null);
  forget.hidden = !token.get();
  fill(main, page({ ...context, leaving: current.signal }));
}

function route() {
  const [, path, search] = location.hash.match(/^#?([^?]*)(.*)$/s);
  const [pattern, page, section] = PAGES.find(([each]) => each.test(path || '/')) ?? [/^/, missingPage];
  for (const link of document.querySelectorAll('nav[aria-label=Pages] a')) {
    link.ariaCurrent = link.getAttribute('href') === section ? 'page' : null;
  }
  offerEstate();
  show(page, { id: decoded(path.match(pattern)?.[1]), params: new URLSearchParams(search) });
}

function decoded(text) {
  try {
    return text && decodeURIComponent(text);
  } catch {
    return text;
  }
}

function missingPage() {
  return heading('There is no such page', h('a', { href: '#/' }, 'Go to the fleet'));
}

addEventListener('hashchange', () => {
  route();
  scrollTo(0, 0);
  main.focus({ preventScroll: true });
});
addEventListener('wallflux-denied', ({ detail }) => show(signInPage, { refusal: detail, retry: route }));
units.value = system.get();
units.addEventListener('change', () => {
  system.set(units.value);
  // A page that holds what the user has entered cancels this event, and sees to the change itself.
  if (dispatchEvent(new Event('wallflux-units', { cancelable: true }))) route();
});
forget.addEventListener('click', () => {
  token.forget();
  route();
});
document.getElementById('skip').addEventListener('click', () => main.focus());
document.getElementById('zone').textContent = `Times are in ${Intl.DateTimeFormat().resolvedOptions().timeZone}.`;
route();
