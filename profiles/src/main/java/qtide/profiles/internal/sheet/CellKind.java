package qtide.profiles.internal.sheet;

import java.util.List;
import qtide.profiles.Durations;
import qtide.profiles.internal.text.Numerals;
import qtide.profiles.internal.text.Stamp;
import qtide.profiles.internal.text.StampParser;

/** What a cell, or most of a column, looks like. */
public enum CellKind {
  BLANK,
  NUMBER,
  /** A time of day, or a range of them, with or without a date. */
  CLOCK,
  DATE,
  WEEKDAY,
  DURATION,
  TEXT;

  public static CellKind of(String cell) {
    if (Numerals.isMissing(cell)) {
      return BLANK;
    }
    if (!Double.isNaN(Numerals.parseAny(cell)) || cell.equals(Row.UNCALCULATED)) {
      return NUMBER;
    }
    Stamp stamp = StampParser.parse(cell, false);
    if (stamp != null) {
      return stamp.hasClock() ? CLOCK : stamp.date() != null ? DATE : WEEKDAY;
    }
    return Durations.hasUnit(cell) ? DURATION : TEXT;
  }

  /** The commonest content of a column's cells that are not blank. */
  public static CellKind of(List<Row> rows, int column) {
    int[] counts = new int[values().length];
    CellKind commonest = BLANK;
    for (int i = 0, seen = 0; i < rows.size() && seen < 20; i++) {
      CellKind content = of(rows.get(i).get(column));
      if (content != BLANK) {
        seen++;
        commonest = content.beats(commonest, counts) ? content : commonest;
      }
    }
    return commonest;
  }

  /** Counts one more of this. Text loses a tie, since it may be a total's label. */
  @SuppressWarnings("EnumOrdinal") // An index into a local tally.
  private boolean beats(CellKind other, int[] counts) {
    int lead = ++counts[ordinal()] - counts[other.ordinal()];
    return lead > 0 || (lead == 0 && other == TEXT);
  }

  public boolean isData() {
    return this == NUMBER || this == CLOCK || this == DATE || this == DURATION;
  }
}
