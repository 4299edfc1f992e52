package qtide.cli.internal.output;

import qtide.profiles.Table;

/** A way to write tables, one after another, as one text. */
public interface TableFormat {
  void write(Table table, Destination out);

  /** Writes whatever follows the last table. */
  default void finish(Destination out) {}
}
