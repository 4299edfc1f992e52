// The rows on show: the intervals of a period, or one row for each day.

class Frame {
  /** `column` gives a named figure for each row; `nameOf` gives the text for a row's time. */
  constructor(start, end, column, nameOf) {
    Object.assign(this, { start, end, column, nameOf, size: start.length });
    this.from = start[0];
    this.to = end.at(-1);

    // A point at each row's end, one more where a run of rows opens, and a blank one in each gap.
    this.points = [];
    for (let row = 0; row < this.size; row++) {
      const followsGap = row > 0 && start[row] > end[row - 1];
      if (followsGap) this.points.push({ time: (start[row] + end[row - 1]) / 2 });
      if (followsGap || row === 0) this.points.push({ time: start[row], row, opens: true });
      this.points.push({ time: end[row], row });
    }
  }

  static ofIntervals(queue, { first, last }, clock) {
    const cut = (values) => values.slice(first, last);
    const [start, end] = [cut(queue.start), cut(queue.end)];
    return new Frame(
      start,
      end,
      (name) => cut(queue.columns[name]),
      (row) => clock.span(start[row], end[row]),
    );
  }

  /** Each day is drawn as wide as its date. A column is named by its path in the day's totals. */
  static ofDays(queue, clock) {
    const opening = queue.days.map((day) => queue.start[day.first]);
    const start = opening.map(clock.midnight);
    const end = start.map((time) => clock.midnight(time + 1.5 * DAY));
    const column = (name) =>
      queue.days.map((day) => name.split(" ").reduce((part, key) => part[key], day.totals));
    return new Frame(start, end, column, (row) => clock.date(opening[row]));
  }

  /** One row for each date, written as 2026-03-02, on a calendar that counts from 1970. */
  static ofDates(dates, calendar) {
    const start = dates.map((date) => Date.parse(date) / 1000);
    const end = start.map((time) => time + DAY);
    return new Frame(start, end, null, (row) => calendar.date(start[row]));
  }

  has(name) {
    return this.column(name).some((value) => value != null);
  }

  /** Values at the points, for a figure that holds throughout its row. */
  steps(values) {
    return this.points.map(({ row }) => values[row] ?? null);
  }

  /** Values at the points, for a figure taken at the end of its row. */
  instants(values) {
    return this.points.map(({ row, opens }) => (opens ? null : (values[row] ?? null)));
  }

  /** The row that holds a time, or the nearest one. */
  rowAt(time) {
    const row = this.end.findIndex((end) => end >= time);
    if (row < 0) return this.size - 1;
    return row > 0 && time - this.end[row - 1] < this.start[row] - time ? row - 1 : row;
  }

  /** The spans of time in which a column of marks is set. */
  spans(marks) {
    const spans = [];
    marks.forEach((isSet, row) => {
      if (!isSet) return;
      if (spans.at(-1)?.to === this.start[row]) spans.at(-1).to = this.end[row];
      else spans.push({ from: this.start[row], to: this.end[row] });
    });
    return spans;
  }
}

/** The index of the item that scores highest, skipping those with no score, or -1. */
function indexOfHighest(items, score = (item) => item) {
  let best = -1;
  items.forEach((item, i) => {
    if (item != null && score(item) != null && (best < 0 || score(item) > score(items[best])))
      best = i;
  });
  return best;
}
