package qtide.profiles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Results to be written: named columns of equal length. Immutable. */
public final class Table {
  private final List<Column> columns;

  private Table(List<Column> columns) {
    this.columns = List.copyOf(columns);
  }

  public static Builder builder() {
    return new Builder();
  }

  public List<Column> columns() {
    return columns;
  }

  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  public boolean has(String name) {
    for (Column column : columns) {
      if (column.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** A copy of a column of numbers or of times. */
  public double[] numbers(String name) {
    for (Column column : columns) {
      if (column instanceof Numbers numbers && column.name().equals(name)) {
        return numbers.values();
      }
      if (column instanceof Times times && column.name().equals(name)) {
        return times.values();
      }
    }
    throw new IllegalArgumentException("the table has no column of numbers \"" + name + "\"");
  }

  /**
   * The rows of several tables, each led by its name in a first column. Columns are matched by
   * name, and one of numbers that a table lacks is undefined in its rows.
   */
  public static Table stacked(String key, List<String> names, List<Table> parts) {
    var leading = new ArrayList<String>();
    var kinds = new LinkedHashMap<String, Column>();
    for (int i = 0; i < parts.size(); i++) {
      leading.addAll(Collections.nCopies(parts.get(i).rows(), names.get(i)));
      parts.get(i).columns.forEach(column -> kinds.putIfAbsent(column.name(), column));
    }
    Builder all = builder().text(key, leading);
    kinds.forEach(
        (name, kind) -> {
          if (kind instanceof Text) {
            all.text(
                name,
                parts.stream()
                    .flatMap(part -> part.columns.stream())
                    .filter(column -> column.name().equals(name))
                    .flatMap(column -> ((Text) column).values().stream())
                    .toList());
            return;
          }
          double[] values =
              parts.stream()
                  .flatMapToDouble(
                      part ->
                          part.has(name)
                              ? DoubleStream.of(part.numbers(name))
                              : DoubleStream.generate(() -> Double.NaN).limit(part.rows()))
                  .toArray();
          all.add(
              kind instanceof Times times
                  ? new Times(name, times.axis(), values)
                  : new Numbers(name, values));
        });
    return all.build();
  }

  /** These columns, and then those of a table with as many rows. */
  public Table followedBy(Table more) {
    Builder both = builder();
    for (Table part : List.of(this, more)) {
      for (Column column : part.columns) {
        both.add(column);
      }
    }
    return both.build();
  }

  /** One named column. */
  public sealed interface Column {
    String name();

    int size();
  }

  /** Words, such as a queue's name. */
  public record Text(String name, List<String> values) implements Column {
    public Text {
      values = List.copyOf(values);
    }

    @Override
    public int size() {
      return values.size();
    }
  }

  /** Numbers, where NaN means undefined. */
  @SuppressWarnings("ArrayRecordComponent") // Copied on the way in and out.
  public record Numbers(String name, double[] values) implements Column {
    public Numbers {
      values = values.clone();
    }

    @Override
    public double[] values() {
      return values.clone();
    }

    public double get(int row) {
      return values[row];
    }

    @Override
    public int size() {
      return values.length;
    }
  }

  /** Times on an axis. */
  @SuppressWarnings("ArrayRecordComponent") // Copied on the way in and out.
  public record Times(String name, TimeAxis axis, double[] values) implements Column {
    public Times {
      values = values.clone();
    }

    @Override
    public double[] values() {
      return values.clone();
    }

    public double get(int row) {
      return values[row];
    }

    @Override
    public int size() {
      return values.length;
    }
  }

  /** Collects columns from left to right. */
  public static final class Builder {
    private final List<Column> columns = new ArrayList<>();

    private final Set<String> names = new HashSet<>();

    private Builder() {}

    public Builder text(String name, List<String> values) {
      return add(new Text(name, values));
    }

    public Builder numbers(String name, double[] values) {
      return add(new Numbers(name, values));
    }

    public Builder times(String name, TimeAxis axis, double[] values) {
      return add(new Times(name, axis, values));
    }

    public Builder add(Column column) {
      if (!columns.isEmpty() && columns.get(0).size() != column.size()) {
        throw new IllegalArgumentException(
            "columns \""
                + columns.get(0).name()
                + "\" and \""
                + column.name()
                + "\" differ in length");
      }
      if (!names.add(column.name())) {
        throw new InputException("two columns are named \"" + column.name() + "\"");
      }
      columns.add(column);
      return this;
    }

    public Table build() {
      return new Table(columns);
    }
  }
}
