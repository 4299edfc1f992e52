package qtide.cli.internal.output;

import static qtide.profiles.internal.sheet.Row.printable;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import qtide.profiles.Decimals;
import qtide.profiles.Table;

/** Tables in aligned columns, rounded for people to read. */
public final class TextFormat implements TableFormat {
  private static final Set<String> SHARES =
      Set.of(
          "abandon_rate",
          "occupancy",
          "p_wait",
          "service_level",
          "stay_level",
          "relative_error",
          "promised",
          "delivered");

  private final UnaryOperator<Table> narrow;
  private boolean begun;

  public TextFormat(UnaryOperator<Table> narrow) {
    this.narrow = narrow;
  }

  /** Keeps the columns whose names pass a test. */
  public static Table only(Table table, Predicate<String> keep) {
    Table.Builder kept = Table.builder();
    for (Table.Column column : table.columns()) {
      if (keep.test(column.name())) {
        kept.add(column);
      }
    }
    return kept.build();
  }

  /** For a table whose rows are in different units: each number gets four digits of its own. */
  public static Table eachRounded(Table table) {
    Table.Builder rounded = Table.builder();
    for (Table.Column column : table.columns()) {
      if (column instanceof Table.Numbers numbers) {
        rounded.text(
            column.name(),
            Arrays.stream(numbers.values())
                .mapToObj(value -> fixed(value, decimals(new double[] {value})))
                .toList());
      } else {
        rounded.add(column);
      }
    }
    return rounded.build();
  }

  @Override
  public void write(Table whole, Destination out) {
    Table table = narrow.apply(whole);
    var lines = new StringBuilder[table.rows() + 1];
    Arrays.setAll(lines, line -> new StringBuilder());
    for (Table.Column column : table.columns()) {
      List<String> cells = cells(column);
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      for (int line = 0; line < lines.length; line++) {
        String cell = cells.get(line);
        String padding = " ".repeat(width - cell.length());
        lines[line]
            .append(column instanceof Table.Text ? cell + padding : padding + cell)
            .append("  ");
      }
    }
    out.write(begun ? "\n" : "");
    begun = true;
    for (StringBuilder line : lines) {
      out.write(line.toString().stripTrailing() + "\n");
    }
  }

  /** The heading and then each value. */
  private static List<String> cells(Table.Column column) {
    var cells = new ArrayList<>(List.of(printable(column.name())));
    if (column instanceof Table.Numbers numbers) {
      boolean isShare =
          SHARES.contains(column.name().replaceFirst("^(promised|delivered|lowest)_", ""));
      int decimals =
          isShare ? (column.name().equals("relative_error") ? 2 : 1) : decimals(numbers.values());
      for (double value : numbers.values()) {
        cells.add(isShare ? percent(value, decimals) : fixed(value, decimals));
      }
    } else if (column instanceof Table.Times times) {
      for (double time : times.values()) {
        cells.add(Double.isNaN(time) ? "-" : times.axis().format(time));
      }
    } else {
      for (String text : ((Table.Text) column).values()) {
        cells.add(printable(text));
      }
    }
    return cells;
  }

  /** Four digits of the largest value, three of a typical one, and none if all are whole. */
  private static int decimals(double[] values) {
    double[] sizes =
        Arrays.stream(values).filter(Double::isFinite).map(Math::abs).sorted().toArray();
    if (Arrays.stream(sizes).allMatch(size -> Math.abs(size - Math.rint(size)) < 1e-9)) {
      return 0;
    }
    double typical = Math.max(sizes[sizes.length / 2], sizes[sizes.length - 1] / 1000);
    double forLargest = 3 - Math.floor(Math.log10(sizes[sizes.length - 1]));
    return (int)
        Math.max(0, Math.min(6, Math.max(forLargest, 1 - Math.floor(Math.log10(typical)))));
  }

  public static String percent(double share, int decimals) {
    return Double.isNaN(share) ? "-" : fixed(100 * share, decimals) + "%";
  }

  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : Decimals.format(value);
    }
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }
}
