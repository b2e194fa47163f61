// What a user can say of a span, and the lists of what has been said.

import { button, field, fill, h, notice, select, submitting } from '../kit/dom.js';
import { channelName, channelUnit, CHANNELS, moment } from '../kit/words.js';
import { add, takeBack } from './amend.js';
import { correctionFields } from './offer.js';

export function spanInWords({ from, to }) {
  if (from && to) return `from ${moment(from)} to ${moment(to)}`;
  if (from) return `from ${moment(from)} on`;
  return to ? `until ${moment(to)}` : 'at all times';
}

const channelChoices = channels => channels.map(channel => [channel, channelName(channel)]);

// Each gives its fields, and a function from the span to its item.
const FORMS = {
  exclude: {
    title: 'Exclude this span',
    about: 'Its readings stay stored, but are left out of every result.',
    make(channels) {
      const channel = select([['', 'All channels'], ...channelChoices(channels)], { name: 'channel' });
      return [field('Channel', channel), span => ({ ...span, channel: channel.value || undefined })];
    },
  },
  corrections: {
    title: 'Correct this span',
    about: 'Its readings stay stored as they were sent. Every result uses the corrected values.',
    make(channels) {
      const unit = h('span', channelUnit(channels[0]));
      const channel = select(channelChoices(channels), { name: 'channel', onchange: () => fill(unit, channelUnit(channel.value)) });
      const numbers = correctionFields(unit);
      return [[field('Channel', channel), numbers.fields], span => ({ channel: channel.value, ...span, ...numbers.read() })];
    },
  },
  changes: {
    title: 'Declare a change at the span’s start',
    about: 'The wall became another wall then, as when it was insulated. No estimate spans that time.',
    make: () => [null, ({ from }) => {
      if (!from) throw new Error('Give the time of the change under From.');
      return { time: from };
    }],
  },
};

/** The form that adds to one of the lists. `span()` gives the span that is chosen when it is sent. */
export function amendmentForm(id, list, channels, span, done) {
  const { title, about, make } = FORMS[list];
  const [fields, item] = make(channels.length ? channels : Object.keys(CHANNELS));
  const note = h('input', { name: 'note', maxlength: 200 });
  const outcome = h('div');
  const onsubmit = submitting(outcome, 'Nothing was saved', async () => {
    await add(id, list, { ...item(span()), note: note.value.trim() || undefined });
    done(true);
  });
  return h('form.stack.panel', { onsubmit, 'aria-label': title },
    h('div', h('h3', title), h('p.about', about)),
    h('div.fields', fields, field('Note', note)),
    outcome,
    h('div.actions', h('button.primary', 'Save'), button('Cancel', () => done(false))));
}

function correctionInWords({ channel, scale, offset, ...span }) {
  const steps = [scale != null && `× ${Number(scale.toPrecision(6))}`,
    offset != null && `${offset < 0 ? '−' : '+'} ${Number(Math.abs(offset).toPrecision(6))} ${channelUnit(channel)}`].filter(Boolean);
  return `${channelName(channel)} ${steps.join(' ') || 'was right'} ${spanInWords(span)}`;
}

const WORDS = {
  corrections: ['Corrections', correctionInWords],
  exclude: ['Exclusions', ({ channel, ...span }) => `${channel ? channelName(channel) : 'All channels'} ${spanInWords(span)}`],
  changes: ['Declared changes', ({ time }) => moment(time)],
};

export function amendmentLists(id, lists, done) {
  const outcome = h('div');
  const remove = (list, item) => takeBack(id, list, item).then(done, error => fill(outcome, notice('bad', 'It was not taken back', error.message)));
  const sections = Object.entries(WORDS).filter(([list]) => lists[list].length).map(([list, [title, inWords]]) =>
    h('section.amendments', { 'data-list': list }, h('h3', title), h('ul.feed', lists[list].map(item => h('li', h('div.line',
      h('span', inWords(item), item.note && h('span.hint', ` · ${item.note}`)),
      button('Take back', () => remove(list, item), { class: 'quiet', 'aria-label': `Take back: ${inWords(item)}` })))))));
  return sections.length > 0 && [sections, outcome];
}
