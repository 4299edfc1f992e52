// One chart in its card: a caption, a legend that hides series, and the values of a row.

function swatch({ colour, fill, tint, dash, band, isDots, width }) {
  const shape = isDots ? "dot" : tint ? "shade" : band || fill ? "area" : (dash ?? "");
  const node = element("span", { className: "swatch " + shape });
  node.style.color = width === 0 ? fill : colour;
  node.style.background = isDots || band ? colour : (tint ?? fill ?? "");
  if (band) node.style.border = "0";
  else if (width > 3) node.style.borderTopWidth = width + "px";
  return node;
}

class Chart {
  constructor(description, frame, clock, resetZoom) {
    Object.assign(this, { description, frame });
    const { title, detail, isWide, series, shades = [] } = description;
    const legend = element(
      "div",
      { className: "legend" },
      ...series.toReversed().map((each) => this.toggle(each)),
      ...shades
        .filter(({ marks }) => marks.includes(1))
        .map((shade) => element("span", {}, swatch(shade), shade.label)),
    );
    const reset = element("button", { className: "reset", onclick: resetZoom }, "Reset zoom");
    this.holder = element("div", {
      className: "plot",
      tabIndex: 0,
      role: "group",
      ariaLabel: title,
    });
    this.card = element(
      "figure",
      { className: "card chart" + (isWide ? " wide" : "") },
      element("figcaption", {}, element("h2", {}, title), note(detail)),
      legend,
      this.holder,
      reset,
    );
    this.plot = drawPlot(description, frame, clock, this.holder);
    this.marker = element("div", { className: "marker", hidden: true });
    this.tooltip = element("div", { className: "tooltip", hidden: true, role: "status" });
    this.plot.over.append(this.marker, this.tooltip);
  }

  toggle(series) {
    const button = element("button", { ariaPressed: "true" }, swatch(series), series.label);
    button.onclick = () => {
      const show = button.ariaPressed === "false";
      button.ariaPressed = String(show);
      this.plot.series.forEach(
        ({ label }, i) => i > 0 && label === series.label && this.plot.setSeries(i, { show }),
      );
    };
    return button;
  }

  fit(isForPaper) {
    const width = this.holder.clientWidth;
    const height = (this.description.isWide && width > 500 ? 280 : 225) * (isForPaper ? 0.8 : 1);
    if (width === this.plot.width && height === this.plot.height) return;
    this.plot.batch(() => this.plot.setSize({ width, height }));
  }

  /** Darkens a span of time, and returns its edges in pixels. */
  mark(from, to) {
    const x = (time) =>
      Math.max(0, Math.min(this.plot.over.clientWidth, this.plot.valToPos(time, "x")));
    Object.assign(this.marker.style, { left: x(from) + "px", width: x(to) - x(from) + "px" });
    this.marker.hidden = false;
    return [x(from), x(to)];
  }

  unmark() {
    this.marker.hidden = this.tooltip.hidden = true;
  }

  showValues(row) {
    const { unit, series, shades = [], extras = [] } = this.description;
    const line = (key, label, value) =>
      element("p", {}, element("span", {}, key, label), element("b", {}, value));
    const value = ({ band, line, steps }) =>
      band
        ? band.map((edge) => unit.format(edge[row])).join(" to ")
        : unit.format((line ?? steps)[row]);
    this.tooltip.replaceChildren(
      element("b", {}, this.frame.nameOf(row)),
      ...series
        .toReversed()
        .filter((each) => each.level == null)
        .map((each) => line(swatch(each), each.label, value(each))),
      ...extras.map(({ label, values, format }) => line(null, label, format(values[row]))),
      ...shades.filter(({ marks }) => marks[row]).map((shade) => line(swatch(shade), shade.label)),
    );
    this.tooltip.hidden = false;
    const [left, right] = this.mark(this.frame.start[row], this.frame.end[row]);
    const [room, width] = [this.plot.over.clientWidth, this.tooltip.offsetWidth];
    const beside =
      left + right < room ? Math.min(right + 10, room + 18 - width) : left - 10 - width;
    this.tooltip.style.left = Math.max(-this.plot.over.offsetLeft, beside) + "px";
  }
}
