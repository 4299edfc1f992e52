// Reads the figures, and shows the chosen queue and day. Each page is an object that gives its
// `headlines`, `charts` and `tables` for a view, and a queue's `brief` for the list of queues. It
// may also give other `cards`, and a queue's `overview`: charts by date, which stay while the day changes. A page that
// `opensOnWhole` starts with all its days, however many.

/** With more days than this, intervals are too thin to see all at once. */
const MOST_DAYS_IN_DETAIL = 14;

const { about, queues } = JSON.parse(byId("data").textContent);
const page = {
  forecast: forecastPage,
  model: modelPage,
  compare: comparePage,
  staff: staffPage,
  schedule: schedulePage,
  volumes: volumesPage,
  backtest: backtestPage,
  calibrate: calibratePage,
}[queues[0].page];
const clockOf = (queue) => (about.isClock ? wallClock(queue.clockShifts) : modelClock);
const nameOf = (queue) => queue.name || "(no name)";
let board = null;
let overview = null;

function chosenView() {
  const queue = queues[byId("queue").selectedIndex];
  const clock = clockOf(queue);
  const period = queue.days[byId("day").selectedIndex - 1] ?? queue.whole;
  const isByDay =
    Boolean(page.hasDailyCharts) &&
    period === queue.whole &&
    queue.days.length > MOST_DAYS_IN_DETAIL;
  const frame = isByDay ? Frame.ofDays(queue, clock) : Frame.ofIntervals(queue, period, clock);
  return { about, queue, clock, period, totals: period.totals, isByDay, frame };
}

function showText({ queue, clock, period }) {
  const title = queue.name == null ? page.title : nameOf(queue);
  document.title = `${title} · Qtide ${page.kind.toLowerCase()}`;
  byId("title").textContent = title;
  byId("subtitle").textContent = [
    clock.period(queue.start[period.first], queue.end[period.last - 1]),
    counted(period.last - period.first, "interval"),
    page.method(queue),
  ].join(" · ");
  const alerts = [
    ...about.failures.map((line) => line.replace(/^qtide: /, "")),
    ...queue.warnings.map((line) => "Warning: " + line),
  ];
  if (queue.uncharted > 0) {
    alerts.push(
      `only the first ${queue.charted.length} of ${queue.charted.length + queue.uncharted} quantities are charted`,
    );
  }
  byId("alerts").replaceChildren(...listItems(alerts));
  byId("alerts").hidden = alerts.length === 0;
  byId("assumptions").replaceChildren(
    ...listItems([...about.assumptions, ...queue.notes, ...page.definitions(queue)]),
  );
}

function queueTable() {
  const briefs = queues.map((queue) => page.brief(queue, clockOf(queue)));
  const columns = [...new Set(briefs.flatMap(Object.keys))];
  const link = (queue, i) =>
    element("button", { className: "link", onclick: () => choose("queue", i) }, nameOf(queue));
  return {
    title: "All queues",
    detail: "Each over its whole run.",
    head: ["Queue", ...columns],
    rows: queues.map((queue, i) => [
      link(queue, i),
      ...columns.map((column) => briefs[i][column] ?? "–"),
    ]),
  };
}

function showView() {
  const view = chosenView();
  const charts = [...page.charts(view), ...breakdownCharts(view)];
  showText(view);
  byId("headlines").replaceChildren(...page.headlines(view).filter(Boolean).map(headline));
  byId("tables").replaceChildren(
    ...(page.cards?.(view) ?? []),
    ...breakdownTables(view).map(tableCard),
    ...[...(page.tables?.(view) ?? []), ...(queues.length > 1 ? [queueTable()] : [])].map(
      tableCard,
    ),
  );
  byId("hint").textContent =
    (view.isByDay || charts.length === 0 ? "Click a day to see its intervals. " : "") +
    "Point at a chart for its values, drag across it to zoom, and click a legend entry to hide it.";
  board?.destroy();
  board = new Board(
    byId("charts"),
    charts,
    view.frame,
    view.clock,
    view.isByDay ? (row) => choose("day", row + 1) : null,
  );
  board.fit();
}

function showOverview(queue, dayNames) {
  const { dates, charts } = page.overview(queue);
  const calendar = wallClock([{ from: 0, add: 0 }]);
  const frame = Frame.ofDates(dates, calendar);
  const openDay = (row) => {
    const day = dayNames.indexOf(frame.nameOf(row));
    if (day >= 0) choose("day", day + 1, byId("charts"));
  };
  overview?.destroy();
  byId("overview").hidden = false;
  overview = new Board(byId("overview"), charts, frame, calendar, dayNames.length ? openDay : null);
  overview.fit();
}

function fitCharts() {
  overview?.fit();
  board.fit();
}

/** Lists the chosen queue's days, and stays on the same date if it has it. */
function showQueue() {
  const queue = queues[byId("queue").selectedIndex];
  const clock = clockOf(queue);
  const dates = queue.days.map((day) => clock.date(queue.start[day.first]));
  const isFirstLook = board === null;
  const isCrowded = !page.hasDailyCharts && !page.opensOnWhole && dates.length > MOST_DAYS_IN_DETAIL;
  const kept = isFirstLook && isCrowded ? 0 : dates.indexOf(byId("day").value);
  byId("day").replaceChildren(new Option(`All ${counted(dates.length, "day")}`));
  dates.forEach((date) => byId("day").add(new Option(date)));
  byId("day").selectedIndex = kept + 1;
  byId("day-choice").hidden = dates.length === 0;
  if (page.overview) showOverview(queue, dates);
  showView();
}

function choose(id, index, reveal) {
  byId(id).selectedIndex = index;
  byId(id).onchange();
  if (reveal) reveal.scrollIntoView({ block: "nearest" });
  else scrollTo(0, 0);
}

function setPrinting(isPrinting) {
  document.body.classList.toggle("printing", isPrinting);
  fitCharts();
}

byId("kind").textContent = page.kind;
byId("command").textContent = about.command;
byId("version").textContent = about.version ?? "";
byId("queue").replaceChildren(...queues.map((queue) => new Option(nameOf(queue))));
byId("queue-choice").hidden = queues.length === 1;
byId("queue").onchange = showQueue;
byId("day").onchange = showView;
showQueue();
addEventListener("resize", fitCharts);
addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
