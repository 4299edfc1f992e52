// Times as text, and where a time axis has its ticks. Nothing depends on the reader's time zone.

const HOUR = 3600;
const DAY = 24 * HOUR;

const modelClock = {
  axisLabel: () => "Time (model units)",
  staffedLabel: "Agent time",
  durationUnit: "Time units",
  duration: amount,
  setting: plain,
  instant: (time) => "t = " + plain(time),
  span: (from, to) => `t = ${plain(from)} to ${plain(to)}`,
  period: (from, to) => `t = ${plain(from)} to ${plain(to)}`,
  axis: { values: (plot, ticks) => ticks.map(plain) },
};

/** A clock for times in seconds. `shifts` turn them into wall time; without dates there are none. */
function wallClock(shifts) {
  const isDated = shifts.length > 0;
  const wall = (time) => time + ((shifts.findLast((s) => s.from <= time) ?? shifts[0])?.add ?? 0);
  const dateAt = (time) => new Date(Math.round(wall(time) * 1000));
  const words = (time) => dateAt(time).toUTCString().replace(",", "").replace(/ 0/, " ").split(" ");
  const date = (time) => words(time).slice(0, 4).join(" ");
  const shortDate = (time) => words(time).slice(1, 3).join(" ");
  const hour = (time) =>
    dateAt(time)
      .toISOString()
      .slice(11, 23)
      .replace(/(:00)?\.000$/, "");
  const dated = (time) => (isDated ? shortDate(time) + ", " : "") + hour(time);
  const isOneDay = (from, to) => date(from) === date(Math.max(from, to - 0.001));
  const span = (from, to) => `${dated(from)}–${to - from < DAY ? hour(to) : dated(to)}`;

  const steps = [1, 5, 15, 30, 60, 120, 300, 600, 900, 1800]
    .concat([1, 2, 3, 4, 6, 12].map((count) => count * HOUR))
    .concat([1, 2, 7, 14, 28, 56, 91, 182, 364, 1820, 7280].map((days) => days * DAY));

  /** Round wall times; weeks start on Monday, which 5 January 1970 was. */
  function splits(plot, axis, from, to, step) {
    const ticks = new Set();
    const first = Math.floor((wall(from) - 4 * DAY) / step) * step + 4 * DAY;
    for (let tick = first; tick <= wall(to) + HOUR; tick += step) {
      for (const { add } of isDated ? shifts : [{ add: 0 }]) {
        const time = tick - add;
        if (time >= from && time <= to && wall(time) === tick) ticks.add(time);
      }
    }
    return [...ticks].sort((a, b) => a - b);
  }

  function values(plot, ticks, axis, space, step) {
    if (isDated && step >= DAY) {
      return ticks.map((time) =>
        step > 28 * DAY ? `${shortDate(time)}\n${words(time)[3]}` : shortDate(time),
      );
    }
    const opensDay = (i) => isDated && (i === 0 || date(ticks[i]) !== date(ticks[i - 1]));
    return ticks.map((time, i) => hour(time) + (opensDay(i) ? "\n" + shortDate(time) : ""));
  }

  return {
    isDated,
    axisLabel: (length) =>
      !isDated || length < 1.5 * DAY ? "Time of day" : length < 14 * DAY ? "Date and time" : "Date",
    staffedLabel: "Agent-hours",
    durationUnit: "Seconds",
    duration: orDash((value) => fixed(value, 1) + " s"),
    setting: (value) => plain(value) + " s",
    date,
    midnight(time) {
      const midnight = Math.floor(wall(time) / DAY) * DAY;
      const guess = time - (wall(time) - midnight);
      return guess + (midnight - wall(guess));
    },
    instant: dated,
    span,
    period(from, to) {
      if (isDated && !isOneDay(from, to)) return `${date(from)} to ${date(to - 0.001)}`;
      return `${isDated ? date(from) + ", " : ""}${hour(from)}–${hour(to)}`;
    },
    axis: { incrs: steps, splits, values },
  };
}
