package qtide.profiles.internal.intervals;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.internal.cells.Conventions;
import qtide.profiles.internal.cells.DecimalMarks;
import qtide.profiles.internal.cells.NumberColumn;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.Heading;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.Row;

/** The mean handle time: one column, a total over the calls handled, or talk, hold and wrap-up. */
final class HandleTime implements ValueColumn {
  private static final double LONGEST_USUAL = 3600;
  private static final double SHORTEST_USUAL = Conventions.SHORTEST_USUAL;

  private final Columns all;
  private final DecimalMarks marks;
  private final boolean isClock;
  private final List<NumberColumn> averages = new ArrayList<>();
  private final List<NumberColumn> totals = new ArrayList<>();
  private final List<NumberColumn> parts = new ArrayList<>();

  /** The calls handled, or else those offered. */
  private List<NumberColumn> handled = List.of();

  private List<NumberColumn> lost = List.of();

  private HandleTime(Columns all, DecimalMarks marks, boolean isClock) {
    this.all = all;
    this.marks = marks;
    this.isClock = isClock;
  }

  /** Null if the file has no handle time. */
  static @Nullable HandleTime find(
      Columns all, DecimalMarks marks, boolean isClock, List<NumberColumn> offered, Notes notes)
      throws IOException {
    var time = new HandleTime(all, marks, isClock);
    List<Integer> found = time.findParts();
    if (found.isEmpty()) {
      return null;
    }
    time.findHandled(offered);
    time.sort(found);
    time.describe(notes);
    return time;
  }

  private List<Integer> findParts() throws IOException {
    List<Role> whole = List.of(Role.AHT, Role.TOTAL_HANDLE_TIME, Role.HANDLE_TIME);
    for (Role role : whole) {
      if (all.isChosen(role.key())) {
        return all.chosen(role.key());
      }
    }
    for (Role role : all.isChosen("talk") ? List.<Role>of() : whole) {
      List<Integer> found = all.numeric(role);
      if (!found.isEmpty() && !all.table().isBlank(found.get(0))) {
        return found;
      }
    }
    var found = new ArrayList<>(part(Role.TALK));
    if (!found.isEmpty()) {
      found.addAll(part(Role.HOLD));
      found.addAll(part(Role.WRAP));
    }
    return found;
  }

  /** A report may have the average, the total and a count of talks side by side. */
  private List<Integer> part(Role role) {
    for (String kind : all.isChosen(role.key()) ? List.<String>of() : List.of("average", "total")) {
      var found = new ArrayList<Integer>();
      for (int column : all.candidates(role)) {
        if (all.table().heading(column).says(kind)) {
          found.add(column);
        }
      }
      if (!found.isEmpty()) {
        return List.of(all.best(role.key(), found));
      }
    }
    return all.numeric(role);
  }

  private void findHandled(List<NumberColumn> offered) {
    // Two columns of answered calls are a fault only if a total must be divided by one of them.
    List<Integer> answered = all.candidates(Role.HANDLED);
    handled = answered.isEmpty() ? offered : open(answered.subList(0, 1));
    List<Integer> abandoned = all.candidates(Role.ABANDONED);
    lost = answered.isEmpty() && abandoned.size() == 1 ? open(abandoned) : List.of();
  }

  private List<NumberColumn> open(List<Integer> columns) {
    return NumberColumn.all(all.table(), columns, marks);
  }

  /** Tells averages from totals. A part whose header does not say is like the one before it. */
  private void sort(List<Integer> found) throws IOException {
    boolean total = false;
    for (NumberColumn column : open(found)) {
      Heading heading = column.heading();
      if (all.chosen(Role.TOTAL_HANDLE_TIME.key()).contains(column.index())) {
        total = true;
      } else if (heading.says("average") || heading.says("total")) {
        total = !heading.says("average");
      } else if (parts.isEmpty()) {
        total = heading.role() != Role.AHT && all.isFree(column.index()) && looksLikeTotal(column);
      }
      parts.add(column);
      (total ? totals : averages).add(column);
    }
    if (!totals.isEmpty() && !all.candidates(Role.HANDLED).isEmpty()) {
      handled = open(all.numeric(Role.HANDLED));
    }
    if (!totals.isEmpty() && handled.isEmpty()) {
      throw all.missing(
          "of handled calls to divide " + all.table().label(totals.get(0).index()) + " by",
          "name it with " + setting("column") + " handled=HEADER");
    }
  }

  /** A total rises and falls with the calls, and an average does not. */
  private boolean looksLikeTotal(NumberColumn column) throws IOException {
    var values = new DoubleList();
    var perCall = new DoubleList();
    for (Row row : all.table().sample()) {
      try {
        double value = column.duration(row, isClock);
        double calls = handledIn(row);
        if (value > 0 && calls > 0) {
          values.add(value);
          perCall.add(value / calls);
        }
      } catch (InputException e) {
        // Titles and faults are dealt with when the rows are read in earnest.
      }
    }
    boolean tooLong = isClock && values.mean() > LONGEST_USUAL;
    boolean follows = perCall.relativeSpread() < values.relativeSpread() / 2;
    if (!(perCall.mean() >= (isClock ? 3 * SHORTEST_USUAL : 0)) || !(tooLong || follows)) {
      return false;
    }
    if (tooLong && follows) {
      return true;
    }
    var choice = new ArrayList<String>();
    for (int part : findParts()) {
      choice.add(all.table().heading(part).text());
    }
    String headers = Row.quote(String.join("+", choice));
    var fault =
        new InputException(
            all.table().place(all.table().headerLine(), column.index())
                + ": this could be an average or a total; give "
                + setting("column")
                + " aht="
                + headers
                + " or "
                + setting("column")
                + " total_handle_time="
                + headers);
    throw Ambiguity.of(fault, "column", "aht=" + String.join("+", choice));
  }

  private void describe(Notes notes) {
    var terms = new ArrayList<String>();
    var units = new LinkedHashSet<String>();
    for (NumberColumn part : parts) {
      String divisor = totals.contains(part) ? " / " + handledLabel() : "";
      terms.add(all.table().label(part.index()) + divisor);
      units.add(isClock ? part.unitName() : "");
    }
    units.remove("");
    notes.column(name(), String.join(" + ", terms), String.join(", ", units));
    boolean talkFirst =
        parts.get(0).heading().role() == Role.TALK && all.isFree(parts.get(0).index());
    if (talkFirst && all.candidates(Role.WRAP).isEmpty()) {
      notes.add("warning: there is no wrap-up column, so the handle time leaves wrap-up out");
    }
  }

  private String handledLabel() {
    String label =
        NumberColumn.labels(handled) + (lost.isEmpty() ? "" : " - " + NumberColumn.labels(lost));
    return handled.size() + lost.size() > 1 ? "(" + label + ")" : label;
  }

  /** Warns if handle times, in seconds, suggest that their unit was misread or changes. */
  static void checkUnit(double mean, double least, double most, Notes notes) {
    if (mean < SHORTEST_USUAL || mean > Conventions.LONGEST_USUAL) {
      notes.add(
          "warning: handle times average "
              + Decimals.format(Math.rint(mean * 1e4) / 1e4)
              + " seconds; "
              + Conventions.advice(mean));
    } else if (least < 1 || (most > Conventions.LONGEST_USUAL && most > 50 * least)) {
      notes.add(
          "warning: handle times run from "
              + Decimals.format(least)
              + " to "
              + Decimals.format(most)
              + " seconds; check that the whole column has one unit");
    }
  }

  @Override
  public String name() {
    return Profile.AHT;
  }

  @Override
  public List<NumberColumn> columns() {
    return parts;
  }

  @Override
  public double read(Row row, boolean idle) throws IOException {
    double mean = sum(averages, row);
    if (!totals.isEmpty()) {
      double calls = handledIn(row);
      mean = calls > 0 ? mean + sum(totals, row) / calls : 0;
    }
    if (mean > 0 && !parts.get(0).isMissing(row)) {
      return mean;
    }
    if (idle || (!handled.isEmpty() && handledIn(row) <= 0)) {
      return Double.NaN;
    }
    throw parts.get(0).fault(row, "is no handle time for an interval that has calls");
  }

  private double sum(List<NumberColumn> columns, Row row) throws IOException {
    double sum = 0;
    for (NumberColumn column : columns) {
      sum += column.isMissing(row) ? 0 : column.duration(row, isClock);
    }
    return sum;
  }

  private double handledIn(Row row) throws IOException {
    double calls = 0;
    for (NumberColumn column : handled) {
      // A blank is zero only beside a blank handle time: it must not discard a real one.
      calls += column.isMissing(row) && sum(parts, row) == 0 ? 0 : column.count(row);
    }
    for (NumberColumn column : lost) {
      calls -= column.isMissing(row) ? 0 : column.count(row);
    }
    return calls;
  }
}
