package qtide.profiles.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import qtide.profiles.DateOrder;
import qtide.profiles.internal.header.Heading;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Stamp;
import qtide.profiles.internal.text.StampParser;
import qtide.profiles.internal.text.WrittenDate;

/** What the first rows show of the columns that may hold times or dates. */
final class SampledTimes {
  private final InputTable table;

  SampledTimes(InputTable table) {
    this.table = table;
  }

  /** Those that hold a time of day, rather than dates at midnight. */
  List<Integer> withClock(List<Integer> candidates) {
    var found = new ArrayList<Integer>();
    for (int column : candidates) {
      if (table.content(column) == CellKind.CLOCK && !isAlwaysMidnight(column)) {
        found.add(column);
      }
    }
    return found;
  }

  boolean isAlwaysMidnight(int column) {
    for (Row row : table.sample()) {
      Stamp stamp = StampParser.parse(row.get(column), true);
      if (stamp != null && (stamp.date() == null || stamp.clock() > 0 || stamp.until() != null)) {
        return false;
      }
    }
    return true;
  }

  /** Leaves out a column that always says 00:15, which is a length, if another one changes. */
  List<Integer> moving(List<Integer> clocks) {
    var moving = new ArrayList<Integer>();
    for (int column : clocks) {
      for (Row row : table.sample()) {
        String cell = row.get(column);
        if (!cell.equals(table.sample().get(0).get(column))
            && CellKind.of(cell) == CellKind.CLOCK) {
          moving.add(column);
          break;
        }
      }
    }
    return moving.isEmpty() ? clocks : moving;
  }

  /** Whether the columns show the same time of day, so that the choice does not matter. */
  boolean agree(List<Integer> clocks) {
    for (int i = 0; i < table.sample().size() && clocks.size() > 1; i++) {
      Row row = table.sample().get(i);
      Stamp first = StampParser.parse(row.get(clocks.get(0)), false);
      for (int column : clocks) {
        Stamp other = StampParser.parse(row.get(column), false);
        if (first != null && other != null && Double.compare(first.clock(), other.clock()) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  int richest(List<Integer> clocks) {
    for (int column : clocks) {
      if (hasOwnDates(column)) {
        return column;
      }
    }
    return clocks.get(0);
  }

  boolean hasOwnDates(int column) {
    return table.content(column) != CellKind.NUMBER
        && givesDates(StampColumn.ofText(table, column));
  }

  boolean givesDates(StampColumn column) {
    for (Row row : table.sample()) {
      Stamp stamp = column.find(row);
      if (stamp != null && (stamp.hasClock() || table.content(column.index()) == CellKind.DATE)) {
        WrittenDate written = stamp.date();
        return written != null && !written.isPlaceholder();
      }
    }
    return false;
  }

  /** Whether times under a header that is not understood are lengths, such as speeds of answer. */
  boolean holdsDurations(int column, Role role) {
    List<Double> clocks = clocks(column);
    boolean rising =
        IntStream.range(1, clocks.size()).allMatch(i -> clocks.get(i - 1) <= clocks.get(i));
    boolean fits =
        role == Role.START
            ? clocks.stream().allMatch(clock -> clock % (rising ? 60 : 300) == 0)
            : clocks.stream().anyMatch(clock -> clock >= 3600);
    return !fits || table.heading(column).saysAny(Heading.MEASURES);
  }

  List<Double> clocks(int column) {
    var clocks = new ArrayList<Double>();
    for (Row row : table.sample()) {
      Stamp stamp = StampParser.parse(row.get(column), true);
      if (stamp != null && stamp.hasClock()) {
        clocks.add(stamp.clock());
      }
    }
    return clocks;
  }

  boolean precedes(int column, int other) {
    int lead = 0;
    for (Row row : table.sample()) {
      Stamp one = StampParser.parse(row.get(column), true);
      Stamp two = StampParser.parse(row.get(other), true);
      lead += one == null || two == null ? 0 : (int) Math.signum(two.clock() - one.clock());
    }
    return lead > 0;
  }

  /** Whether each number in the column is a date in at least so many digits, such as 03182025. */
  boolean holdsPackedDates(int column, int digits) {
    return allNumbers(
        column,
        cell -> {
          Stamp stamp =
              cell.length() < digits || cell.length() > 8
                  ? null
                  : NumericTime.PACKED_DATE.stamp(cell);
          WrittenDate written = stamp == null ? null : stamp.date();
          return written != null
              && Arrays.stream(DateOrder.values())
                  .map(written::in)
                  .anyMatch(day -> day != null && day.getYear() >= 1990 && day.getYear() < 2070);
        });
  }

  boolean allNumbers(int column, Predicate<String> test) {
    Heading heading = table.heading(column);
    return (heading.role() == Role.UNKNOWN
            || heading.role() == Role.DAY
            || heading.role() == Role.INTERVAL)
        && !heading.says("id")
        && table.content(column) == CellKind.NUMBER
        && table.sample().stream()
            .map(row -> row.get(column))
            .filter(cell -> CellKind.of(cell) == CellKind.NUMBER)
            .allMatch(test);
  }

  List<Integer> holding(CellKind content, List<Integer> candidates) {
    var found = new ArrayList<Integer>();
    for (int column : candidates) {
      if (table.content(column) == content) {
        found.add(column);
      }
    }
    return found;
  }
}
