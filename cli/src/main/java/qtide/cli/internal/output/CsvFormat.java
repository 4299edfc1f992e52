package qtide.cli.internal.output;

import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qtide.profiles.CsvTableWriter;
import qtide.profiles.Table;

/** Tables as CSV under one header. */
public final class CsvFormat implements TableFormat {
  private @Nullable CsvTableWriter csv;

  @Override
  public void write(Table table, Destination out) {
    csv = csv == null ? new CsvTableWriter(out.writer) : csv;
    try {
      csv.write(table);
    } catch (UncheckedIOException e) {
      throw out.failure(Objects.requireNonNull(e.getCause()));
    }
  }
}
