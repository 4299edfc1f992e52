package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.output.CsvFormat;
import qtide.cli.internal.output.Destination;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.JsonFormat;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.TableFormat;
import qtide.cli.internal.output.TextFormat;
import qtide.profiles.InputException;
import qtide.profiles.Table;

/** The flags that say where results go, and in what form. */
public final class OutputOptions {
  private static final Flag OUTPUT =
      Flag.file("--output", "FILE", "Write the results to this file (default: standard output).")
          .orShort("-o");
  private static final Flag FORMAT =
      Flag.text(
          "--format",
          "FORMAT",
          "csv, table or json (default: table on a terminal, else csv). staff also writes calabrio"
              + " and pyworkforce.");

  public static final List<Flag> FLAGS = Topic.OUTPUT.of(OUTPUT, FORMAT);

  private final @Nullable Path file;
  private final @Nullable String format;

  public OutputOptions(GivenFlags given) {
    file = given.path(OUTPUT);
    format = given.text(FORMAT);
  }

  /** The form asked for, or else the one that suits the destination. */
  public String format(Invocation invocation) {
    if (format != null) {
      return format.toLowerCase(Locale.ROOT);
    }
    return file == null && invocation.outIsTerminal() ? "table" : "csv";
  }

  /** The file, if any, and then the others. */
  public List<Path> fileAnd(List<Path> others) {
    var all = new ArrayList<>(others);
    if (file != null) {
      all.add(file);
    }
    return all;
  }

  /** Opens the destination, and refuses to replace one of the inputs. */
  public Destination destination(Invocation invocation, List<Path> inputs) {
    return file == null
        ? Destination.standard(invocation)
        : Destination.of("-o", file, inputs, invocation);
  }

  /**
   * Opens the destination for tables.
   *
   * @param narrow cuts a table down to what fits a terminal
   */
  public Results open(Invocation invocation, List<Path> inputs, UnaryOperator<Table> narrow) {
    TableFormat form =
        switch (format(invocation)) {
          case "csv" -> new CsvFormat();
          case "json" -> new JsonFormat();
          case "table" -> new TextFormat(narrow);
          default ->
              throw new InputException(
                  "--format: \"" + format + "\" is not one that this command writes; see --help");
        };
    return new Results(destination(invocation, inputs), form);
  }
}
