// What a campaign will teach, before any sensor is mounted.

import { get, send, wallPath } from '../kit/api.js';
import { chart, INK } from '../kit/chart.js';
import { badge, card, empty, field, fill, h, heading, list, submitting, table } from '../kit/dom.js';
import { brief, figure, measure, plusMinus } from '../kit/units.js';
import { counted, duration, spelt } from '../kit/words.js';
import { bind, LAYERS, listOf, NUMBER, PERCENT, scaled } from './binding.js';

const BUILDS = ['solid-brick', 'thick-stone', 'filled-cavity', 'insulated-inside', 'insulated-outside', 'timber-frame',
  'concrete-roof', 'timber-roof', 'double-glazing'];
const USUAL = {
  build: 'solid-brick', exposure: 'outdoors', site: { latitude: 50, longitude: 0 }, month: 1, azimuth: 270, sun_sensor: false,
  probes: 'surface', heating: 'timer', target: 0.05,
};
const OUTDOORS_ONLY = ['site', 'month', 'azimuth', 'sun_sensor'];
const MONTHS = Array.from({ length: 12 }, (_, i) => [String(i + 1), new Date(2026, i).toLocaleString('en', { month: 'long' })]);
const WHOLE = { show: String, read: Number };
const YES_OR_NO = { show: String, read: text => text === 'true' };
const INKS = [INK.green, INK.blue, INK.orange, INK.violet, INK.grey];

export function planPage({ leaving }) {
  const difference = measure('difference');
  const degrees = scaled(difference.of, difference.toSi);
  const form = bind(USUAL);
  const weatherOf = h('input', { placeholder: 'a wall’s id' });
  const results = h('div.stack', { role: 'status' }, card('What to expect', null, empty('Describe the wall and the weather, then press Plan.')));
  const charts = [chart(leaving), chart(leaving)];

  const onsubmit = submitting(results, 'There is no plan', async () => {
    fill(results, card('What to expect', null, empty('Simulating the campaigns…')));
    const request = form.edited();
    if (request.layers) delete request.build;
    if (weatherOf.value.trim()) {
      delete request.mean_difference;
      delete request.swing;
      request.series = series(await get(wallPath(weatherOf.value.trim(), '/blocks')));
    }
    // Surface temperatures already hold the sun, the sky and the wind.
    if (request.series?.surface) request.exposure = 'sheltered';
    if (request.exposure === 'sheltered') OUTDOORS_ONLY.forEach(key => delete request[key]);
    show(await send('POST', '/api/v1/plans', request), results, charts);
    results.scrollIntoView({ block: 'nearest' });
  });

  return [
    heading('Plan a campaign', 'How long the sensors must stay up, from simulated campaigns on a wall like yours.'),
    h('div.aside',
      h('form', { onsubmit }, card('The wall and the weather', null,
        form.choice('build', 'Likely build', BUILDS.map(build => [build, spelt(build)])),
        form.input('site.latitude', 'Latitude, ° north', { kind: NUMBER, required: true, min: -90, max: 90, hint: 'Negative south of the equator.' }),
        form.choice('month', 'Month', MONTHS, { kind: WHOLE }),
        form.input('azimuth', 'The wall faces, ° from north', { kind: NUMBER, hint: 'East is 90, south 180 and west 270.' }),
        form.input('mean_difference', `Inside less outside, ${difference.unit}`, { kind: degrees, placeholder: 'usual for the month', hint: 'On average.' }),
        form.input('swing', `Daily swing outside, ${difference.unit}`, { kind: degrees, placeholder: 'usual for the month', hint: 'From the day’s lowest to its highest.' }),
        form.choice('heating', 'Heating', [['timer', 'On a timer'], ['steady', 'Steady']]),
        form.choice('probes', 'Temperatures are measured', [['surface', 'On the surfaces'], ['air', 'In the air']]),
        form.choice('sun_sensor', 'Sun sensor', [['false', 'None'], ['true', 'The sun is logged']], { kind: YES_OR_NO }),
        form.input('target', 'Target precision of U, ± %', { kind: PERCENT }),
        h('details', h('summary', 'More options'), h('div.fields',
          form.choice('exposure', 'The outside face is', [['outdoors', 'Outdoors'], ['sheltered', 'Sheltered, as in a chamber']]),
          form.input('days', 'Days to compare', { kind: listOf(), hint: 'Such as 1, 2, 3, 5, 7, 14' }),
          form.input('swings', `Other swings, ${difference.unit}`, { kind: listOf(difference.toSi), hint: 'Such as 3, 12' }),
          form.input('layers', 'Layers, in place of the build', { kind: LAYERS, hint: 'R:C of each in SI units, inside first, such as 0.03:20000, 0.3:320000' }),
          field('Weather as measured at', weatherOf, 'That wall’s newest window, in place of the difference and the swing.'))),
        h('div.actions', h('button.primary', 'Plan')))),
      results),
  ];
}

/** The longest run of a window's temperatures that has no gap. */
function series({ window, values }) {
  const inside = values.air_int ?? values.t_int;
  const outside = values.air_ext ?? values.t_ext;
  if (!inside || !outside) throw new Error('That wall does not have a temperature on each side.');
  let [best, from] = [[0, 0], 0];
  outside.forEach((value, i) => {
    if (value == null || inside[i] == null) from = i + 1;
    else if (i + 1 - from > best[1] - best[0]) best = [from, i + 1];
  });
  return { step_seconds: window.step_seconds, inside: inside.slice(...best), outside: outside.slice(...best), surface: !values.air_int && !values.air_ext };
}

function show(plan, results, [precision, gain]) {
  const difference = measure('difference');
  const swing = option => `${brief(difference.of(option.swing))} ${difference.unit}`;
  const days = plan.options[0].by_duration.map(outcome => outcome.days);
  const expected = plan.options.filter(option => option.swing === plan.swing);
  const time = hours => (hours == null ? `More than ${counted(days.at(-1), 'day')}` : duration(hours));
  const assumed = ['u', 'r', 'c'].map(each => `${each.toUpperCase()} ${measure(each).text(plan.wall[each])} ${measure(each).unit}`).join(', ');
  const cell = ({ precision: value }) => (value != null && value <= plan.target ? badge('good', plusMinus(value)) : plusMinus(value));
  fill(results,
    h('div.pair', expected.map(option => h('section.card.estimate',
      h('h2', `With ${counted(option.plates, 'flux plate')}`),
      h('p.figure', h('span.value', time(option.hours_to_target))),
      h('p.about', `until U is known to ${plusMinus(plan.target)} in the weather expected`)))),
    card('Precision of U', 'Half of the 95 % interval, from simulation and for sensors that read true. Green meets the target.',
      table(['Swing', '>Plates', '>To the target', ...days.map(each => `>${counted(each, 'day')}`)], plan.options.map(option =>
        [option.swing === plan.swing ? h('strong', swing(option)) : swing(option), String(option.plates), time(option.hours_to_target), ...option.by_duration.map(cell)])),
      precision),
    card('Information gain', null, gain),
    card('What was assumed', null, list([`The wall has ${assumed}.`, ...plan.notes])));
  const swings = [...new Set(plan.options.map(option => option.swing))];
  const lines = value => plan.options.map(option => ({
    label: `${swing(option)}, ${counted(option.plates, 'plate')}`,
    values: option.by_duration.map(value),
    ink: INKS[swings.indexOf(option.swing) % INKS.length],
    dashed: option.plates === 1,
  }));
  precision.draw({
    title: 'Precision of U by duration', unit: '± %', xLabel: 'Days', x: days, format: value => `±${figure(value)} %`,
    lines: lines(outcome => (outcome.precision == null ? null : 100 * outcome.precision)),
  });
  gain.draw({ title: 'Information gain by duration', unit: 'nats', xLabel: 'Days', x: days, lines: lines(outcome => outcome.nats) });
}
