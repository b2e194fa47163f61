// Builds elements. Text only ever enters a page as text nodes, never as markup.

/** An element. `spec` is a tag with classes, as in `div.card.wide`; `on…` attributes are listeners. */
export function h(spec, ...content) {
  const [tag, ...classes] = spec.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  element.append(...nodes(content));
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (name === 'style') Object.assign(element.style, value);
    else if (name === 'value') element.value = value ?? '';
    else if (value === true) element.setAttribute(name, '');
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  return element;
}

function nodes(content) {
  return content.flat(Infinity).filter(each => each != null && each !== false);
}

/** Replaces an element's content. The keyboard stays on the control with the same `data-key`. */
export function fill(element, ...content) {
  const key = element.contains(document.activeElement) ? document.activeElement.dataset.key : null;
  element.replaceChildren(...nodes(content));
  if (key) element.querySelector(`[data-key="${CSS.escape(key)}"]`)?.focus({ preventScroll: true });
}

/** An element with `show(...data)`, which draws only if the data differ from last time, so selections survive. */
export function view(spec, render) {
  const element = h(spec);
  let shown;
  element.show = (...data) => {
    const next = JSON.stringify(data);
    if (next !== shown) fill(element, render(...data));
    shown = next;
  };
  return element;
}

export function heading(title, about, ...actions) {
  document.title = `${title} · Wallflux`;
  return h('div.heading', h('div', h('h1', title), about && h('p.muted', about)), h('div.actions', actions));
}

export function card(title, about, ...content) {
  return h('section.card', h('h2', title), about && h('p.about', about), content);
}

/** `tone` is good, info, warn, bad or plain. */
export function notice(tone, title, ...content) {
  return h(`div.notice.${tone}`, { role: tone === 'bad' ? 'alert' : null },
    title && h('strong', title), nodes(content).map(each => (typeof each === 'string' ? h('p', each) : each)));
}

export function badge(tone, text) {
  return h(`span.badge.${tone}`, text);
}

export function empty(text) {
  return h('p.empty', text);
}

export function list(items) {
  return h('ul.points', items.map(item => h('li', item)));
}

/** A table. A heading that starts with `>` is of numbers, and is set to the right. */
export function table(headings, rows) {
  const side = column => (headings[column].startsWith('>') ? '.number' : '');
  return h('div.scroll', { tabindex: 0 }, h('table',
    h('thead', h('tr', headings.map((text, i) => h(`th${side(i)}`, { scope: 'col' }, text.replace(/^>/, ''))))),
    h('tbody', rows.map(row => h('tr', row.map((cell, i) => h(`td${side(i)}`, cell)))))));
}

export function bar(fraction, tone = 'info') {
  return h('span.bar', { 'aria-hidden': 'true' },
    h(`span.${tone}`, { style: { width: `${100 * Math.min(1, fraction)}%` } }));
}

export function field(label, control, hint) {
  return h('label.field', h('span.label', label), control, hint && h('span.hint', hint));
}

const TYPING_MILLIS = 200;

/** A field that calls `search` once the user has paused. */
export function searchField(placeholder, value, leaving, search) {
  let typing;
  return h('input', {
    type: 'search', placeholder, 'aria-label': 'Search', value, maxlength: 200,
    oninput: () => {
      clearTimeout(typing);
      typing = setTimeout(() => leaving.aborted || search(), TYPING_MILLIS);
    },
  });
}

/** A choice among `[value, text]` pairs. */
export function select(choices, attributes = {}) {
  return h('select', attributes, choices.map(([value, text]) => h('option', { value }, text)));
}

export function suggestions(id, values) {
  return h('datalist', { id }, values.map(value => h('option', { value })));
}

export function button(text, onclick, attributes = {}) {
  return h('button', { type: 'button', onclick, ...attributes }, text);
}

/** A form's submit listener: runs one action at a time, and shows its failure in `outcome`. */
export function submitting(outcome, failed, action) {
  return async event => {
    event.preventDefault();
    const form = event.currentTarget;
    if (form.ariaBusy === 'true') return;
    form.ariaBusy = 'true';
    fill(outcome);
    try {
      await action();
    } catch (error) {
      fill(outcome, notice('bad', failed, error.message));
      outcome.scrollIntoView({ block: 'nearest' });
    } finally {
      form.ariaBusy = 'false';
    }
  };
}
