package qtide.profiles.internal.intervals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Grid;
import qtide.profiles.internal.cells.RowTimes;

/** One queue's rows while they are read, packed so that millions fit a small heap. */
final class QueueRows {
  private static final int START = 0;
  private static final int END = 1;
  private static final int VALUES = 2;

  private final String name;
  private final int stride;

  /** Which starts and ends are instants, counted in UTC, rather than wall times. */
  private final BitSet instants = new BitSet();

  private double[] cells = new double[0];
  private int[] lines = new int[0];
  private int size;

  QueueRows(String name, int values) {
    this.name = name;
    this.stride = VALUES + values;
  }

  void add(int line, RowTimes.Span span, double[] values) {
    if (size == lines.length) {
      lines = Arrays.copyOf(lines, size + size / 8 + 8);
      cells = Arrays.copyOf(cells, Math.multiplyExact(lines.length, stride));
    }
    lines[size] = line;
    put(START, span.start(), span.startOffset());
    put(END, span.end(), span.endOffset());
    System.arraycopy(values, 0, cells, size++ * stride + VALUES, values.length);
  }

  private void put(int which, double time, double offset) {
    cells[size * stride + which] = Double.isNaN(offset) ? time : time - offset;
    if (!Double.isNaN(offset)) {
      instants.set(2 * size + which);
    }
  }

  /** Empty for the only queue of a file that names none. */
  String name() {
    return name;
  }

  int size() {
    return size;
  }

  int line(int row) {
    return lines[row];
  }

  double start(int row) {
    return cells[row * stride + START];
  }

  /** NaN until it is known. */
  double end(int row) {
    return cells[row * stride + END];
  }

  /** Valid until the rows are first reordered. */
  boolean startIsInstant(int row) {
    return instants.get(2 * row + START);
  }

  /** Valid until the rows are first reordered. */
  boolean endIsInstant(int row) {
    return instants.get(2 * row + END);
  }

  double value(int row, int index) {
    return cells[row * stride + VALUES + index];
  }

  void set(int row, double start, double end) {
    cells[row * stride + START] = start;
    cells[row * stride + END] = end;
  }

  void shift(int row, double seconds) {
    set(row, start(row) + seconds, end(row) + seconds);
  }

  /** Puts the rows in order of their starts, and drops those whose start is NaN. */
  void sort() {
    boolean sorted = size == 0 || !Double.isNaN(start(0));
    for (int row = 1; row < size && sorted; row++) {
      sorted = start(row - 1) <= start(row);
    }
    if (sorted) {
      return;
    }
    var order = new ArrayList<Integer>(size);
    for (int row = 0; row < size; row++) {
      if (!Double.isNaN(start(row))) {
        order.add(row);
      }
    }
    order.sort(Comparator.comparingDouble(this::start));
    size = order.size();
    double[] newCells = new double[size * stride];
    int[] newLines = new int[size];
    for (int row = 0; row < size; row++) {
      System.arraycopy(cells, order.get(row) * stride, newCells, row * stride, stride);
      newLines[row] = lines[order.get(row)];
    }
    cells = newCells;
    lines = newLines;
  }

  double[] values(int index) {
    return column(VALUES + index);
  }

  /** The rows' grid, which is {@code previous} if that is the same, so that queues share one. */
  Grid grid(@Nullable Grid previous) {
    boolean same = previous != null && previous.size() == size;
    for (int row = 0; previous != null && same && row < size; row++) {
      same = previous.start(row) == start(row) && previous.end(row) == end(row);
    }
    return previous != null && same ? previous : Grid.of(column(START), column(END));
  }

  private double[] column(int offset) {
    double[] column = new double[size];
    for (int row = 0; row < size; row++) {
      column[row] = cells[row * stride + offset];
    }
    return column;
  }
}
