// A schedule: its shifts and breaks as bars, its cover against the need, and what it delivers.

const SHIFT_COLOURS = [COLOUR.blue, COLOUR.green, COLOUR.orange, COLOUR.grey, COLOUR.skyBlue];

function shiftColour(queue, name) {
  queue.shiftNames ??= [...new Set(queue.shifts.map((shift) => shift.name))];
  return SHIFT_COLOURS[queue.shiftNames.indexOf(name) % SHIFT_COLOURS.length];
}

/** With more rows than this, the reader is asked to choose a day. */
const MOST_BARS = 400;

/** A span of time as one piece of a bar, or two where a cyclic schedule wraps around. */
function barPieces(from, to, frame, cycle, properties) {
  const length = frame.to - frame.from;
  return (cycle ? [0, -cycle] : [0]).flatMap((back) => {
    const [left, right] = [Math.max(from + back, frame.from), Math.min(to + back, frame.to)];
    if (right <= left) return [];
    const piece = element("span", properties);
    piece.style.left = (100 * (left - frame.from)) / length + "%";
    piece.style.width = (100 * (right - left)) / length + "%";
    return [piece];
  });
}

function shiftBars({ queue, frame, clock }) {
  const cycle = queue.cycle ?? 0;
  const isOnShow = ({ span }) => span[0] < frame.to && span[1] > frame.from;
  const shifts = queue.shifts.filter(isOnShow);
  const row = ({ name, span: [from, to], breakStarts, breakEnds, count }) => {
    const breaks = breakStarts.map((start, i) => clock.span(start, breakEnds[i]));
    const title = [clock.span(from, to), ...breaks.map((time) => "break " + time)].join(", ");
    const work = barPieces(from, to, frame, cycle, { className: "work" });
    const colour = shiftColour(queue, name);
    work.forEach((piece) => (piece.style.background = colour));
    const pauses = breakStarts.flatMap((start, i) =>
      barPieces(start, breakEnds[i], frame, cycle, { className: "pause" }),
    );
    return element(
      "li",
      { title },
      element("span", { className: "who" }, `${whole(count)} × ${name}`),
      element("span", { className: "when" }, clock.span(from, to)),
      element("span", { className: "track", role: "img", ariaLabel: title }, ...work, ...pauses),
    );
  };
  const ends = element(
    "span",
    { className: "track ends" },
    ...[frame.from, (frame.from + frame.to) / 2, frame.to].map((time) =>
      element("span", {}, clock.instant(time)),
    ),
  );
  const fits = shifts.length <= MOST_BARS;
  return element(
    "section",
    { className: "card" },
    element("h2", {}, "Shifts and breaks"),
    note(fits ? "Each row is some people with the same times. A pale stretch is a break." : ""),
    fits
      ? element("ol", { className: "bars" }, element("li", {}, ends), ...shifts.map(row))
      : note(`There are ${whole(shifts.length)} rows; choose one day to see them.`),
  );
}

/** A row for each person of the teams, and a column for each date. */
function tourTable({ queue, clock }) {
  const dayOf = (time) => (clock.isDated ? clock.midnight(time) : 0);
  const days = [...new Set(queue.tours.flatMap(({ starts }) => starts.map(dayOf)))];
  days.sort((a, b) => a - b);
  const hour = (time) => clock.instant(time).split(", ").at(-1);
  const cell = (tour, day) => {
    const i = tour.starts.findIndex((start) => dayOf(start) === day);
    if (i < 0) return element("span", { className: "off" }, "off");
    const times = `${hour(tour.starts[i])}–${hour(tour.ends[i])}`;
    const shift = element("span", { className: "shift" }, `${tour.names[i]}\n${times}`);
    shift.style.borderColor = shiftColour(queue, tour.names[i]);
    return shift;
  };
  const card = tableCard({
    title: "Each person's week",
    detail: "A shift stands under the date on which it starts.",
    head: ["Person", "Team", ...days.map((day) => (clock.isDated ? clock.date(day) : "Shift"))],
    rows: queue.tours.map((tour) => [tour.person, tour.team, ...days.map((day) => cell(tour, day))]),
  });
  card.classList.add("tours");
  return card;
}

function coverChart(view) {
  const { queue, frame } = view;
  const formula = queue.planner === "erlang-c" ? "Erlang C" : "Erlang A";
  const isSearched = hasGroups(queue) && !queue.planner.startsWith("erlang");
  const cover = ({ key, label, colour }) => ({
    label,
    colour,
    steps: frame.column(key === "plan" ? "people" : "erlang people"),
  });
  return {
    title: "Cover against need",
    detail: "people at work and not on a break",
    isWide: true,
    unit: unitOf("People"),
    shades: missShades(view),
    series: [
      {
        label: isSearched ? "Need, without shifts" : `Need of each interval alone, by ${formula}`,
        steps: frame.column("need"),
        colour: COLOUR.grey,
        fill: COLOUR.paleGrey,
        width: 0,
      },
      ...plansOf(queue).map(cover),
    ],
  };
}

/** The shifts that start in the period on show. */
function shiftsHeadline({ queue, frame }) {
  const shifts = queue.shifts.filter(({ span }) => span[0] >= frame.from && span[0] < frame.to);
  const sum = (key) => shifts.reduce((total, shift) => total + shift[key], 0);
  return { label: "Shifts", value: whole(sum("count")), detail: `${hours(sum("paid"))} paid hours` };
}

const costHeadline = ({ queue, period }) => ({
  label: period === queue.whole ? "Cost" : "Cost of all days",
  value: hours(queue.cost),
  detail:
    queue.separateCost != null
      ? `separate pools: ${hours(queue.separateCost)}`
      : queue.erlangCost != null &&
        queue.planner !== "erlang-c" &&
        `covering Erlang C: ${hours(queue.erlangCost)}`,
});

const schedulePage = {
  ...staffPage,
  kind: "Schedule",
  title: "Who works when",

  headlines: (view) => [
    costHeadline(view),
    shiftsHeadline(view),
    ...staffPage
      .headlines(view)
      .filter((each) => /missed|Service|Abandoned|Blocked/.test(each?.label)),
  ],

  charts: (view) =>
    view.isByDay ? staffPage.charts(view) : [coverChart(view), ...staffPage.charts(view).slice(1)],

  cards: (view) => [
    ...(view.queue.tours.length > 0 ? [tourTable(view)] : []),
    ...(view.isByDay ? [] : [shiftBars(view)]),
  ],

  brief: (queue, clock) => ({ Cost: hours(queue.cost), ...staffPage.brief(queue, clock) }),

  definitions: (queue) =>
    [
      "the cost is that of the paid hours, and of overtime to finish calls at their mean cost",
      "Erlang C's schedule covers each interval's need; both are judged with callers carrying over",
      queue.lowerBound != null &&
        `no schedule that meets the targets costs under ${hours(Math.floor(queue.lowerBound))}`,
      serviceLevelRule(queue),
    ].filter(Boolean),
};
