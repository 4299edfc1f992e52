// What any page adds for an operation with groups: its groups and its queues side by side.

const hasGroups = (queue) => queue.groups?.length > 0;

const LINE_COLOURS = [...SHIFT_COLOURS, COLOUR.vermilion];

/** One line for each name. When the colours run out, dashes tell the lines apart. */
const lineForEach = (names, column, frame) =>
  names.map((label, k) => ({
    label,
    steps: frame.column(`${column} ${k}`),
    colour: LINE_COLOURS[k % LINE_COLOURS.length],
    dash: [undefined, "dashed", "dotted"][Math.floor(k / LINE_COLOURS.length) % 3],
    width: 1.5,
  }));

function queueTargetLines({ levels = [] }) {
  return [...new Set(levels.filter((level) => level != null))].map((level) => ({
    label: `Target: at least ${plain(100 * level)}%`,
    level,
    colour: COLOUR.ink,
    dash: "dashed",
  }));
}

function breakdownCharts({ queue, frame, isByDay }) {
  if (!hasGroups(queue) || isByDay) return [];
  const chart = (title, unit, names, column) => ({
    title,
    unit,
    series: lineForEach(names, column, frame),
  });
  const byQueue = (title, column) => chart(title, shareOf("Share of calls"), queue.queues, column);
  const levels = byQueue("Service level of each queue", "service_level");
  return [
    { ...chart("Agents in each group", unitOf("Agents"), queue.groups, "agents"), isWide: true },
    frame.has("service_level 0") && {
      ...levels,
      fitsData: true,
      series: [...queueTargetLines(queue), ...levels.series],
    },
    byQueue("Abandonment in each queue", "abandon_rate"),
    chart("Calls in each queue", unitOf("Calls per interval", callers), queue.queues, "calls"),
    chart("Occupancy of each group", shareOf("Share of agents’ time"), queue.groups, "occupancy"),
  ].filter(Boolean);
}

function breakdownTables({ queue, totals }) {
  if (!hasGroups(queue)) return [];
  const row = (name, k) => {
    const { calls, service_level, abandon_rate } = totals.queues[k];
    return [name, whole(calls), percent(service_level), percent(abandon_rate)];
  };
  const head = ["Queue", "Calls", "Service level", "Abandoned"];
  return [{ title: "Each queue", head, rows: queue.queues.map(row) }];
}
