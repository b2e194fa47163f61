// The question that a changed mapping raises: were the earlier readings wrong?

import { field, fill, h, select, submitting } from '../kit/dom.js';
import { channelName, channelUnit, moment } from '../kit/words.js';
import { add } from './amend.js';
import { differences, isAnotherSensor, matchingCorrection } from './conversion.js';

const NOTE_LENGTH = 200;

function noteOn(before, present) {
  return (before ? `Mapping: ${differences(before, present)}` : 'The mapping changed').slice(0, NOTE_LENGTH);
}

/** Fields for a correction's numbers, with `read()`. */
export function correctionFields(unit) {
  const scale = h('input', { type: 'number', step: 'any', name: 'scale', placeholder: '1' });
  const offset = h('input', { type: 'number', step: 'any', name: 'offset', placeholder: '0' });
  const number = input => (input.value === '' ? undefined : Number(input.value));
  return {
    fields: [field('Scale', scale, 'A stored value counts as scale × value + offset.'), field(['Offset, ', unit], offset)],
    set(values) {
      scale.value = values?.scale ?? '';
      offset.value = values?.offset || '';
    },
    read() {
      if (scale.value === '' && offset.value === '') throw new Error('Give a scale, an offset or both.');
      return { scale: number(scale), offset: number(offset) };
    },
  };
}

/**
 * An element with `correction(to)`, which gives the correction that the user chose; one without numbers says that the
 * readings were right, and another sensor's need none. `earlier` are the mappings that may have made them, the likeliest first.
 * With `from`, the readings before that are of yet another conversion, and the correction leaves them alone.
 */
export function offer(channel, present, earlier, from, to) {
  const numbers = correctionFields(channelUnit(channel));
  const replaced = earlier.length > 0 && isAnotherSensor(earlier[0], present);
  const radio = (value, checked) => h('input', { type: 'radio', name: `earlier-${channel}`, value, checked });
  const [wrong, right] = [radio('wrong', !replaced), radio('right', replaced)];
  const which = select(earlier.map((each, i) => [i, differences(each, present)]), { onchange: suggest });
  const before = () => earlier[Number(which.value)];
  function suggest() {
    numbers.set(before() && matchingCorrection(before(), present));
  }
  suggest();
  const details = h('div.fields', { hidden: replaced }, earlier.length > 1 && field('The change to correct for', which), numbers.fields);
  const element = h('fieldset.notice.warn.offer', { onchange: () => (details.hidden = right.checked) },
    h('strong', `The mapping of ${channelName(channel)} ${replaced ? 'has another sensor' : 'has another conversion'}`),
    h('p', earlier.length > 0 && `It changed its ${differences(earlier[0], present)}. `, `The readings ${from ? `from ${moment(from)} ` : ''}until ${moment(to)} were stored as the earlier mapping gave them.`),
    h('label.check', wrong, 'Correct the earlier readings'),
    details,
    h('label.check', right, 'The earlier readings were right'));
  element.correction = end => {
    const span = { channel, from: from ?? undefined, to: end };
    const note = noteOn(before(), present);
    if (wrong.checked) return { ...span, ...numbers.read(), note };
    return replaced ? null : { ...span, note };
  };
  return element;
}

/** The same question on a wall's page, for a mapping that was changed without it. */
export function lateOffer(id, { channel, from, to, mappings: [present, ...all] }, corrections, done) {
  const answered = mapping => corrections.some(each => each.channel === channel && each.note === noteOn(mapping, present));
  const earlier = all.filter(each => !isAnotherSensor(each, present) && differences(each, present))
    .sort((a, b) => answered(a) - answered(b));
  const question = offer(channel, present, earlier, from, to);
  const outcome = h('div');
  const onsubmit = submitting(outcome, 'Nothing was saved', async () => {
    await add(id, 'corrections', question.correction(to));
    fill(outcome);
    done();
  });
  question.append(outcome, h('div.actions', h('button.primary', 'Apply')));
  return h('form', { onsubmit }, question);
}
