// A fitted centre against the days that it did not see, beside the Erlang formulas.

/** Ours is last, so that it is drawn on top. */
const PREDICTORS = [
  { key: "erlang_c", label: "Erlang C", colour: COLOUR.orange, width: 1.25 },
  { key: "erlang_a", label: "Erlang A", colour: COLOUR.green, width: 1.25 },
  { key: "predicted", label: "Qtide", colour: COLOUR.blue },
];

const inPoints = orDash((share) => fixed(100 * share, 1) + " points");

function estimateHeadline({ parameter, value, low, high }) {
  const format = parameter === "patience" ? (seconds) => whole(seconds) + " s" : percent;
  return {
    label: parameter[0].toUpperCase() + parameter.slice(1).replace("_", " "),
    value: value == null ? "–" : format(value),
    detail: value == null ? "The data do not hold it" : `95%: ${format(low)} to ${format(high)}`,
  };
}

const calibratePage = {
  kind: "Calibration",
  title: "What was predicted, and what happened",
  method: ({ heldBack }) =>
    heldBack > 0 ? `${counted(heldBack, "day")} held back from the fit` : "the fitted days",
  hasDailyCharts: true,

  headlines: ({ queue, totals }) => [
    ...queue.estimates.map(estimateHeadline),
    {
      label: "Service level predicted",
      value: percent(totals.predicted),
      detail: `Observed: ${percent(totals.observed)}`,
    },
  ],

  charts({ frame, isByDay }) {
    const observed = { label: "Observed", colour: COLOUR.ink, isDots: true };
    return [
      {
        title: `Service level by ${isByDay ? "day" : "interval"}`,
        isWide: true,
        unit: shareOf("Answered in time"),
        series: [
          ...PREDICTORS.map(({ key, ...style }) => ({ ...style, steps: frame.column(key) })),
          { ...observed, steps: frame.column("observed") },
        ],
      },
      {
        title: "Calls",
        isWide: true,
        unit: unitOf("Calls", whole),
        series: [{ label: "Came", steps: frame.column("calls"), colour: COLOUR.grey }],
      },
    ];
  },

  tables: ({ totals }) => [
    {
      title: "Against what was observed",
      detail: "An hour’s error is its distance from the observed service level, weighted by calls.",
      head: ["", "Service level", "Mean error in an hour"],
      rows: [
        ["Observed", percent(totals.observed), "–"],
        ...PREDICTORS.toReversed().map(({ key, label }) => [
          label,
          percent(totals[key]),
          inPoints(totals.errors[key]),
        ]),
      ],
    },
  ],

  brief: ({ whole: { totals } }) => ({
    Observed: percent(totals.observed),
    Predicted: percent(totals.predicted),
    "Mean error in an hour": inPoints(totals.errors.predicted),
  }),

  definitions: () => [
    "Erlang C and Erlang A get the same calls, handle times and fitted availability, and Erlang A the fitted patience",
  ],
};
