package qtide.planning.internal.figures;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import qtide.planning.Method;
import qtide.profiles.Grid;
import qtide.profiles.TimeAxis;

/** Collects the notes and warnings of one forecast. */
public final class Remarks {
  private static final int SPANS_NAMED = 6;

  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean isClosureExact;

  public void note(String text) {
    notes.add(text);
  }

  public void warn(String text) {
    warnings.add(text);
  }

  /** Says what exact cut from its tails, where that could show in a figure. */
  public void noteLostMass(double lost) {
    if (lost > 1e-6) {
      String size = new BigDecimal(lost, new MathContext(2)).toPlainString();
      note("exact left out unlikely states, whose chances add up to " + size);
    }
  }

  /** Warns of a limit that was held in bounds in some intervals. */
  public void warnStrained(Method method, BitSet intervals, Grid grid, TimeAxis axis) {
    if (!intervals.isEmpty()) {
      warn(
          method.label()
              + " left its valid range in "
              + spans(intervals, grid, axis)
              + "; use the method exact or simulate");
    }
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Such as "3 intervals (08:00 to 08:30, 17:00 to 17:15)". */
  public static String spans(BitSet intervals, Grid grid, TimeAxis axis) {
    int count = intervals.cardinality();
    var text = new StringJoiner(", ", count + (count == 1 ? " interval (" : " intervals ("), ")");
    int first = intervals.nextSetBit(0);
    for (int named = 0; first >= 0 && named < SPANS_NAMED; named++) {
      int last = first;
      while (intervals.get(last + 1) && !grid.hasGapBefore(last + 1)) {
        last++;
      }
      text.add(axis.format(grid.start(first)) + " to " + axis.format(grid.end(last)));
      first = intervals.nextSetBit(last + 1);
    }
    return (first >= 0 ? text.add("and more") : text).toString();
  }

  public void setClosureExact(boolean isExact) {
    isClosureExact = isExact;
  }

  /** Whether the figures are of a closure that left nothing out, and so needs no check. */
  public boolean isClosureExact() {
    return isClosureExact;
  }
}
