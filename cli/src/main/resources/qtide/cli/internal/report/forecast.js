// The forecast of a queue.

/** A forecast has no target of its own, so its service level is set against the usual one. */
const USUAL_TARGET = {
  label: "80%, a usual target",
  level: 0.8,
  colour: COLOUR.grey,
  dash: "dashed",
};

const answeredWithin = ({ about, clock, queue }) =>
  `answered within ${hasGroups(queue) ? "each queue’s threshold" : clock.setting(about.answerWithin)}`;

const serviceLevelRule = ({ rule }) =>
  ({
    OFFERED: "a caller who abandons or is blocked counts against the service level",
    EXCLUDE_SHORT: "the service level leaves out those who hang up very soon",
    CREDIT_SHORT: "the service level counts those who hang up very soon as answered in time",
    ANSWERED: "the service level counts only the callers who are answered",
  })[rule];

/** The work that falls outside the staffing, in words; false if there is none to speak of. */
function beyondStaffing({ overtime, after_closing }) {
  const parts = [
    overtime >= 0.005 && `${hours(overtime)} overtime`,
    after_closing >= 0.005 && `${hours(after_closing)} after closing`,
  ].filter(Boolean);
  return parts.length > 0 && parts.join(", ");
}

function closingHeadline({ left, left_waiting }) {
  const detail = `${callers(left_waiting)} of them waiting`;
  return left_waiting >= 1 && { label: "Left at closing", value: callers(left), detail };
}

function blockedHeadline({ blocked, offered }) {
  const detail = `${callers(blocked)} calls find no line`;
  return blocked != null && offered > 0 && { label: "Blocked", value: percent(blocked / offered), detail };
}

function loadShades(frame) {
  return [
    { label: "Near critical", marks: frame.column("near_critical"), ...SHADE.mild },
    { label: "Overloaded", marks: frame.column("overloaded"), ...SHADE.severe },
  ];
}

function systemChart({ queue, frame }) {
  const band = [frame.column("p05_system"), frame.column("p95_system")];
  return {
    title: "Callers in system against agents",
    detail: "waiting or in service, at the end of each interval",
    isWide: true,
    unit: unitOf("Callers, agents", callers),
    shades: loadShades(frame),
    series: [
      { label: "Agents", steps: frame.column("agents"), colour: COLOUR.ink, width: 1.5 },
      queue.columns.servers && {
        label: "Contacts they can hold",
        steps: frame.column("servers"),
        colour: COLOUR.ink,
        width: 1.5,
        dash: "dashed",
      },
      frame.has("p95_system") && { label: "5–95% band", band, colour: COLOUR.paleBlue },
      {
        label: "Mean callers",
        line: frame.column("mean_system"),
        colour: COLOUR.blue,
        width: 2.25,
      },
    ].filter(Boolean),
  };
}

function serviceChart(view) {
  const { frame, clock, isByDay } = view;
  const chart = {
    title: "Service level",
    detail: answeredWithin(view),
    unit: shareOf("Share of calls"),
    fitsData: true,
    series: [
      USUAL_TARGET,
      {
        label: "Service level",
        steps: frame.column("service_level"),
        colour: COLOUR.blue,
        isDots: isByDay,
      },
    ],
  };
  if (isByDay) return { ...chart, title: "Service level by day", isWide: true };
  const extras = [
    { label: "Mean wait, if answered", values: frame.column("asa"), format: clock.duration },
  ];
  return { ...chart, shades: loadShades(frame), extras };
}

function waitingChart({ frame }) {
  return {
    title: "Chance of waiting",
    detail: "give --answer-within for a service level",
    unit: shareOf("Share of calls"),
    shades: loadShades(frame),
    series: [{ label: "Finds no agent free", steps: frame.column("p_wait"), colour: COLOUR.blue }],
  };
}

function arrivalsChart({ queue, frame, isByDay }) {
  const calls = frame.column("calls");
  const hasRedials =
    !isByDay &&
    frame.column("offered").some((offered, row) => offered > 1.001 * calls[row] + 0.001);
  return {
    title: "Arrivals and abandonment",
    unit: unitOf(isByDay ? "Calls per day" : "Calls per interval", callers),
    series: [
      hasRedials && {
        label: isNetwork(queue) ? "Visits to staffed stations" : "With redials",
        steps: frame.column("offered"),
        colour: COLOUR.ink,
        width: 1.25,
      },
      {
        label: "Calls",
        steps: calls,
        colour: COLOUR.blue,
        fill: isByDay ? COLOUR.skyBlue : COLOUR.paleBlue,
        width: isByDay ? 0 : 1.5,
      },
      {
        label: "Abandoned",
        steps: frame.column("abandoned"),
        colour: COLOUR.vermilion,
        fill: COLOUR.vermilion,
        width: 0,
      },
      frame.has("blocked") && {
        label: "Blocked",
        steps: frame.column("blocked"),
        colour: COLOUR.orange,
        width: 1.5,
      },
    ].filter(Boolean),
  };
}

function overloadChart({ frame }) {
  const steps = frame.column("overloaded");
  return {
    title: "Overloaded intervals",
    unit: unitOf("Intervals per day"),
    series: [
      { label: "Overloaded", steps, colour: COLOUR.vermilion, fill: COLOUR.vermilion, width: 0 },
    ],
  };
}

function weakestHeadline({ frame, isByDay }) {
  const levels = frame.column("service_level");
  const row = indexOfHighest(levels, (level) => -level);
  const label = isByDay ? "Weakest day" : "Weakest interval";
  return row >= 0 && { label, value: percent(levels[row]), detail: frame.nameOf(row) };
}

const forecastPage = {
  kind: "Forecast",
  title: "What happens with this staffing",
  hasDailyCharts: true,
  method: (queue) => `method ${queue.method}`,

  headlines(view) {
    const { totals, clock } = view;
    return [
      { label: "Calls", value: whole(totals.calls), detail: "first attempts" },
      totals.service_level != null && {
        label: "Service level",
        value: percent(totals.service_level),
        detail: answeredWithin(view),
      },
      weakestHeadline(view),
      {
        label: "Abandoned",
        value: percent(totals.abandon_rate),
        detail: `${totals.abandoned < 10 ? callers(totals.abandoned) : whole(totals.abandoned)} calls`,
      },
      blockedHeadline(totals),
      {
        label: clock.staffedLabel,
        value: hours(totals.staffed),
        detail: beyondStaffing(totals) ? `plus ${beyondStaffing(totals)}` : "on the phones",
      },
      closingHeadline(totals),
      !hasGroups(view.queue) && {
        label: "Overloaded",
        value: whole(totals.overloaded),
        detail: `of ${counted(totals.intervals, "interval")}`,
      },
    ];
  },

  charts(view) {
    if (view.isByDay) return [serviceChart(view), arrivalsChart(view), overloadChart(view)];
    const hasThreshold = view.about.answerWithin != null;
    return [
      systemChart(view),
      hasThreshold ? serviceChart(view) : waitingChart(view),
      arrivalsChart(view),
    ];
  },

  brief: ({ method, whole: { totals } }, clock) => ({
    Calls: whole(totals.calls),
    "Service level": percent(totals.service_level),
    Abandoned: percent(totals.abandon_rate),
    [clock.staffedLabel]: hours(totals.staffed),
    "Overloaded intervals": `${whole(totals.overloaded)} of ${whole(totals.intervals)}`,
    Method: method,
  }),

  definitions: (queue) => [
    "near critical: an interval ends with the mean in system within one standard deviation of the agents",
    "overloaded: it ends with the mean further above the agents than that (by fluid, above them at all)",
    serviceLevelRule(queue),
  ],
};
