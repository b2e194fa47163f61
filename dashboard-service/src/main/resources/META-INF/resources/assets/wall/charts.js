// A wall's charts.

import { INK } from '../kit/chart.js';
import { measure } from '../kit/units.js';
import { CHANNELS } from '../kit/words.js';

const Z95 = 1.959964;
const seconds = time => Date.parse(time) / 1000;
const known = values => values.filter(value => value != null);

export function drawHistory(chart, history, quantity, designU) {
  const { unit, of } = measure(quantity);
  const name = quantity.toUpperCase();
  const series = part => history.map(({ [quantity]: estimate }) => (estimate.value == null ? null : of(estimate[part])));
  const values = series('value');
  const average = history.map(posterior => of(posterior.iso9869[quantity]));
  if (!known(values).length && !known(average).length) return chart.say(`No window has determined ${name} yet.`);
  const design = quantity === 'u' ? of(designU) : null;
  const total = { label: 'With calibration', low: series('total_low'), high: series('total_high'), ink: INK.blue, opacity: '1c' };
  chart.draw({
    title: `${name} over time`,
    unit: `${name}, ${unit}`,
    x: history.map(posterior => seconds(posterior.window.end)),
    bands: known(values).length ? [total, { label: '95 % interval', low: series('low'), high: series('high'), ink: INK.blue, opacity: '40' }] : [],
    lines: [
      known(values).length > 0 && { label: name, values, ink: INK.blue },
      known(average).length > 0 && { label: 'ISO average', values: average, ink: INK.orange, thin: true },
      design != null && { label: 'Design', values: history.map(() => design), ink: INK.grey, thin: true, dashed: true },
    ].filter(Boolean),
    range: robustRange([...values, design], [total.low, total.high, average]),
  });
}

/** A range that holds every estimate, but not the wild intervals and averages of a campaign's first hours. */
function robustRange(estimates, others) {
  const usual = others.map(known).flatMap(values => {
    const sorted = [...values].sort((a, b) => a - b);
    const skipped = Math.floor(sorted.length / 8);
    return known([sorted[skipped], sorted.at(-1 - skipped), values.at(-1)]);
  });
  const all = [...known(estimates), ...usual];
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const margin = Math.max(0.1 * (high - low), 0.02 * Math.abs(high), 1e-6);
  return [low < 0 ? low - margin : Math.max(0, low - margin), high + margin];
}

function middles({ start, step_seconds: step, samples }) {
  return Array.from({ length: samples }, (unused, i) => seconds(start) + (i + 0.5) * step);
}

/** Draws those of the channels in `inks` that the window has. */
function drawChannels(chart, { window, values }, name, quantity, inks) {
  const { unit, of } = measure(quantity);
  const lines = Object.entries(inks).filter(([channel]) => values[channel])
    .map(([channel, ink]) => ({ label: CHANNELS[channel], values: values[channel].map(of), ink, thin: true }));
  if (lines.length) chart.draw({ title: `${name} over the window`, unit, x: middles(window), lines, format: value => value.toFixed(1) });
  else chart.say(`The window has no ${name.toLowerCase()}.`);
}

export function drawTemperatures(chart, blocks) {
  drawChannels(chart, blocks, 'Temperatures', 'temperature', { t_int: INK.orange, air_int: INK.violet, t_ext: INK.blue, air_ext: INK.green });
}

export function drawRadiation(chart, blocks) {
  drawChannels(chart, blocks, 'Radiation', 'flux', { sun: INK.orange, sun_on_wall: INK.violet, sky: INK.blue });
}

export function drawWind(chart, blocks) {
  drawChannels(chart, blocks, 'Wind speed', 'speed', { wind: INK.green });
}

export function drawFlux(chart, { window, values, prediction }, face) {
  if (!face) return chart.say('The window has no heat flux.');
  const { unit, of } = measure('flux');
  const means = prediction?.mean[face];
  const grid = means ? prediction.window : window;
  const predicted = z => means.map((mean, i) => {
    const sd = prediction.sd[face]?.[i];
    return mean == null || sd == null ? null : of(mean + z * sd);
  });
  chart.draw({
    title: 'Measured and predicted heat flux',
    unit: `${CHANNELS[face]}, ${unit}`,
    x: middles(grid),
    bands: means && [{ label: '95 % band', low: predicted(-Z95), high: predicted(Z95), ink: INK.orange, opacity: '4d' }],
    lines: [
      means && { label: 'Predicted', values: predicted(0), ink: INK.orange },
      { label: 'Measured', values: averaged(values[face], window, grid).map(of), ink: INK.dark, thin: true },
    ].filter(Boolean),
  });
}

/** The band is for blocks of the prediction's length, so the measured ones are averaged to that. */
function averaged(values, window, grid) {
  const groups = Array.from({ length: grid.samples }, () => []);
  const start = seconds(grid.start);
  middles(window).forEach((time, i) => groups[Math.floor((time - start) / grid.step_seconds)]?.push(values[i]));
  return groups.map(known).map(group => (group.length ? group.reduce((a, b) => a + b) / group.length : null));
}

/** From standard deviations to values: log-normal on each side, so that it meets both ends of the interval. */
function quantile(quantity, { value, low, high }) {
  const { of } = measure(quantity);
  return value > 0 && low > 0 && high > 0 && (z => of(value * ((z < 0 ? low : high) / value) ** (Math.abs(z) / Z95)));
}

export function drawJoint(chart, posterior) {
  const [r, c] = ['r', 'c'].map(quantity => quantile(quantity, posterior[quantity]));
  const { correlation } = posterior;
  if (!r || !c || correlation == null) return chart.say('These readings do not determine both R and C.');
  // A bivariate Gaussian holds the mass m within the Mahalanobis distance √(−2 ln(1 − m)).
  const radii = [0.95, 0.5].map(mass => Math.sqrt(-2 * Math.log(1 - mass)));
  const across = radii.flatMap(radius => Array.from({ length: 60 }, (unused, i) => radius * Math.cos((Math.PI * i) / 59)));
  const zs = [...across, 0, -3, 3].sort((a, b) => a - b);
  const side = (radius, sign) => zs.map(z =>
    (Math.abs(z) > radius ? null : c(correlation * z + sign * Math.sqrt(Math.max(0, 1 - correlation ** 2) * (radius ** 2 - z ** 2)))));
  chart.draw({
    title: `The joint posterior of R and C, whose correlation is ${correlation.toFixed(2)}`,
    unit: `C, ${measure('c').unit}`,
    xLabel: `R, ${measure('r').unit}`,
    still: true,
    x: zs.map(r),
    range: [c(-3), c(3)],
    bands: radii.map((radius, i) =>
      ({ label: ['95 % region', '50 % region'][i], low: side(radius, -1), high: side(radius, 1), ink: INK.blue, opacity: ['30', '60'][i] })),
    lines: [{ label: 'Estimate', values: zs.map(z => (z === 0 ? c(0) : null)), ink: INK.dark, dots: true }],
  });
}

export function drawGain(chart, gain) {
  const points = gain?.by_duration ?? [];
  if (!points.length) return chart.say(gain ? 'Nothing could be fitted, so there is no gain to show.' : 'The gain has not arrived yet.');
  const inDays = points.at(-1).hours > 48;
  chart.draw({
    title: 'Information gain against the length of the window',
    unit: 'nats',
    xLabel: inDays ? 'Days of data' : 'Hours of data',
    x: points.map(point => point.hours / (inDays ? 24 : 1)),
    lines: [{ label: 'Gain', values: points.map(point => point.nats), ink: INK.green }],
  });
}
