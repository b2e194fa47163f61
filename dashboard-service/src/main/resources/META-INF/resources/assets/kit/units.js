// Numbers as people read them. The API is always in SI units.

const UNITS = 'wallflux.units';
// The International Table Btu, 1055.05585262 J, per hour and square foot, in W/m².
export const BTU_FLUX = 1055.05585262 / 3600 / 0.3048 ** 2;
const BTU_CONDUCTANCE = BTU_FLUX * 1.8;
const SQUARE_FEET = 1 / 0.3048 ** 2;

const QUANTITIES = {
  u: { si: ['W/m²K', 1], us: ['Btu/(h·ft²·°F)', 1 / BTU_CONDUCTANCE] },
  r: { si: ['m²K/W', 1], us: ['h·ft²·°F/Btu', BTU_CONDUCTANCE] },
  c: { si: ['kJ/m²K', 0.001], us: ['Btu/(ft²·°F)', 1 / (3600 * BTU_CONDUCTANCE)] },
  flux: { si: ['W/m²', 1], us: ['Btu/(h·ft²)', 1 / BTU_FLUX] },
  speed: { si: ['m/s', 1], us: ['mph', 3600 / 1609.344] },
  temperature: { si: ['°C', 1], us: ['°F', 1.8, 32] },
  area: { si: ['m²', 1], us: ['ft²', SQUARE_FEET] },
  heatLoss: { si: ['W/K', 1], us: ['Btu/(h·°F)', SQUARE_FEET / BTU_CONDUCTANCE] },
  // Of kWh, money or carbon, whose unit comes with it.
  amount: { si: ['', 1], us: ['', 1] },
  share: { si: ['%', 100], us: ['%', 100] },
  difference: { si: ['K', 1], us: ['°F', 1.8] },
};

export const system = {
  get: () => (localStorage.getItem(UNITS) === 'us' ? 'us' : 'si'),
  set: value => localStorage.setItem(UNITS, value),
};

/** A quantity in the chosen units: `of` converts from SI and keeps null, `toSi` back, and `text` also rounds. */
export function measure(quantity) {
  const [unit, factor, shift = 0] = QUANTITIES[quantity][system.get()];
  const of = value => (value == null ? null : value * factor + shift);
  return { unit, of, toSi: value => (value - shift) / factor, text: value => figure(of(value)) };
}

const THREE_DIGITS = new Intl.NumberFormat('en', { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });
const BRIEF = new Intl.NumberFormat('en', { maximumSignificantDigits: 2, roundingPriority: 'morePrecision', maximumFractionDigits: 0 });

export function figure(value) {
  if (value == null) return 'unknown';
  return value === 0 ? '0' : THREE_DIGITS.format(value);
}

/** At most four digits, with no zeros added. */
export function rounded(value) {
  return value.toLocaleString('en', { maximumSignificantDigits: 4 });
}

/** Two digits, or a whole number, with no zeros added. */
export function brief(value) {
  return value == null ? 'unknown' : BRIEF.format(value);
}

export function percent(fraction) {
  return fraction == null ? 'unknown' : `${brief(100 * fraction)}\u00a0%`;
}

export function plusMinus(fraction) {
  if (fraction == null) return 'unbounded';
  return fraction < 0.0001 ? `under ±${percent(0.0001)}` : `±${percent(fraction)}`;
}

/** An interval, of which either end may be unknown. */
export function interval(quantity, low, high) {
  const { text } = measure(quantity);
  if (low != null && high != null) return `${text(low)} ${low < 0 ? 'to' : '–'} ${text(high)}`;
  if (low != null) return `at least ${text(low)}`;
  return high != null ? `at most ${text(high)}` : 'unknown';
}
