package qtide.cli.internal.output;

import qtide.profiles.Table;

/** Tables on their way to a destination. */
public final class Results implements AutoCloseable {
  private final Destination destination;
  private final TableFormat format;

  public Results(Destination destination, TableFormat format) {
    this.destination = destination;
    this.format = format;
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
