// A forecast of calls, after the history that it was learnt from.

const rangeOf = (low, high) => `${whole(low)} to ${whole(high)}`;
const sum = (values) => values.reduce((total, value) => total + value, 0);

const rangeSeries = (low, high) => ({
  label: "95% range",
  band: [low, high],
  isStepped: true,
  colour: COLOUR.paleBlue,
});

function historyOverview({ past, coming, callsSoFar }) {
  const before = (values) => [...values, ...coming.date.map(() => null)];
  const after = (values) => [
    ...past.map(() => null),
    ...values.map((value, day) => value + (day === 0 ? callsSoFar : 0)),
  ];
  const recorded = (isLeftOut) =>
    before(past.map((day) => (Boolean(day.omission) === isLeftOut ? day.calls : null)));
  const leftOut = { label: "Left out", steps: recorded(true), colour: COLOUR.orange, isDots: true };
  const chart = {
    title: "Calls by day",
    detail: "The latest history, and then the forecast.",
    isWide: true,
    unit: unitOf("Calls per day", whole),
    series: [
      rangeSeries(after(coming.calls_low), after(coming.calls_high)),
      ...(past.some((day) => day.omission) ? [leftOut] : []),
      { label: "History", steps: recorded(false), colour: COLOUR.grey, isDots: true },
      { label: "Forecast", steps: after(coming.calls), colour: COLOUR.blue, isDots: true },
    ],
  };
  return { dates: [...past.map((day) => day.date), ...coming.date], charts: [chart] };
}

const volumesPage = {
  kind: "Volumes",
  title: "The calls to expect",
  method: (queue) => `learnt from ${counted(queue.daysUsed, "day")}`,
  overview: historyOverview,

  headlines({ queue, frame, clock, period }) {
    const { coming } = queue;
    const calls = frame.column("calls");
    const weighted = (name) => sum(frame.column(name).map((x, row) => x * calls[row])) / sum(calls);
    const day = coming.date.length === 1 ? 0 : queue.days.indexOf(period);
    const busiest = indexOfHighest(calls);
    return [
      {
        label: queue.callsSoFar > 0 && period.first === 0 ? "Calls still to come" : "Calls",
        value: whole(sum(calls)),
        detail:
          day < 0
            ? `over ${counted(coming.date.length, "day")}`
            : `95% range: ${rangeOf(coming.calls_low[day], coming.calls_high[day])}`,
      },
      { label: "Busiest interval", value: amount(calls[busiest]), detail: frame.nameOf(busiest) },
      {
        label: "Uncertainty",
        value: percent(weighted("volume_cv")),
        detail: "of a typical interval’s rate",
      },
      queue.columns.aht && { label: "Handle time", value: clock.duration(weighted("aht")) },
      {
        label: "Days left out",
        value: whole(queue.daysPast - queue.daysUsed),
        detail: `of ${whole(queue.daysPast)}`,
      },
    ];
  },

  charts: ({ queue, frame, clock }) => [
    {
      title: "Calls in each interval",
      isWide: true,
      unit: unitOf("Calls"),
      series: [
        rangeSeries(frame.column("calls_low"), frame.column("calls_high")),
        { label: "Forecast", steps: frame.column("calls"), colour: COLOUR.blue },
      ],
    },
    {
      title: "Uncertainty of the rate",
      detail: "Beyond the chance in any count.",
      unit: shareOf("Coefficient of variation"),
      series: [{ label: "Volume cv", steps: frame.column("volume_cv"), colour: COLOUR.blue }],
    },
    ...(queue.columns.aht
      ? [
          {
            title: "Handle time",
            detail: "Mean, by time of day.",
            unit: unitOf(clock.durationUnit, clock.duration),
            series: [{ label: "Handle time", steps: frame.column("aht"), colour: COLOUR.blue }],
          },
        ]
      : []),
  ],

  brief: ({ coming, daysUsed, daysPast }) => ({
    Calls: whole(sum(coming.calls)),
    "First day’s range": rangeOf(coming.calls_low[0], coming.calls_high[0]),
    "Days used": whole(daysUsed),
    "Days left out": whole(daysPast - daysUsed),
  }),

  definitions: () => [
    "a range allows both for the error of the forecast and for chance in the count",
  ],
};
