package qtide.cli;

import qtide.profiles.Table;

/** Tables as one JSON array, with an object for each row. */
final class JsonFormat implements TableFormat {
  private boolean begun;

  @Override
  public void write(Table table, Destination out) {
    var json = new StringBuilder();
    for (int row = 0; row < table.rows(); row++) {
      String separator = begun ? ",\n{" : "[\n{";
      begun = true;
      for (Table.Column column : table.columns()) {
        appendCell(Json.string(json.append(separator), column.name()).append(':'), column, row);
        separator = ",";
      }
      out.write(json.append('}'));
      json.setLength(0);
    }
  }

  private static void appendCell(StringBuilder json, Table.Column column, int row) {
    if (column instanceof Table.Numbers numbers) {
      Json.number(json, numbers.get(row));
    } else if (column instanceof Table.Times times) {
      if (times.axis().isClock() && !Double.isNaN(times.get(row))) {
        Json.string(json, times.axis().format(times.get(row)));
      } else {
        Json.number(json, times.get(row));
      }
    } else {
      Json.string(json, ((Table.Text) column).values().get(row));
    }
  }

  @Override
  public void finish(Destination out) {
    out.write(begun ? "\n]\n" : "[]\n");
  }
}
