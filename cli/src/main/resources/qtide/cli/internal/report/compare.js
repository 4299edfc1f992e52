// Each limit over the truth.

/** The limits differ in dash as well as colour, for readers of a grey print. */
const LIMIT_STYLES = {
  standard: { colour: COLOUR.vermilion, width: 1.75 },
  adjusted: { colour: COLOUR.green, width: 1.75, dash: "dashed" },
  marginal: { colour: COLOUR.vermilion, width: 1.75, dash: "dashed" },
  skew: { colour: COLOUR.blue, width: 2, dash: "dotted" },
};

/** A quantity's title and unit, and whether it is of a whole interval and not of its end. */
function describeQuantity({ queue, clock }, quantity) {
  const service = new Map([
    ["abandoned", { title: "Abandoned calls", unit: unitOf("Calls per interval") }],
    ["p_wait", { title: "Chance of waiting", unit: shareOf("Share of calls") }],
    ["service_level", { title: "Service level", unit: shareOf("Share of calls") }],
    ["asa", { title: "Mean wait, if answered", unit: unitOf(clock.durationUnit) }],
  ]).get(quantity);
  if (service) return { ...service, isOfInterval: true };
  const [, prefix, name] = quantity.match(/^([a-z]+)_(.*)$/s);
  const moment = { mean: "Mean", var: "Variance", cov: "Covariance" }[prefix];
  if (!queue.isQueue) return { title: `${moment} of ${name}`, unit: unitOf(moment) };
  return {
    title: `${moment} of ${name.replace("_", " and ")}`,
    unit: unitOf(prefix === "mean" ? "Callers" : "Callers²"),
  };
}

function quantityChart(view, quantity) {
  const { queue, frame } = view;
  const { title, unit, isOfInterval } = describeQuantity(view, quantity);
  const figures = (method) => ({
    [isOfInterval ? "steps" : "line"]: frame.column(`${quantity} ${method}`),
  });
  const styleOf = (method) =>
    Object.entries(LIMIT_STYLES).find(([name]) => method.startsWith(name))[1];
  return {
    title,
    unit,
    shades: [{ label: "Near critical", marks: frame.column("lingers"), ...SHADE.mild }],
    series: [
      {
        label: `Truth (${queue.method})`,
        colour: COLOUR.paleGrey,
        width: 6,
        ...figures(queue.method),
      },
      ...queue.limits
        .toReversed()
        .map((method) => ({ label: method, ...styleOf(method), ...figures(method) })),
    ],
  };
}

const errorPercent = orDash((share) =>
  share < 0.00005 ? "<0.01%" : fixed(100 * share, share < 0.1 ? 2 : 1) + "%",
);

function largestError(queue, method) {
  const errors = queue.errors.filter((error) => error.method === method);
  return errors[indexOfHighest(errors, (error) => error.relative)];
}

function errorTable(view) {
  const { queue, clock } = view;
  const worstCell = ({ worst, worstTime }, { format }) =>
    element(
      "span",
      {},
      (worst > 0 ? "+" : "") + format(worst),
      worstTime != null && element("small", {}, clock.instant(worstTime)),
    );
  const rows = new Map();
  for (const error of queue.errors) {
    if (!rows.has(error.quantity)) rows.set(error.quantity, []);
    rows.get(error.quantity).push(error);
  }
  return {
    title: "Errors over the whole run",
    detail:
      "Relative error is the sum of the errors’ sizes over the sum of the true values’ sizes. " +
      "The worst error is the limit less the truth, with its time.",
    head: [
      "Quantity",
      ...["relative", "worst"].flatMap((kind) =>
        queue.limits.map((method) => `${method}, ${kind}`),
      ),
    ],
    rows: [...rows].map(([quantity, errors]) => {
      const { title, unit } = describeQuantity(view, quantity);
      return [
        title,
        ...errors.map((error) => errorPercent(error.relative)),
        ...errors.map((error) => worstCell(error, unit)),
      ];
    }),
  };
}

const comparePage = {
  kind: "Comparison",
  title: "How far each limit is from the truth",
  method: (queue) => `against ${queue.method}`,

  headlines: (view) => [
    ...view.queue.limits.map((method) => {
      const error = largestError(view.queue, method);
      return (
        error && {
          label: `Largest error, ${method}`,
          value: errorPercent(error.relative),
          detail: `${describeQuantity(view, error.quantity).title} · ${fixed(error.seconds, 2)} s`,
        }
      );
    }),
    { label: "Truth", value: view.queue.method, detail: `${fixed(view.queue.seconds, 2)} s` },
  ],

  charts: (view) => view.queue.charted.map((quantity) => quantityChart(view, quantity)),
  tables: (view) => [errorTable(view)],

  brief: (queue) => ({
    ...Object.fromEntries(
      queue.limits.map((method) => [
        `${method}, largest error`,
        errorPercent(largestError(queue, method)?.relative),
      ]),
    ),
    Truth: queue.method,
  }),

  definitions: () => [
    "near critical: for two or more intervals running, the mean is within one standard deviation of a kink in a rate, as where callers equal agents",
    "a headline is a limit’s largest relative error in any quantity over the whole run, and the time it took to solve",
  ],
};
