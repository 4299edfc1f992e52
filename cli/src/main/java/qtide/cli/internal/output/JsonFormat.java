package qtide.cli.internal.output;

import qtide.profiles.Table;

/** Tables as one JSON array, with an object for each row. */
public final class JsonFormat implements TableFormat {
  private boolean begun;

  @Override
  public void write(Table table, Destination out) {
    for (int row = 0; row < table.rows(); row++) {
      var object = new JsonObject();
      for (Table.Column column : table.columns()) {
        addCell(object, column, row);
      }
      out.write(begun ? ",\n" : "[\n");
      out.write(object.json());
      begun = true;
    }
  }

  private static void addCell(JsonObject object, Table.Column column, int row) {
    if (column instanceof Table.Numbers numbers) {
      object.figure(column.name(), numbers.get(row));
    } else if (column instanceof Table.Times times) {
      if (times.axis().isClock() && !Double.isNaN(times.get(row))) {
        object.text(column.name(), times.axis().format(times.get(row)));
      } else {
        object.figure(column.name(), times.get(row));
      }
    } else {
      object.text(column.name(), ((Table.Text) column).values().get(row));
    }
  }

  @Override
  public void finish(Destination out) {
    out.write(begun ? "\n]\n" : "[]\n");
  }
}
