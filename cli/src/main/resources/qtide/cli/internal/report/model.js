// The forecast of a chain from a model file.

const MOST_MODEL_HEADLINES = 6;

function momentsChart(frame, name, isWide) {
  const mean = frame.column("mean_" + name);
  const variance = frame.column("var_" + name);
  const edge = (side) =>
    mean.map((value, row) =>
      value == null || variance[row] == null
        ? null
        : value + side * Math.sqrt(Math.max(0, variance[row])),
    );
  return {
    title: name,
    isWide,
    unit: unitOf(name),
    isNeverNegative: mean.every((value) => value >= 0),
    extras: [{ label: "Variance", values: variance, format: amount }],
    series: [
      { label: "± 1 standard deviation", band: [edge(-1), edge(1)], colour: COLOUR.paleBlue },
      { label: "Mean", line: mean, colour: COLOUR.blue },
    ],
  };
}

const modelPage = {
  kind: "Forecast",
  title: "How the model moves",
  method: (queue) => `method ${queue.method}`,

  headlines: ({ queue, frame, clock }) =>
    queue.charted.slice(0, MOST_MODEL_HEADLINES).map((name) => {
      const mean = frame.column("mean_" + name);
      const row = indexOfHighest(mean);
      return (
        row >= 0 && {
          label: `Highest mean of ${name}`,
          value: amount(mean[row]),
          detail: `at ${clock.instant(frame.end[row])}`,
        }
      );
    }),

  charts: ({ queue, frame }) =>
    queue.charted.map((name, i) =>
      momentsChart(frame, name, i === 0 && queue.charted.length % 2 === 1),
    ),

  brief: (queue) => ({
    ...Object.fromEntries(
      queue.charted
        .slice(0, MOST_MODEL_HEADLINES)
        .map((name) => [`Last mean of ${name}`, amount(queue.columns["mean_" + name].at(-1))]),
    ),
    Method: queue.method,
  }),

  definitions: () => ["means and variances are taken at the end of each interval"],
};
