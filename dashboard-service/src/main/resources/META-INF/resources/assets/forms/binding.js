// Form controls that stand for places in a JSON document.

import { field, h, select } from '../kit/dom.js';

// How a value is shown, and how a text that is not empty is read. Reading throws what is wrong with it.
export const TEXT = { show: String, read: text => text };

export function scaled(show = value => value, read = value => value) {
  return {
    attributes: { type: 'number', step: 'any' },
    show: value => String(Number(show(value).toPrecision(6))),
    read: text => read(Number(text)),
  };
}

export const NUMBER = scaled();
export const PERCENT = scaled(value => 100 * value, value => value / 100);

function numbers(text, separator, count) {
  const parts = text.split(separator).map(part => (part.trim() ? Number(part) : NaN));
  if (!parts.every(Number.isFinite) || (count && parts.length !== count)) throw new Error(`“${text}” is not of the form in the example`);
  return parts;
}

export function listOf(read = value => value) {
  return { show: values => values.join(', '), read: text => numbers(text, ',').map(read) };
}

export const RANGE = {
  show: ({ low, high }) => `${low}:${high}`,
  read: text => {
    const [low, high] = numbers(text, ':', 2);
    return { low, high };
  },
};

export const SITE = {
  show: ({ latitude, longitude }) => `${latitude}, ${longitude}`,
  read: text => {
    const [latitude, longitude] = numbers(text, ',', 2);
    return { latitude, longitude };
  },
};

export const LAYERS = {
  show: layers => layers.map(({ r, c }) => `${r}:${c}`).join(', '),
  read: text => text.split(',').map(layer => {
    const [r, c] = numbers(layer, ':', 2);
    return { r, c };
  }),
};

export const OBJECT = {
  show: object => JSON.stringify(object),
  read: text => {
    try {
      return JSON.parse(text);
    } catch {
      throw new Error(`“${text}” is not of the form in the example`);
    }
  },
};

/**
 * Gives `input` and `choice`, which make a field for a dotted path, and `edited()`, the document with what the user
 * changed. What the user did not touch, and what has no field, stays exactly as it was.
 */
export function bind(original) {
  const fields = [];
  function add(path, label, kind, make, hint) {
    const value = path.split('.').reduce((part, key) => part?.[key], original);
    const shown = value == null ? '' : kind.show(value);
    const control = make({ name: path, value: shown });
    fields.push({ path, label, kind, control, shown });
    return field(label, control, hint);
  }
  return {
    input: (path, label, { kind = TEXT, hint, ...attributes } = {}) =>
      add(path, label, kind, bound => h('input', { ...kind.attributes, ...attributes, ...bound }), hint),
    choice: (path, label, choices, { kind = TEXT, hint } = {}) =>
      add(path, label, kind, bound => {
        const listed = choices.some(([value]) => value === bound.value);
        return select(listed || !bound.value ? choices : [...choices, [bound.value, bound.value]], bound);
      }, hint),
    edited() {
      const copy = structuredClone(original);
      for (const { path, label, kind, control, shown } of fields.filter(each => each.control.value !== each.shown)) {
        const text = control.value.trim();
        try {
          put(copy, path.split('.'), text ? kind.read(text) : undefined);
        } catch (error) {
          throw new Error(`${label}: ${error.message}.`);
        }
      }
      return copy;
    },
  };
}

/** Sets a value or, with undefined, removes it and whatever that leaves empty. */
function put(object, [key, ...rest], value) {
  const next = rest.length ? put(object[key] ?? {}, rest, value) : value;
  if (next === undefined) delete object[key];
  else object[key] = next;
  return Object.values(object).some(each => each != null) ? object : undefined;
}
