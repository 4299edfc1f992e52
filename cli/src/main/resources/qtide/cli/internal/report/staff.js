// A staffing plan beside Erlang C's.

/** The plans on show, ours last so that it is drawn on top. With --method erlang-c there is one. */
function plansOf({ planner, page }) {
  const own = page === "schedule" ? "This schedule" : "This plan";
  const label = { "erlang-c": "Erlang C", "erlang-a": "Erlang A" }[planner] ?? own;
  const ours = { key: "plan", label, colour: COLOUR.blue, shade: SHADE.severe };
  const theirs = { key: "erlang", label: "Erlang C", colour: COLOUR.orange, shade: SHADE.mild };
  return planner === "erlang-c" ? [ours] : [theirs, ours];
}

function underEachPlan({ queue, frame, isByDay }, column) {
  return plansOf(queue).map(({ key, label, colour }) => ({
    label,
    colour,
    isDots: isByDay,
    steps: frame.column(`${key} ${column}`),
  }));
}

function missShades({ queue, frame, isByDay }) {
  const shadeOf = ({ key, label, shade }) => ({
    label: `${label} misses a target`,
    ...shade,
    marks: frame.column(`${key} missed`),
  });
  return isByDay ? [] : plansOf(queue).map(shadeOf);
}

function agentsChart(view) {
  const { queue, frame } = view;
  const label = `Scheduled, with ${plain(100 * queue.shrinkage)}% shrinkage`;
  const scheduled = {
    label,
    steps: frame.column("scheduled"),
    colour: COLOUR.grey,
    width: 1.25,
    dash: "dotted",
  };
  return {
    title: "Agents in each interval",
    isWide: true,
    unit: unitOf("Agents"),
    shades: missShades(view),
    series: [...(queue.shrinkage > 0 ? [scheduled] : []), ...underEachPlan(view, "agents")],
  };
}

/** The title and unit of a measure's chart. */
function measureAxes(view, measure) {
  return {
    service_level: () => ({
      title: "Service level",
      detail: answeredWithin(view),
      unit: shareOf("Share of calls"),
      fitsData: true,
    }),
    abandon_rate: () => ({ title: "Abandonment", unit: shareOf("Share of calls") }),
    stay_level: () => ({ title: "Done in time", unit: shareOf("Share of calls"), fitsData: true }),
    p_wait: () => ({ title: "Chance of waiting", unit: shareOf("Share of calls") }),
    occupancy: () => ({
      title: "Occupancy",
      unit: shareOf("Share of agents’ time"),
      fitsData: true,
    }),
    asa: () => ({
      title: "Mean wait, if answered",
      unit: unitOf(view.clock.durationUnit, view.clock.duration),
    }),
  }[measure]();
}

function targetLines(view, measure, unit) {
  const level = view.queue.targets[measure];
  const bound = measure.endsWith("_level") ? "at least" : "at most";
  const overall = measure === "service_level" ? view.queue.overall : null;
  const line = (name, value, dash) =>
    value != null && {
      label: `${name}: ${bound} ${unit.tick(value)}`,
      level: value,
      colour: COLOUR.grey,
      dash,
    };
  return [
    line(overall == null ? "Target" : "Each interval", level, "dashed"),
    line("Whole day", overall, "dotted"),
  ].filter(Boolean);
}

function measureChart(view, measure) {
  const chart = measureAxes(view, measure);
  return {
    ...chart,
    shades: missShades(view),
    series: [...targetLines(view, measure, chart.unit), ...underEachPlan(view, measure)],
  };
}

function savingChart({ frame, clock }) {
  const ours = frame.column("plan all_hours");
  const steps = frame.column("erlang all_hours").map((theirs, day) => theirs - ours[day]);
  return {
    title: "Saved against Erlang C",
    unit: unitOf(`${clock.staffedLabel} per day`, hours),
    series: [{ label: "Saved", steps, colour: COLOUR.blue, fill: COLOUR.skyBlue, width: 0 }],
  };
}

function savingHeadline({ totals: { plan, erlang }, clock }) {
  const saved = erlang.all_hours - plan.all_hours;
  const share =
    erlang.all_hours > 0
      ? percent(Math.abs(saved) / erlang.all_hours) + (saved < 0 ? " more than" : " less than")
      : "against";
  return {
    label: `${clock.staffedLabel} ${saved < 0 ? "added" : "saved"}`,
    value: hours(Math.abs(saved)),
    detail: `${share} Erlang C`,
  };
}

const staffPage = {
  kind: "Staffing plan",
  title: "The agents that each interval needs",
  hasDailyCharts: true,
  method: (queue) => `judged by method ${queue.method}`,

  headlines(view) {
    const { queue, totals, clock } = view;
    const isCompared = plansOf(queue).length > 1;
    const both = (label, text) => ({
      label,
      value: text(totals.plan),
      detail: isCompared && `Erlang C: ${text(totals.erlang)}`,
    });
    return [
      hasGroups(queue) && costHeadline(view),
      hasGroups(queue) && callsHeadline(totals),
      both(clock.staffedLabel, (plan) => hours(plan.staffed)),
      beyondStaffing(totals.plan) && both("All hours", (plan) => hours(plan.all_hours)),
      isCompared && savingHeadline(view),
      both("Intervals missed", (plan) => `${whole(plan.missed)} of ${whole(plan.intervals)}`),
      totals.plan.service_level != null &&
        both("Service level", (plan) => percent(plan.service_level)),
      both("Abandoned", (plan) => percent(plan.abandon_rate)),
      blockedHeadline(totals.plan),
      closingHeadline(totals.plan),
    ];
  },

  charts(view) {
    const { queue, clock, about, isByDay } = view;
    if (isByDay) {
      return [
        {
          title: "Staffing by day",
          unit: unitOf(`${clock.staffedLabel} per day`, hours),
          series: underEachPlan(view, "staffed"),
        },
        ...(plansOf(queue).length > 1 ? [savingChart(view)] : []),
        measureChart(view, "service_level"),
        {
          title: "Intervals that miss a target",
          unit: unitOf("Intervals per day"),
          series: underEachPlan(view, "missed"),
        },
      ];
    }
    const measures = new Set([
      ...(about.answerWithin == null ? [] : ["service_level"]),
      ...Object.keys(queue.targets),
    ]);
    return [agentsChart(view), ...[...measures].map((measure) => measureChart(view, measure))];
  },

  brief: ({ planner, whole: { totals } }, clock) => ({
    [clock.staffedLabel]: hours(totals.plan.staffed),
    "Intervals missed": whole(totals.plan.missed),
    "Service level": percent(totals.plan.service_level),
    ...(planner !== "erlang-c" && {
      [`${clock.staffedLabel}, Erlang C`]: hours(totals.erlang.staffed),
      "Intervals missed, Erlang C": whole(totals.erlang.missed),
    }),
  }),

  definitions: (queue) => [
    "Erlang C staffs each interval alone; every plan is judged with callers carrying over",
    "staffing totals are time on the phones, before shrinkage",
    "all hours include overtime to finish calls, and work after closing; the saving counts them",
    serviceLevelRule(queue),
  ],
};
