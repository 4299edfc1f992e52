package qtide.cli.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import qtide.profiles.Table;

/** Gives tables one header, as when one queue's truth is exact and another's is simulated. */
public final class SameColumns {
  private final List<Table> tables = new ArrayList<>();
  private final Set<String> names = new LinkedHashSet<>();

  public void add(Table table) {
    tables.add(table);
    table.columns().forEach(column -> names.add(column.name()));
  }

  /** The tables, with an empty column of numbers wherever only others have one. */
  public List<Table> aligned() {
    var aligned = new ArrayList<Table>();
    for (Table table : tables) {
      var own = new HashMap<String, Table.Column>();
      table.columns().forEach(column -> own.put(column.name(), column));
      double[] empty = new double[table.rows()];
      Arrays.fill(empty, Double.NaN);
      Table.Builder full = Table.builder();
      names.forEach(
          name -> full.add(own.computeIfAbsent(name, missing -> new Table.Numbers(name, empty))));
      aligned.add(full.build());
    }
    return aligned;
  }
}
