// What any page adds for an operation with groups: its groups and its queues side by side,
// and for a network its flows and each station.

const hasGroups = (queue) => queue.groups?.length > 0;

const isNetwork = (queue) => queue.stations?.length > 0;

const callsHeadline = ({ queues }) => ({
  label: "Calls",
  value: whole(queues.reduce((sum, { calls }) => sum + calls, 0)),
});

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

function breakdownCharts(view) {
  const { queue, frame, isByDay } = view;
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
    isNetwork(queue)
      ? chart("Visits to each station", unitOf("Visits", callers), queue.queues, "station visits")
      : chart("Calls in each queue", unitOf("Calls per interval", callers), queue.queues, "calls"),
    chart("Occupancy of each group", shareOf("Share of agents’ time"), queue.groups, "occupancy"),
    ...(isNetwork(queue) ? networkCharts(view) : []),
  ].filter(Boolean);
}

function networkCharts({ queue, frame, clock }) {
  const ofEntrances = (title, unit, column) => {
    const lines = lineForEach(queue.queues, column, frame);
    const series = lines.filter((_, k) => frame.has(`${column} ${k}`));
    const detail = "by the time and place of coming in";
    return series.length > 0 && { title, detail, unit, series };
  };
  const ofStation = (name, k) => {
    const column = (measure) => frame.column(`station ${measure} ${k}`);
    const band = [column("p05_system"), column("p95_system")];
    const agents = { label: "Agents", steps: column("agents"), colour: COLOUR.ink, width: 1.5 };
    return {
      title: `At ${name}`,
      detail: "waiting or in service, at the end of each interval",
      unit: unitOf("Callers, agents", callers),
      series: [
        ...(queue.stations[k].isAmple ? [] : [agents]),
        { label: "5–95% band", band, colour: COLOUR.paleBlue },
        { label: "Mean callers", line: column("mean_system"), colour: COLOUR.blue, width: 2.25 },
      ],
    };
  };
  return [
    ofEntrances("Mean stay", unitOf(clock.durationUnit, clock.duration), "station stay"),
    ofEntrances("Done in time", shareOf("Share of calls"), "station stay_level"),
    ...queue.queues.map(ofStation),
  ];
}

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children.filter(Boolean));
  return node;
}

const STATION = { width: 132, height: 78, pitch: 196, letters: 16 };

/** The stations in a row. Routes that skip ahead arch over it, and those that go back under it. */
function networkDrawing({ queues, stations }, totals) {
  const { width, height, pitch, letters } = STATION;
  const flows = stations.flatMap(({ then }, from) =>
    then.flatMap((share, to) => (share > 0 ? [{ from, to, count: share * totals[from].served }] : [])),
  );
  const most = Math.max(1e-9, ...flows.map(({ count }) => count));
  const rise = ({ from, to }) => 16 + 20 * Math.sqrt(Math.abs(to - from));
  const room = (some) => 4 + Math.max(0, ...some.map((flow) => rise(flow) + 18));
  const above = room(flows.filter(({ from, to }) => to > from + 1));
  const below = room(flows.filter(({ from, to }) => to <= from));
  const label = (x, y, text, more) =>
    shape("text", { x, y, "text-anchor": "middle", fill: COLOUR.grey, ...more }, text);

  const arrow = (flow) => {
    const { from, to, count } = flow;
    const line = {
      fill: "none",
      stroke: COLOUR.skyBlue,
      "stroke-width": 1 + (5 * count) / most,
      "marker-end": "url(#arrowhead)",
    };
    const counted = (x, y) => label(x, y, callers(count), { fill: COLOUR.ink });
    if (to === from + 1) {
      const [left, right] = [from * pitch + width, to * pitch];
      const d = `M${left} ${height / 2}H${right - 12}`;
      return [shape("path", { ...line, d }), counted((left + right) / 2, height / 2 - 10)];
    }
    const side = to > from ? -1 : 1;
    const [start, end] = [from * pitch + width / 2 - 24 * side, to * pitch + width / 2 + 24 * side];
    const edge = side < 0 ? 0 : height;
    const bend = edge + side * 1.3 * rise(flow);
    const d = `M${start} ${edge}C${start} ${bend} ${end} ${bend} ${end} ${edge + 12 * side}`;
    const y = edge + side * (rise(flow) + 11) + 4;
    return [shape("path", { ...line, d }), counted((start + end) / 2, y)];
  };

  const box = (name, k) => {
    const { calls, visits, served } = totals[k];
    const { isAmple, then } = stations[k];
    const leave = visits - served * then.reduce((sum, share) => sum + share);
    const outline = { fill: "#fff", stroke: COLOUR.ink, "stroke-dasharray": isAmple ? 4 : "none" };
    const shown = name.length > letters ? name.slice(0, letters - 1) + "…" : name;
    const lines = [
      `${callers(visits)} visits`,
      calls > 0 && `${callers(calls)} from outside`,
      leave > 1e-4 * visits && `${callers(leave)} leave`,
    ];
    return shape(
      "g",
      { transform: `translate(${k * pitch})` },
      shape("title", {}, name),
      shape("rect", { width, height, rx: 8, ...outline }),
      label(width / 2, 20, shown, { fill: COLOUR.ink, "font-size": 14, "font-weight": 600 }),
      ...lines.filter(Boolean).map((text, row) => label(width / 2, 37 + 15 * row, text)),
    );
  };

  const [wide, tall] = [(queues.length - 1) * pitch + width + 4, above + height + below];
  const head = { id: "arrowhead", markerUnits: "userSpaceOnUse", orient: "auto" };
  const drawing = shape(
    "svg",
    {
      viewBox: `-2 ${-above} ${wide} ${tall}`,
      width: wide,
      height: tall,
      "font-size": 12,
      role: "img",
      "aria-label": "The stations, and the callers who go from each to each",
    },
    shape(
      "marker",
      { ...head, markerWidth: 12, markerHeight: 14, refY: 7 },
      shape("path", { d: "M0 0L12 7L0 14z", fill: COLOUR.blue }),
    ),
    ...flows.flatMap(arrow),
    ...queues.map(box),
  );
  return element("div", { className: "scroll", tabIndex: 0 }, drawing);
}

function networkTable({ queue, totals, clock }) {
  const row = (name, k) => {
    const own = totals.queues[k];
    const isStaffed = !queue.stations[k].isAmple;
    return [
      name,
      whole(own.calls),
      whole(own.visits),
      isStaffed ? hours(own.staffed) : "ample",
      percent(isStaffed ? own.service_level : null),
      percent(isStaffed ? own.abandon_rate : null),
      orDash(clock.duration)(own.stay),
      percent(own.stay_level),
    ];
  };
  const service = ["Service level", "Abandoned", "Mean stay", "Done in time"];
  return {
    title: "The network",
    detail: networkDrawing(queue, totals.queues),
    head: ["Station", "From outside", "Visits", clock.staffedLabel, ...service],
    rows: queue.queues.map(row),
  };
}

function breakdownTables(view) {
  const { queue, totals } = view;
  if (isNetwork(queue)) return [networkTable(view)];
  if (!hasGroups(queue)) return [];
  const row = (name, k) => {
    const { calls, service_level, abandon_rate } = totals.queues[k];
    return [name, whole(calls), percent(service_level), percent(abandon_rate)];
  };
  const head = ["Queue", "Calls", "Service level", "Abandoned"];
  return [{ title: "Each queue", head, rows: queue.queues.map(row) }];
}
