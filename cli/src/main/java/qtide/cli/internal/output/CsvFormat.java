package qtide.cli.internal.output;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qtide.profiles.CsvTableWriter;
import qtide.profiles.Table;

/** Tables as CSV under one header. */
public final class CsvFormat implements TableFormat, Appendable {
  private final CsvTableWriter writer = new CsvTableWriter(this);
  private @Nullable Destination destination;

  @Override
  public void write(Table table, Destination out) {
    destination = out;
    writer.write(table);
  }

  @Override
  public Appendable append(CharSequence text) {
    Objects.requireNonNull(destination).write(text);
    return this;
  }

  @Override
  public Appendable append(CharSequence text, int start, int end) {
    return append(text.subSequence(start, end));
  }

  @Override
  public Appendable append(char c) {
    return append(String.valueOf(c));
  }
}
