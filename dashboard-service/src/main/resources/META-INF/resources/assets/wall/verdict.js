// What a wall's newest posterior says, in plain words.

import { query, wallPath } from '../kit/api.js';
import { badge, bar, h, list, notice } from '../kit/dom.js';
import { reportLink } from '../kit/report.js';
import { interval, measure, percent, system } from '../kit/units.js';
import { chance, date, duration, moment, statusBadge, STATUSES } from '../kit/words.js';

const HEADLINES = {
  converged: 'U is known well enough',
  provisional: 'A first estimate, which more data will improve',
  unidentifiable: 'These readings cannot tell this wall’s U',
  waiting: 'No result yet',
};

const QUANTITIES = {
  u: ['U-value', 'Heat lost per degree, air to air. Lower is better.'],
  r: ['Resistance R', 'Surface to surface. Higher is better.'],
  c: ['Heat capacity C', 'Heat stored per degree.'],
};

/** The long-run estimate, if it is the wall's best. */
function longRunOf(wall, posterior) {
  return wall.source === 'long-run' ? posterior?.long_run : null;
}

export function verdict(wall, posterior, gain) {
  const status = posterior?.status ?? 'waiting';
  const window = posterior?.window;
  const about = posterior
    ? [h('p', posterior.reason), h('p.hint', `${duration((window.samples * window.step_seconds) / 3600)} of data until ${moment(window.end)}`
        + ` · ${posterior.method} method · ${posterior.model} model`)]
    : h('p', 'A result needs readings of a temperature on each side and of at least one heat flux. Upload a file, or connect sensors under Edit.');
  // In mild weather a window tells little, and what the colder days told still stands.
  const remembered = status !== 'converged' && longRunOf(wall, posterior);
  return h(`section.card.verdict.${remembered ? 'info' : STATUSES[status].tone}`,
    remembered
      ? h('div', badge('info', 'Long run'), h('h2', `U rests on ${duration(24 * remembered.days)} of data since ${date(remembered.since)}`),
        h('p', `The newest window alone is ${status}.`), about)
      : h('div', statusBadge(status), h('h2', HEADLINES[status]), about),
    posterior && gain && advice(gain.advice));
}

function advice({ action, hours_remaining: hours, reason }) {
  const more = hours == null ? 'Keep measuring' : `Keep measuring for about ${duration(hours)}`;
  return h('div.advice', h('span.label', 'Advice'), h('h3', action === 'stop' ? 'The campaign can stop' : more), h('p.hint', reason));
}

/** A change that the monitor is watching, but is not yet sure enough of to raise an alert. */
export function suspicion(posterior) {
  if (!posterior?.suspected_change) return null;
  const { since, change, probability } = posterior.suspected_change;
  const fact = (name, ...value) => h('div', h('dt', name), h('dd', value));
  return h('section.notice.warn.suspicion',
    h('strong', `The resistance may have ${change > 0 ? 'risen' : 'fallen'}`),
    h('p', 'It is too early for an alert. More cold days will settle it.'),
    h('dl.facts',
      fact('Size so far', `${change > 0 ? '+' : '−'}${percent(Math.abs(change))} of R`),
      fact('Likely since', date(since)),
      fact('How sure', h('span.gauge', chance(probability), bar(probability, 'warn')))));
}

/** The fit's warnings that its verdict does not give. */
export function concerns(posterior) {
  const further = (posterior?.warnings ?? []).filter(warning => !warning.in_reason).map(warning => warning.message);
  return further.length > 0 && notice('warn', 'Worth checking', list(further));
}

export function estimates(wall, posterior) {
  return h('div.trio', Object.entries(QUANTITIES).map(([quantity, [title, meaning]]) => {
    const { unit, text } = measure(quantity);
    const longRun = posterior.long_run?.[quantity];
    const best = longRunOf(wall, posterior)?.[quantity];
    const shown = best ?? posterior[quantity];
    const { value, low, high, total_low: totalLow, total_high: totalHigh } = shown;
    const briefly = other => (other.value == null ? 'unknown' : `${text(other.value)} (${interval(quantity, other.low, other.high)})`);
    const since = `Long run, since ${date(posterior.long_run?.since)}`;
    const facts = [
      (low != null || high != null) && ['95 % interval', interval(quantity, low, high)],
      (totalLow != null || totalHigh != null) && ['With calibration', interval(quantity, totalLow, totalHigh)],
      best ? ['Newest window', briefly(posterior[quantity])] : longRun?.value != null && [since, briefly(longRun)],
      quantity === 'u' && wall.design_u != null && ['Design', text(wall.design_u) + against(shown, wall.design_u)],
    ].filter(Boolean);
    return h('section.card.estimate', { 'data-quantity': quantity },
      h('h2', title, best && h('span.hint.source', since)),
      h('p.figure', value == null ? h('span.muted', 'Unknown') : h('span.value', text(value)), (value != null || facts.length > 0) && h('span.unit', unit)),
      h('p.about', meaning),
      h('dl', facts.map(([name, fact]) => h('div', h('dt', name), h('dd', fact)))));
  }));
}

/** A difference is named only where the whole interval, with calibration, is on one side. */
function against({ value, total_low: low, total_high: high }, design) {
  if (value == null) return '';
  if (low != null && low > design) return `; measured ${percent(value / design - 1)} worse`;
  return high != null && high < design ? `; measured ${percent(1 - value / design)} better` : '; within the interval';
}

/** For the newest window, or for a span. */
export function reportButton(id, span) {
  return reportLink(wallPath(id, `/report${query({ ...span, units: system.get() })}`), id, !span);
}
