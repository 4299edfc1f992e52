// A sweep's figures against its first key, with a curve for each value of a second.

const SWEEP_FIGURES = {
  cost: { title: "Cost", unit: unitOf("Cost") },
  paid_hours: { title: "Paid hours", unit: unitOf("Hours") },
  agent_hours: { title: "Agent-hours", unit: unitOf("Agent-hours") },
  service_level: { title: "Service level", unit: shareOf("Share of calls"), fitsData: true },
  lowest_service_level: {
    title: "Lowest service level of any interval",
    unit: shareOf("Share of calls"),
    fitsData: true,
  },
  abandon_rate: { title: "Abandoned", unit: shareOf("Share of calls") },
  asa: { title: "Mean wait, if answered", unit: unitOf("Seconds, or units of model time") },
  occupancy: { title: "Occupancy", unit: shareOf("Share of agents’ time"), fitsData: true },
  stay: { title: "Mean stay", unit: unitOf("Seconds, or units of model time") },
  stay_level: { title: "Done in time", unit: shareOf("Share of calls"), fitsData: true },
};

/** The values of a sweep in rising order. Each is a row, which reaches halfway to its neighbours. */
class SweepFrame extends Frame {
  constructor({ name, values, numbers }) {
    const order = values.map((_, k) => k).sort((a, b) => numbers[a] - numbers[b]);
    const at = order.map((k) => numbers[k]);
    const edge = (row, side) => (at[row] + (at[row + side] ?? at[row])) / 2;
    super(
      at.map((_, row) => edge(row, -1)),
      at.map((_, row) => edge(row, 1)),
      null,
      (row) => `${name} = ${values[order[row]]}`,
    );
    Object.assign(this, { order, points: at.map((time, row) => ({ time, row })) });
  }
}

/** Takes the place of a clock. Its ticks are the values themselves, as many as there is room for. */
function sweepAxis({ name, values, numbers }, frame) {
  function splits(plot, axis, from, to) {
    const room = (16 + 7 * Math.max(...values.map((value) => value.length))) * uPlot.pxRatio;
    const ticks = [];
    for (const { time } of frame.points.filter(({ time }) => time >= from && time <= to)) {
      const isClear = !(((time - ticks.at(-1)) / (to - from)) * plot.bbox.width < room);
      if (isClear) ticks.push(time);
    }
    return ticks;
  }
  return {
    axisLabel: () => name,
    period: () => `${name} from ${values[frame.order[0]]} to ${values[frame.order.at(-1)]}`,
    axis: { splits, values: (plot, ticks) => ticks.map((tick) => values[numbers.indexOf(tick)]) },
  };
}

/** The figures that the rows have. A model's are its moments. */
function sweptFigures({ rows, mostCharts }) {
  const has = (name) => rows.some(({ figures }) => figures[name] != null);
  const usual = Object.entries(SWEEP_FIGURES).filter(([name]) => has(name));
  const moments = Object.keys(rows[0].figures).filter((name) => /^(mean|var)_/.test(name));
  return usual.length > 0
    ? usual
    : moments.slice(0, mostCharts).map((name) => [name, { title: name, unit: unitOf(name) }]);
}

function curveName({ sweeps }, { values, method }) {
  const second = sweeps[1] && `${sweeps[1].name} = ${sweeps[1].values[values[1]]}`;
  return [second, method].filter(Boolean).join(", ");
}

function sweepCharts({ queue, frame }) {
  const curves = new Map();
  for (const row of queue.rows) {
    const name = curveName(queue, row);
    if (!curves.has(name)) curves.set(name, []);
    curves.get(name)[row.values[0]] = row.figures;
  }
  return sweptFigures(queue).map(([name, chart]) => ({
    ...chart,
    startsAtData: name === "cost" || name.endsWith("_hours"),
    series: [...curves].map(([label, runs], k) => ({
      label: label || chart.title,
      line: frame.order.map((value) => runs[value]?.[name] ?? null),
      colour: LINE_COLOURS[k % LINE_COLOURS.length],
      dash: [undefined, "dashed", "dotted"][Math.floor(k / LINE_COLOURS.length) % 3],
    })),
  }));
}

/** From the least to the most of a figure, over all runs. */
function sweptRange({ rows }, [name, { unit }]) {
  const values = rows.map(({ figures }) => figures[name]).filter((value) => value != null);
  return [...new Set([Math.min(...values), Math.max(...values)].map(unit.format))].join(" to ");
}

function sweepTable(queue) {
  const figures = sweptFigures(queue);
  return {
    title: "Each run",
    head: [queue.sweeps[0].name, ...figures.map(([, { title }]) => title)],
    rows: queue.rows.map((row) => [
      [queue.sweeps[0].values[row.values[0]], curveName(queue, row)].filter(Boolean).join(", "),
      ...figures.map(([name, { unit }]) => unit.format(row.figures[name])),
    ]),
  };
}

const sweepPage = {
  kind: "Sweep",
  title: "What each value gives",
  rowName: "run",
  method: ({ sweeps }) => (sweeps[1] ? `a curve for each value of ${sweeps[1].name}` : "one curve"),

  view(queue) {
    const frame = new SweepFrame(queue.sweeps[0]);
    const runs = new Set(queue.rows.map(({ values }) => String(values))).size;
    const clock = sweepAxis(queue.sweeps[0], frame);
    const period = { first: 0, last: runs };
    return { about, queue: { start: [], end: [], ...queue }, clock, period, frame };
  },

  headlines: ({ queue }) =>
    sweptFigures(queue)
      .slice(0, 3)
      .map((figure) => ({ label: figure[1].title, value: sweptRange(queue, figure) })),

  charts: sweepCharts,
  tables: ({ queue }) => [sweepTable(queue)],

  brief: (queue) =>
    Object.fromEntries(
      sweptFigures(queue)
        .slice(0, 3)
        .map((figure) => [figure[1].title, sweptRange(queue, figure)]),
    ),

  definitions: () => [
    "each run is the command with that value alone, and its figures are over all its intervals; a model’s moments are those at its end",
  ],
};
