// Numbers and times for people. A value that is not known shows as a dash.

const known = (format) => (value) => (value == null ? "–" : format(value));
const relative = new Intl.RelativeTimeFormat("en", { style: "short" });
const UNITS = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
];

/** @type {(value: ?number) => string} */
export const count = known((value) => value.toLocaleString("en"));

/** @type {(value: ?number) => string} */
export const amount = known((value) =>
  value.toLocaleString("en", value >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 }),
);

/** @type {(fraction: ?number) => string} */
export const percent = known((fraction) => `${(100 * fraction).toFixed(1)}%`);

/** @type {(instant: ?string) => string} */
export const fromNow = known((instant) => {
  const seconds = (Date.parse(instant) - Date.now()) / 1000;
  const [unit, length] = UNITS.find(([, size]) => Math.abs(seconds) >= size) ?? [];
  return unit ? relative.format(Math.round(seconds / length), unit) : "just now";
});

/** @type {(constant: string) => string} */
export const words = (constant) => constant[0] + constant.slice(1).toLowerCase().replaceAll("_", " ");
