package qtide.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** One run of {@code qtide steady}. */
record SteadyRun(int exit, String out, String err) {
  static SteadyRun of(String flags, String... more) {
    List<String> arguments = new ArrayList<>(List.of(("steady " + flags).split(" ", -1)));
    arguments.addAll(List.of(more));
    var out = new ByteArrayOutputStream();
    var err = new StringWriter();
    int exit =
        Main.run(
            new Invocation(
                InputStream.nullInputStream(), out, new PrintWriter(err), false, false, arguments));
    return new SteadyRun(exit, out.toString(StandardCharsets.UTF_8), err.toString());
  }

  static List<CSVRecord> rows(String csv) {
    try {
      return CSVFormat.DEFAULT
          .builder()
          .setHeader()
          .get()
          .parse(new StringReader(csv))
          .getRecords();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String cell(String column) {
    if (exit != 0) {
      throw new AssertionError(err);
    }
    return rows(out).get(0).get(column);
  }

  double number(String column) {
    return Double.parseDouble(cell(column));
  }
}
