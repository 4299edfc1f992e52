// Numbers as text. An undefined figure is null, and reads as a dash.

const decimalFormats = [];

function fixed(value, decimals) {
  decimalFormats[decimals] ??= new Intl.NumberFormat("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return decimalFormats[decimals]
    .format(value)
    .replace(/^-(?=[0.]+$)/, "")
    .replace("-", "−");
}

const orDash = (format) => (value) => (value == null ? "–" : format(value));

/** With no more decimals than the value has, as for a tick or a setting. */
const plain = (value) =>
  value.toLocaleString("en-US", { maximumSignificantDigits: 12 }).replace("-", "−");

/** About three significant digits, and never fewer than the whole part. */
const amount = orDash((value) => {
  const size = Math.abs(value);
  if (Number.isInteger(value)) return fixed(value, 0);
  if (size < 0.001) return value.toExponential(1).replaceAll("-", "−");
  return fixed(value, size >= 1000 ? 0 : size >= 10 ? 1 : size >= 0.1 ? 2 : 4);
});

/** An expected number of callers, which is too small to matter long before it is zero. */
const callers = orDash((value) =>
  value < 0.005 ? "0" : value < 0.1 ? fixed(value, 2) : amount(value),
);
/** Agent-hours often end in a quarter, which should not be rounded away. */
const hours = (value) => plain(Number(value.toFixed(value < 10000 ? 2 : 0)));
const whole = orDash((value) => fixed(value, 0));
const percent = orDash((value) => fixed(100 * value, 1) + "%");
const counted = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;

/** What a chart's vertical axis measures: its label, its ticks, and a value on hover. */
const unitOf = (label, format = amount) => ({ label, format, tick: plain });
const shareOf = (label) => ({ label, format: percent, tick: (value) => plain(100 * value) + "%" });
