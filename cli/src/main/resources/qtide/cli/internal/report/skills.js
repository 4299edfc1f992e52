// A centre with skills: its groups and its queues side by side, in a forecast, a plan or a schedule.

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

function skillTargetLines({ targets }) {
  return [...new Set(targets.filter((level) => level != null))].map((level) => ({
    label: `Target: at least ${plain(100 * level)}%`,
    level,
    colour: COLOUR.ink,
    dash: "dashed",
  }));
}

const skillCoverChart = (frame) => ({
  title: "Cover against need",
  detail: "agents on the phones, in all groups",
  isWide: true,
  unit: unitOf("Agents"),
  series: [
    { label: "Need", steps: frame.column("need"), fill: COLOUR.paleGrey, width: 0 },
    { label: "This schedule", steps: frame.column("cover"), colour: COLOUR.blue },
  ],
});

const skillsPage = {
  kind: "Skills",
  title: "Queues and the groups that share them",
  method: (queue) => `method ${queue.method}`,

  headlines: (view) => [
    view.queue.cost != null && {
      ...costHeadline(view),
      detail: view.queue.separateCost != null && `separate pools: ${hours(view.queue.separateCost)}`,
    },
    view.queue.shifts && shiftsHeadline(view),
    {
      label: view.clock.staffedLabel,
      value: hours(view.totals.staffed),
      detail: beyondStaffing(view.totals),
    },
    { label: "Calls", value: whole(view.totals.calls) },
    { label: "Service level", value: percent(view.totals.service_level), detail: "of all queues" },
    { label: "Abandoned", value: percent(view.totals.abandon_rate) },
  ],

  charts({ queue, frame }) {
    const shades = [{ label: "A target is missed", ...SHADE.severe, marks: frame.column("missed") }];
    const chart = (title, unit, names, column) => ({
      title,
      unit,
      series: lineForEach(names, column, frame),
    });
    const levels = chart("Service level", shareOf("Share of calls"), queue.queues, "service_level");
    return [
      queue.shifts && skillCoverChart(frame),
      { ...chart("Agents in each group", unitOf("Agents"), queue.groups, "agents"), isWide: true },
      frame.has("service_level 0") && {
        ...levels,
        shades,
        fitsData: true,
        series: [...skillTargetLines(queue), ...levels.series],
      },
      chart("Abandonment", shareOf("Share of calls"), queue.queues, "abandon_rate"),
      chart("Calls", unitOf("Calls per interval", callers), queue.queues, "calls"),
      chart("Occupancy", shareOf("Share of agents’ time"), queue.groups, "occupancy"),
    ].filter(Boolean);
  },

  cards: (view) => (view.queue.shifts ? [shiftBars(view)] : []),

  tables: ({ queue, totals }) => [
    {
      title: "Each queue",
      head: ["Queue", "Calls", "Service level", "Abandoned"],
      rows: queue.queues.map((name, k) => {
        const { calls, service_level, abandon_rate } = totals.queues[k];
        return [name, whole(calls), percent(service_level), percent(abandon_rate)];
      }),
    },
  ],

  definitions: (queue) => [
    "each queue's service level is at its own threshold",
    serviceLevelRule(queue),
  ],
};
