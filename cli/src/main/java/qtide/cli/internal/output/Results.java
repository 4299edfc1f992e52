package qtide.cli.internal.output;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Table;

/** Tables on their way to a destination. */
public final class Results implements AutoCloseable {
  private final Destination destination;
  private final TableFormat format;

  public Results(Destination destination, TableFormat format) {
    this.destination = destination;
    this.format = format;
  }

  /** A second CSV file beside a command's main output, or null if the flag named none. */
  public static @Nullable Results beside(
      String flag, @Nullable Path file, List<Path> others, Invocation invocation) {
    return file == null
        ? null
        : new Results(Destination.of(flag, file, others, invocation), new CsvFormat());
  }

  public void write(Table table) {
    format.write(table, destination);
  }

  /** Says that the results are complete. Until then, no file is replaced. */
  public void commit() {
    format.finish(destination);
    destination.commit();
  }

  @Override
  public void close() {
    destination.close();
  }
}
