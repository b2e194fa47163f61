// What a wall's newest posterior says, in plain words.

import { query, save, token, wallPath } from '../kit/api.js';
import { button, h, list, notice } from '../kit/dom.js';
import { report } from '../kit/live.js';
import { interval, measure, percent, system } from '../kit/units.js';
import { CHANNELS, date, describeAlert, duration, moment, statusBadge, STATUSES } from '../kit/words.js';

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

export function verdict(wall, posterior, gain) {
  const status = posterior?.status ?? 'waiting';
  const window = posterior?.window;
  const about = posterior
    ? [h('p', posterior.reason), h('p.hint', `${duration((window.samples * window.step_seconds) / 3600)} of data until ${moment(window.end)}`
        + ` · ${posterior.method} method · ${posterior.model} model`)]
    : h('p', 'A result needs readings of a temperature on each side and of at least one heat flux. Upload a file, or connect sensors under Edit.');
  return h(`section.card.verdict.${STATUSES[status].tone}`,
    h('div', statusBadge(status), h('h2', HEADLINES[status]), about),
    posterior && gain && advice(gain.advice));
}

function advice({ action, hours_remaining: hours, reason }) {
  const more = hours == null ? 'Keep measuring' : `Keep measuring for about ${duration(hours)}`;
  return h('div.advice', h('span.label', 'Advice'), h('h3', action === 'stop' ? 'The campaign can stop' : more), h('p.hint', reason));
}

/** The open alerts that are bad news, and the fit's warnings. */
export function concerns(wall, posterior) {
  const warnings = posterior?.warnings ?? [];
  const further = warnings.filter(warning => !warning.in_reason).map(warning => warning.message);
  // This alert's message is that of the warning that raised it.
  const explained = alert => alert.kind === 'sensor-reversed' && warnings.some(warning => warning.code === 'reversed-plate');
  return [
    wall.alerts.filter(alert => alert.kind !== 'converged').map(alert => {
      const { tone, label } = describeAlert(alert);
      return notice(tone, `${label}, noticed on ${date(alert.time)}`, explained(alert) ? `${CHANNELS[alert.channel]} (${alert.channel})` : alert.message);
    }),
    further.length > 0 && notice('warn', 'Worth checking', list(further)),
  ];
}

export function estimates(wall, posterior) {
  return h('div.trio', Object.entries(QUANTITIES).map(([quantity, [title, meaning]]) => {
    const { unit, text } = measure(quantity);
    const { value, low, high, total_low: totalLow, total_high: totalHigh } = posterior[quantity];
    const longRun = posterior.long_run?.[quantity];
    const facts = [
      (low != null || high != null) && ['95 % interval', interval(quantity, low, high)],
      (totalLow != null || totalHigh != null) && ['With calibration', interval(quantity, totalLow, totalHigh)],
      longRun?.value != null && [`Long run, since ${date(posterior.long_run.since)}`, `${text(longRun.value)} (${interval(quantity, longRun.low, longRun.high)})`],
      quantity === 'u' && wall.design_u != null && ['Design', text(wall.design_u) + against(posterior.u, wall.design_u)],
    ].filter(Boolean);
    return h('section.card.estimate', { 'data-quantity': quantity },
      h('h2', title),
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

/** Opens the report in a tab, to print. A tab could not be given a token, so with one it is saved instead. */
export function reportButton(id) {
  const href = wallPath(id, `/report${query({ units: system.get() })}`);
  return token.get()
    ? button('Report', () => save(href, `${id}-report.html`).catch(report), { class: 'primary', 'data-key': 'report' })
    : h('a.button.primary', { href, target: '_blank', 'data-key': 'report' }, 'Report');
}
