// Plans that were made a day ahead, and what they delivered on the calls that came.

const QTIDE = { key: "qtide", label: "Qtide", colour: COLOUR.blue };
const ERLANG_C = { key: "erlang-c", label: "Erlang C", colour: COLOUR.orange };

/** Ours is last, so that it is drawn on top. */
const underEachApproach = (column, name, style) =>
  [ERLANG_C, QTIDE].map(({ key, label, colour }) => ({
    label,
    colour,
    steps: column(`${key} ${name}`),
    ...style,
  }));

/** A chart for the service level and each capped measure: what was promised, and what came. */
function promiseCharts(view, column, isDots) {
  const measures = new Set(["service_level", ...Object.keys(view.queue.targets)]);
  return [...measures].map((measure) => {
    const chart = measureAxes(view, measure);
    const promised = {
      label: "Qtide promised",
      steps: column(`qtide promised ${measure}`),
      colour: COLOUR.ink,
      width: 1.25,
    };
    const delivered = underEachApproach(column, `delivered ${measure}`, { isDots });
    return {
      ...chart,
      title: `${chart.title} by ${isDots ? "day" : "interval"}`,
      isWide: isDots && measure === "service_level",
      series: [
        ...targetLines(view, measure, chart.unit),
        promised,
        ...delivered.map((series) => ({ ...series, label: `${series.label} delivered` })),
      ],
    };
  });
}

function countsChart(column, isDots) {
  return {
    title: `Calls by ${isDots ? "day" : "interval"}`,
    isWide: !isDots,
    unit: unitOf(isDots ? "Calls per day" : "Calls", isDots ? whole : amount),
    extras: [{ label: "Like weekdays", values: column("erlang-c forecast"), format: amount }],
    series: [
      rangeSeries(column("low"), column("high")),
      { label: "Forecast", steps: column("qtide forecast"), colour: COLOUR.blue },
      { label: "Came", steps: column("qtide calls"), colour: COLOUR.ink, isDots: true },
    ],
  };
}

function backtestOverview(queue) {
  const column = (name) => queue.byDay[name];
  const [service, ...others] = promiseCharts({ about, queue, clock: clockOf(queue) }, column, true);
  const staffing = {
    title: "Agent-hours by day",
    unit: unitOf("Agent-hours per day", hours),
    series: underEachApproach(column, "hours", { isDots: true }),
  };
  return {
    dates: queue.byDay.date,
    charts: [service, countsChart(column, true), staffing, ...others],
  };
}

const backtestPage = {
  kind: "Backtest",
  title: "What was promised, and what was delivered",
  method: () => "each day planned from the days before it",
  overview: backtestOverview,
  opensOnWhole: true,

  headlines({ queue, period }) {
    const day = queue.days.indexOf(period);
    const days = day < 0 ? queue.byDay.date.length : 1;
    const figure = (name) => (day < 0 ? [queue.totals[name]].flat()[0] : queue.byDay[name][day]);
    const both = (label, name, format) => ({
      label,
      value: format(figure(`qtide ${name}`)),
      detail: `Erlang C: ${format(figure(`erlang-c ${name}`))}`,
    });
    const intervals = whole(period.last - period.first);
    return [
      both("Service level promised", "promised service_level", percent),
      both("Delivered", "delivered service_level", percent),
      both(days > 1 ? "Agent-hours a day" : "Agent-hours", "hours", (all) => amount(all / days)),
      days > 1 &&
        queue.poorLevel != null &&
        both(`Days under ${plain(100 * queue.poorLevel)}%`, "poor", whole),
      both(`Intervals missed, of ${intervals}`, "missed", whole),
      days > 1
        ? {
            label: "Error in a day’s calls",
            value: percent(figure("qtide error")),
            detail: `Like weekdays: ${percent(figure("erlang-c error"))}`,
          }
        : {
            label: "Calls",
            value: whole(figure("qtide calls")),
            detail: `${whole(figure("qtide forecast"))} were forecast`,
          },
    ];
  },

  charts(view) {
    if (view.period === view.queue.whole && view.queue.days.length > 0) return [];
    const { column } = view.frame;
    const agents = {
      title: "Agents by interval",
      unit: unitOf("Agents"),
      series: underEachApproach(column, "agents"),
    };
    return [countsChart(column, false), agents, ...promiseCharts(view, column, false)];
  },

  brief: ({ totals, byDay }) => ({
    Promised: percent(totals["qtide promised service_level"][0]),
    Delivered: percent(totals["qtide delivered service_level"][0]),
    "Agent-hours a day": amount(totals["qtide hours"][0] / byDay.date.length),
    "Delivered, Erlang C": percent(totals["erlang-c delivered service_level"][0]),
    "Agent-hours a day, Erlang C": amount(totals["erlang-c hours"][0] / byDay.date.length),
  }),

  definitions: (queue) => [
    `the 95% range held the calls of ${percent(queue.coverage)} of the intervals`,
    "Erlang C staffs the mean of the last four like weekdays, and promises what its formula gives",
    "a promise is an average over the days that might come, so single days fall on both sides of it",
    "agent-hours are time on the phones, before shrinkage",
    serviceLevelRule(queue),
  ],
};
