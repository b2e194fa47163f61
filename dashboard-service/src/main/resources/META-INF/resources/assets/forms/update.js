// Saving the definition of a wall that has a past.

import { extend, extentOf, LISTS } from '../history/amend.js';
import { differences } from '../history/conversion.js';
import { offer } from '../history/offer.js';
import { get, send, wallPath } from '../kit/api.js';
import { fill, h } from '../kit/dom.js';

const WEATHER = ['sun', 'sun_on_wall', 'sky', 'wind'];

/** The time of a channel's newest stored reading, if it has any. That of the weather is not listed, so the present stands in. */
function newestOf({ newest, watermark }, channel) {
  return newest[channel] ?? (WEATHER.includes(channel) && watermark ? new Date().toISOString() : null);
}

/** When the present mapping began to convert a channel, if the readings before that still await a correction. */
function convertedFrom({ uncorrected }, channel) {
  const earlier = uncorrected.find(each => each.channel === channel);
  return earlier && new Date(Date.parse(earlier.to) + 1).toISOString();
}

function hasConverted(extent, channel) {
  const [from, newest] = [convertedFrom(extent, channel), newestOf(extent, channel)];
  return newest && (!from || Date.parse(from) <= Date.parse(newest));
}

/**
 * Gives a function that saves an edited definition, and returns whether it did. When a mapping has changed, it first
 * asks in `questions` about the earlier readings, and saves when it is called again.
 */
export function updater(id, original, questions) {
  let asked;
  let offers = [];
  return async edited => {
    const changed = Object.entries(edited.sensors ?? {})
      .map(([channel, after]) => ({ channel, after, before: original.sensors?.[channel] }))
      .filter(({ before, after }) => before && differences(before, after));
    const extent = changed.length > 0 && (await extentOf(id));
    const withReadings = changed.filter(({ channel }) => hasConverted(extent, channel));
    if (JSON.stringify(withReadings) !== asked) {
      asked = JSON.stringify(withReadings);
      offers = withReadings.map(({ channel, before, after }) =>
        [channel, offer(channel, after, [before], convertedFrom(extent, channel), newestOf(extent, channel))]);
      fill(questions, offers.length > 0 && [offers.map(([, element]) => element), h('p', { role: 'status' }, 'Choose, and then save again.')]);
      if (offers.length) {
        questions.querySelector(':checked').focus();
        return false;
      }
    }
    const corrections = offers.map(([channel, element]) => element.correction(newestOf(extent, channel))).filter(Boolean);
    // The form has no fields for these lists, and they may have been added to since it was opened.
    const present = (await get(wallPath(id))).settings ?? {};
    const settings = { ...edited.settings, ...Object.fromEntries(LISTS.map(list => [list, present[list]])) };
    if (corrections.length) settings.corrections = [...(settings.corrections ?? []), ...corrections];
    await send('PUT', wallPath(id), { ...edited, settings });
    // The wall's page offers whatever this leaves uncorrected, and saving again would correct the rest twice.
    if (corrections.length) await coverLatecomers(id, corrections).catch(() => {});
    return true;
  };
}

/** A live sensor may have sent another reading between the question and the new mapping. */
async function coverLatecomers(id, corrections) {
  const left = (await extentOf(id)).uncorrected
    .filter(({ channel, to }) => corrections.some(each => each.channel === channel && Date.parse(each.to) < Date.parse(to)));
  if (left.length) await extend(id, Object.fromEntries(left.map(({ channel, to }) => [channel, to])));
}
