// Draws a chart's description with uPlot. A description has a `title`, a `unit`, `shades` and
// `series`. Each series has a `label`, a `colour`, and one of
//   steps: figures that hold throughout their rows, with a `fill`, or as dots if `isDots`
//   line:  figures at the ends of their rows
//   band:  a low and a high figure at the ends of their rows, or throughout them if `isStepped`
//   level: one constant, such as a target

/** Okabe and Ito's palette, which colour-blind readers can tell apart, with tints and greys. */
const COLOUR = {
  blue: "#0072b2",
  skyBlue: "#56b4e9",
  paleBlue: "#0072b233",
  orange: "#e69f00",
  vermilion: "#d55e00",
  green: "#009e73",
  ink: "#1b2733",
  grey: "#566474",
  paleGrey: "#1b273338",
  grid: "#1b273314",
};

/** A shaded period has a tint, and a ribbon along the top. The two kinds differ in darkness too. */
const SHADE = {
  mild: { colour: "#f0c566", tint: "#e69f0012" },
  severe: { colour: COLOUR.vermilion, tint: "#d55e0030" },
};
const RIBBON_PIXELS = 4;
const DASHES = { dashed: [7, 4], dotted: [2, 3] };

/** The uPlot series, with their data, that draw one series of a description. */
function tracesOf(series, frame) {
  const isDense = frame.size > 400;
  const style = {
    stroke: series.colour,
    width: (series.width ?? 2) * (isDense ? 0.6 : 1),
    dash: DASHES[series.dash]?.map((length) => length * uPlot.pxRatio),
    points: { show: false },
  };
  if (series.band && series.isStepped) {
    const [low, high] = series.band.map((edge) => frame.steps(edge));
    const paths = (plot, index, first, last) => stepPaths(plot, index, first, last, low);
    return [{ ...style, width: 0, fill: series.colour, paths, data: high }];
  }
  if (series.band) {
    return series.band.map((edge) => ({ ...style, width: 0, data: frame.instants(edge) }));
  }
  if (series.line) {
    const data = frame.instants(series.line);
    const lone = data.flatMap((value, i) =>
      value != null && data[i - 1] == null && data[i + 1] == null ? [i] : [],
    );
    return [
      {
        ...style,
        data,
        points: {
          show: false,
          filter: () => (lone.length ? lone : null),
          fill: series.colour,
          size: 6,
        },
      },
    ];
  }
  if (series.isDots) {
    return [
      { ...style, width: 0, fill: series.colour, paths: dotPaths, data: frame.steps(series.steps) },
    ];
  }
  if (series.steps) {
    return [{ ...style, fill: series.fill, paths: stepPaths, data: frame.steps(series.steps) }];
  }
  return [{ ...style, width: 1.25, data: frame.points.map(() => series.level) }];
}

/**
 * Each value holds from the point before it. A run of values stands on its own between blanks. The
 * fill reaches down to the `floors`, or to zero.
 */
function stepPaths(plot, index, first, last, floors = []) {
  const [times, values] = [plot.data[0], plot.data[index]];
  const x = (i) => Math.round(plot.valToPos(times[i], "x", true));
  const y = (value) => Math.round(plot.valToPos(value, "y", true));
  const [stroke, fill] = [new Path2D(), new Path2D()];
  let isDrawing = false;
  for (let i = Math.max(1, first); i <= last; i++) {
    const holds = values[i] != null && !plot.frame.points[i].opens;
    if (holds) {
      stroke[isDrawing ? "lineTo" : "moveTo"](x(i - 1), y(values[i]));
      stroke.lineTo(x(i), y(values[i]));
      fill.rect(x(i - 1), y(values[i]), x(i) - x(i - 1), y(floors[i] ?? 0) - y(values[i]));
    }
    isDrawing = holds;
  }
  return { stroke, fill };
}

/** A dot in the middle of each row. */
function dotPaths(plot, index, first, last) {
  const [times, values] = [plot.data[0], plot.data[index]];
  const radius = (plot.bbox.width / uPlot.pxRatio > 5 * plot.frame.size ? 3 : 2) * uPlot.pxRatio;
  const fill = new Path2D();
  for (let i = Math.max(1, first); i <= last; i++) {
    if (values[i] == null || plot.frame.points[i].opens) continue;
    const x = plot.valToPos((times[i - 1] + times[i]) / 2, "x", true);
    const y = plot.valToPos(values[i], "y", true);
    fill.moveTo(x + radius, y);
    fill.arc(x, y, radius, 0, 2 * Math.PI);
  }
  return { fill };
}

function paintShades(plot, shades) {
  const { ctx, bbox } = plot;
  const x = (time) =>
    Math.max(bbox.left, Math.min(bbox.left + bbox.width, plot.valToPos(time, "x", true)));
  ctx.save();
  const ribbon = RIBBON_PIXELS * uPlot.pxRatio;
  for (const { colour, tint, spans } of shades) {
    for (const { from, to } of spans) {
      ctx.fillStyle = tint;
      ctx.fillRect(x(from), bbox.top, x(to) - x(from), bbox.height);
      ctx.fillStyle = colour;
      ctx.fillRect(x(from), bbox.top - ribbon, x(to) - x(from), ribbon);
    }
  }
  ctx.restore();
}

/** From zero, unless the chart is about where a share lies near its target. */
function verticalRange({ series, fitsData, isNeverNegative, startsAtData }, least, most) {
  if (least == null) return [0, 1];
  if (startsAtData) return uPlot.rangeNum(least, most, 0.1, true);
  const low = isNeverNegative
    ? 0
    : fitsData
      ? Math.max(0, Math.floor(10 * least - 0.5) / 10)
      : Math.min(0, least);
  const high = Math.max(most, 0);
  if (high - low < 1e-9) return [low, low + 1];
  const margin = 0.06 * (high - low);
  const needsFloor = low < 0 || series.some((each) => each.isDots);
  return [needsFloor ? low - margin : low, fitsData ? 1 + 0.04 * (1 - low) : high + margin];
}

function drawPlot(chart, frame, clock, target) {
  const family = getComputedStyle(document.body).fontFamily;
  const axis = {
    stroke: COLOUR.grey,
    font: "12px " + family,
    labelFont: "12px " + family,
    labelSize: 18,
    grid: { stroke: COLOUR.grid, width: 1 },
    ticks: { show: false },
  };
  const widthOf = (labels) => 16 + 7 * Math.max(3, ...(labels ?? []).map((label) => label.length));
  const heightOf = (labels) => (labels?.some((label) => label.includes("\n")) ? 42 : 25);
  const shades = (chart.shades ?? []).map((shade) => ({
    ...shade,
    spans: frame.spans(shade.marks),
  }));
  const traces = chart.series.flatMap((series) =>
    tracesOf(series, frame).map((trace) => ({ ...trace, series })),
  );
  const bands = chart.series
    .filter((series) => series.band && !series.isStepped)
    .map((series) => {
      const low = 1 + traces.findIndex((trace) => trace.series === series);
      return { series: [low + 1, low], fill: series.colour };
    });
  const plot = new uPlot(
    {
      width: 300,
      height: 200,
      padding: [10, 18, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false },
        y: { range: (_, least, most) => verticalRange(chart, least, most) },
      },
      axes: [
        {
          ...axis,
          ...clock.axis,
          label: clock.axisLabel(frame.to - frame.from),
          space: 62,
          gap: 7,
          size: (_, labels) => heightOf(labels),
        },
        {
          ...axis,
          label: chart.unit.label,
          space: 28,
          gap: 8,
          values: (_, ticks) => ticks.map(chart.unit.tick),
          size: (_, labels) => widthOf(labels),
        },
      ],
      series: [
        {},
        ...traces.map(({ data, series, ...style }) => ({ ...style, label: series.label })),
      ],
      bands,
      hooks: { drawClear: [(drawn) => paintShades(drawn, shades)] },
    },
    [frame.points.map((point) => point.time), ...traces.map((trace) => trace.data)],
    target,
  );
  return Object.assign(plot, { frame });
}
