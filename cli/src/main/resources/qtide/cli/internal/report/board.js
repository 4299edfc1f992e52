// The charts on show, which share a zoom and a marked row, under mouse, finger or keys.

const LEAST_DRAG_PIXELS = 8;

class Board {
  /** `openRow`, if given, is called with the row that is clicked. */
  constructor(container, descriptions, frame, clock, openRow) {
    Object.assign(this, { container, frame, openRow, row: -1 });
    this.charts = descriptions.map(
      (each) => new Chart(each, frame, clock, () => this.zoom(frame.from, frame.to)),
    );
    container.replaceChildren(...this.charts.map((chart) => chart.card));
    container.classList.remove("zoomed");
    for (const chart of this.charts) {
      chart.holder.classList.toggle("opens", Boolean(openRow));
      this.followPointer(chart);
      chart.holder.onkeydown = (event) => this.followKey(chart, event);
      chart.holder.onblur = () => chart.tooltip.hidden || this.unmark();
    }
  }

  fit() {
    const isForPaper = document.body.classList.contains("printing");
    this.charts.forEach((chart) => chart.fit(isForPaper));
  }

  destroy() {
    this.charts.forEach((chart) => chart.plot.destroy());
  }

  unmark() {
    this.charts.forEach((chart) => chart.unmark());
  }

  point(chart, row) {
    this.row = row;
    this.unmark();
    this.charts.forEach((each) => each.mark(this.frame.start[row], this.frame.end[row]));
    chart.showValues(row);
  }

  /** Shows the whole rows that a span of time touches. */
  zoom(from, to) {
    const { frame } = this;
    const [min, max] = [frame.start[frame.rowAt(from)], frame.end[frame.rowAt(to)]];
    this.unmark();
    this.charts.forEach((chart) => chart.plot.setScale("x", { min, max }));
    this.container.classList.toggle("zoomed", min > frame.from || max < frame.to);
  }

  followPointer(chart) {
    const { over } = chart.plot;
    const timeAt = (x) => {
      const { left, width } = over.getBoundingClientRect();
      return chart.plot.posToVal(Math.max(0.01, Math.min(width, x - left)), "x");
    };
    let pressedAt = null;
    const dragged = ({ clientX }) =>
      pressedAt != null && Math.abs(clientX - pressedAt) >= LEAST_DRAG_PIXELS
        ? [timeAt(Math.min(pressedAt, clientX)), timeAt(Math.max(pressedAt, clientX))]
        : null;
    over.onpointermove = (event) => {
      const span = dragged(event);
      if (!span) return this.point(chart, this.frame.rowAt(timeAt(event.clientX)));
      this.unmark();
      this.charts.forEach((each) => each.mark(...span));
    };
    over.onpointerdown = (event) => {
      if (event.button !== 0) return;
      pressedAt = event.clientX;
      over.setPointerCapture(event.pointerId);
      over.onpointermove(event);
    };
    over.onpointerup = (event) => {
      const span = dragged(event);
      if (span) this.zoom(...span);
      else if (pressedAt != null) this.openRow?.(this.row);
      pressedAt = null;
    };
    over.onpointercancel = () => {
      pressedAt = null;
      this.unmark();
    };
    // A finger leaves as soon as it lifts, and the values should stay.
    over.onpointerleave = (event) => event.pointerType === "mouse" && this.unmark();
    over.ondblclick = () => this.zoom(this.frame.from, this.frame.to);
  }

  followKey(chart, event) {
    const { min, max } = chart.plot.scales.x;
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move) {
      const first = this.frame.start.findIndex((start) => start >= min);
      this.point(chart, Math.max(first, Math.min(this.frame.rowAt(max), this.row + move)));
      event.preventDefault();
    } else if (event.key === "Enter" && this.row >= 0) {
      this.openRow?.(this.row);
    } else if (event.key === "Escape") {
      this.zoom(this.frame.from, this.frame.to);
    }
  }
}
