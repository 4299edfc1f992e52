package qtide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import qtide.cli.internal.commands.Commands;
import qtide.cli.internal.output.Invocation;

/**
 * What one run of the command did.
 *
 * @param exit its exit code
 * @param out its standard output
 * @param err its standard error
 */
public record Qtide(int exit, String out, String err) {
  /** Runs a command line whose words are separated by single spaces. */
  public static Qtide run(String line) {
    return pipe("", line);
  }

  public static Qtide pipe(String input, String line) {
    return run(input, List.of(line.split(" ")), false);
  }

  public static Qtide run(String input, List<String> arguments, boolean onTerminal) {
    var out = new ByteArrayOutputStream();
    var err = new StringWriter();
    var in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    int exit =
        Commands.run(new Invocation(in, out, new PrintWriter(err), onTerminal, false, arguments));
    return new Qtide(exit, out.toString(StandardCharsets.UTF_8), err.toString());
  }

  public static List<CSVRecord> parse(String csv) {
    try (var parser = CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(csv))) {
      return parser.getRecords();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Qtide succeeded() {
    assertEquals(0, exit, err);
    return this;
  }

  public List<String> texts(String column) {
    return parse(out).stream().map(row -> row.get(column)).toList();
  }

  public double[] numbers(String column) {
    return succeeded().texts(column).stream().mapToDouble(Double::parseDouble).toArray();
  }
}
