package qtide.profiles.internal.log;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qtide.profiles.InputException;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.sheet.Row;

/** A length of time in a call: a sum of durations and moments, less others. */
record DurationSum(List<Term> terms) {
  static final DurationSum UNKNOWN = new DurationSum(List.of());

  /** Two columns that are each rounded to the second may overlap by this much. */
  private static final double ROUNDING = 1;

  /** One column. A moment counts as the time since the call's arrival. */
  record Term(InputTable table, int column, boolean isMoment, Cell cell, int sign, String unit) {}

  /** Gets a term's value, which is NaN for a blank. */
  interface Cell {
    double in(EventTimeColumns.Call call) throws IOException;
  }

  boolean isKnown() {
    return !terms.isEmpty();
  }

  DurationSum or(DurationSum other) {
    return isKnown() ? this : other;
  }

  /** This one column, with the time between two moments for a row that leaves it blank or zero. */
  DurationSum orIfBlank(DurationSum between) {
    Term stated = terms.get(0);
    Cell cell =
        call -> {
          double value = in(call);
          return value > 0 ? value : between.in(call);
        };
    return new DurationSum(
        List.of(new Term(stated.table, stated.column, true, cell, 1, stated.unit)));
  }

  /** Unknown if this is. */
  DurationSum plus(DurationSum other) {
    return isKnown()
        ? new DurationSum(Stream.concat(terms.stream(), other.terms.stream()).toList())
        : this;
  }

  /** Unknown if either is. */
  DurationSum minus(DurationSum other) {
    return !other.isKnown()
        ? other
        : plus(
            new DurationSum(
                other.terms.stream()
                    .map(t -> new Term(t.table, t.column, t.isMoment, t.cell, -t.sign, t.unit))
                    .toList()));
  }

  /** NaN if a moment never came, or if all that is added is blank. Other blanks are zero. */
  double in(EventTimeColumns.Call call) throws IOException {
    double sum = 0;
    boolean any = false;
    for (Term term : terms) {
      double value = term.cell.in(call);
      if (!Double.isNaN(value)) {
        sum += term.sign * value;
        any |= term.sign > 0;
      } else if (term.isMoment) {
        return Double.NaN;
      }
    }
    if (any && sum < -ROUNDING) {
      throw fault(call.row(), "makes " + label() + " negative");
    }
    return any ? Math.max(0, sum) : Double.NaN;
  }

  InputException fault(Row row, String cause) {
    return terms.get(0).table.fault(row, terms.get(0).column, cause);
  }

  /** Such as {@code "end" - "answer"}. */
  String label() {
    return joined(term -> term.table.label(term.column), " + ", " - ");
  }

  /** As the user would choose it. */
  String choice() {
    return '"' + joined(term -> term.table.choice(term.column), "+", "-") + '"';
  }

  private String joined(Function<Term, String> name, String plus, String minus) {
    var text = new StringBuilder();
    for (Term term : terms) {
      text.append(text.isEmpty() ? "" : term.sign > 0 ? plus : minus).append(name.apply(term));
    }
    return text.toString();
  }

  String units() {
    return terms.stream()
        .map(Term::unit)
        .filter(unit -> !unit.isEmpty())
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
