package qtide.profiles.internal.intervals;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.internal.cells.DecimalMarks;
import qtide.profiles.internal.cells.NumberColumn;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.Heading;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.header.Vocabulary;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.DurationText;
import qtide.profiles.internal.text.Numerals;

/** A figure of what really happened in each interval. A blank cell is NaN. */
record ObservedColumn(String name, List<NumberColumn> columns, Cell cell) implements ValueColumn {
  static final List<Role> ROLES =
      List.of(
          Role.ANSWERED_IN_TIME,
          Role.SERVICE_LEVEL,
          Role.ABANDONED,
          Role.ABANDON_RATE,
          Role.SHORT_ABANDONED,
          Role.ASA);

  /** A switch that counts calls when they end can show a service level above 100%. */
  private static final double MOST_SERVICE_LEVEL = 2;

  /** The last number of a header, unless it is a percentage, as in SL 80/20. */
  private static final Pattern THRESHOLD = Pattern.compile("(?<!\\d)(\\d{1,5})(?!\\s*%)\\D*$");

  interface Cell {
    double read(NumberColumn column, Row row) throws IOException;
  }

  /** Gives the observed columns their roles. */
  static void markHeadings(InputTable table) {
    for (int column = 0; column < table.width(); column++) {
      Heading heading = table.heading(column);
      Heading observed = Vocabulary.OBSERVED.read(heading.text());
      // Abandoned over 4% is a rate, whatever the header says.
      if (table.count(column, cell -> cell.endsWith("%")) > 0) {
        Heading rate = Vocabulary.OBSERVED.read(heading.text() + " %");
        table.reinterpret(
            column,
            rate.role() != Role.UNKNOWN
                ? rate
                : observed.role() != Role.UNKNOWN ? observed : heading);
      } else if (heading.role() == Role.UNKNOWN && observed.role() != Role.UNKNOWN) {
        table.reinterpret(column, observed);
      }
    }
  }

  static List<ObservedColumn> find(Columns all, DecimalMarks marks, boolean isClock, Notes notes) {
    var found = new ArrayList<ObservedColumn>();
    var thresholds = new TreeMap<Double, NumberColumn>();
    for (Role role : ROLES) {
      boolean isShare = role == Role.SERVICE_LEVEL || role == Role.ABANDON_RATE;
      List<Integer> chosen = isShare ? List.of(all.single(role)) : all.numeric(role);
      if (chosen.isEmpty() || chosen.get(0) == Columns.NONE) {
        continue;
      }
      List<NumberColumn> columns = NumberColumn.all(all.table(), chosen, marks);
      Cell cell =
          switch (role) {
            case SERVICE_LEVEL -> share(all.table(), columns.get(0), MOST_SERVICE_LEVEL);
            case ABANDON_RATE -> share(all.table(), columns.get(0), 1);
            case ASA -> (column, row) -> column.duration(row, isClock);
            default -> NumberColumn::count;
          };
      notes.column(
          role.key(),
          all.labels(chosen, " + "),
          role == Role.ASA && isClock ? columns.get(0).unitName() : "");
      found.add(new ObservedColumn(role.key(), columns, cell));
      double threshold = threshold(columns.get(columns.size() - 1).heading());
      if ((role == Role.SERVICE_LEVEL || role == Role.ANSWERED_IN_TIME) && threshold > 0) {
        thresholds.put(threshold, columns.get(0));
      }
    }
    if (thresholds.size() > 1) {
      throw new InputException(
          all.table().name()
              + ": "
              + all.labels(thresholds.values().stream().map(NumberColumn::index).toList(), " and ")
              + " name different thresholds; drop one with "
              + setting("column")
              + " service_level=none or answered_in_time=none");
    }
    thresholds.forEach(
        (seconds, column) ->
            found.add(
                new ObservedColumn(Profile.ANSWER_WITHIN, List.of(column), (any, row) -> seconds)));
    return found;
  }

  /** The seconds that a header names, or zero. A small bare number only numbers its column. */
  private static double threshold(Heading heading) {
    Matcher number = THRESHOLD.matcher(heading.text());
    double value = number.find() ? Double.parseDouble(number.group(1)) : 0;
    return value < 5 && heading.unit("").isEmpty()
        ? 0
        : value * DurationText.unit(heading.unit("second"));
  }

  /** Bare numbers are percentages if any is too large for a share. */
  private static Cell share(InputTable table, NumberColumn first, double most) {
    boolean isPercent =
        table.sample().stream().anyMatch(row -> Numerals.parseAny(row.get(first.index())) > most);
    return (column, row) -> {
      double share =
          row.get(column.index()).endsWith("%")
              ? column.ratio(row)
              : column.count(row) / (isPercent ? 100 : 1);
      if (!(share >= 0 && share <= most)) {
        throw column.fault(row, "is not a share such as 0.8 or 80%");
      }
      return share;
    };
  }

  @Override
  public double read(Row row, boolean idle) throws IOException {
    double sum = 0;
    for (NumberColumn column : columns) {
      // With no answer there is no mean wait and no service level, whatever a blank count is.
      boolean none =
          column.isBlankZero(row)
              && !name.equals(Role.ASA.key())
              && !name.equals(Role.SERVICE_LEVEL.key())
              && !name.equals(Profile.ANSWER_WITHIN);
      sum +=
          idle
              ? Double.NaN
              : none ? 0 : column.isMissing(row) ? Double.NaN : cell.read(column, row);
    }
    return sum;
  }
}
