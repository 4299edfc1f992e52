package qtide.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qtide.profiles.InputException;
import qtide.profiles.Table;

/** The flags that say where results go, and in what form. */
final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the results to this file (default: standard output).")
  private @Nullable Path file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "csv, table or json (default: table on a terminal, else csv). staff also writes calabrio"
              + " and pyworkforce.")
  private @Nullable String format;

  /** The form asked for, or else the one that suits the destination. */
  String format(Invocation invocation) {
    if (format != null) {
      return format.toLowerCase(Locale.ROOT);
    }
    return file == null && invocation.outIsTerminal() ? "table" : "csv";
  }

  /** The file, if any, and then the others. */
  List<Path> fileAnd(List<Path> others) {
    var all = new ArrayList<>(others);
    if (file != null) {
      all.add(file);
    }
    return all;
  }

  /** Opens the destination, and refuses to replace one of the inputs. */
  Destination destination(Invocation invocation, List<Path> inputs) {
    return file == null
        ? Destination.standard(invocation)
        : Destination.of("-o", file, inputs, invocation);
  }

  /**
   * Opens the destination for tables.
   *
   * @param narrow cuts a table down to what fits a terminal
   */
  Results open(Invocation invocation, List<Path> inputs, UnaryOperator<Table> narrow) {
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
