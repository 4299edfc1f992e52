package qtide.cli.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import qtide.cli.Qtide;

/** One run of a command with {@code --report}. */
record ReportRun(int exit, String out, String err, Path page) {
  static final String MONDAY = "../profiles/examples/monday.csv";

  /** Arrivals at rate 10 that each stay a mean of 1: the count is Poisson, of mean 10(1 - e^-t). */
  static final String IMMIGRATION_DEATH =
      """
      [states]
      alive = 0
      [[transitions]]
      name = "arrive"
      jump = { alive = 1 }
      rate = "10"
      [[transitions]]
      name = "leave"
      jump = { alive = -1 }
      rate = "alive"
      [outputs]
      doubled = "2 * alive"
      """;

  /** Splits {@code flags} at spaces, and takes each of {@code more} as one argument. */
  static ReportRun of(Path page, String flags, Object... more) {
    List<String> arguments = new ArrayList<>(List.of(flags.split(" ", -1)));
    for (Object argument : more) {
      arguments.add(argument.toString());
    }
    arguments.addAll(List.of("--report", page.toString()));
    Qtide run = Qtide.run("", arguments, false);
    return new ReportRun(run.exit(), run.out(), run.err(), page);
  }

  ReportRun succeeded() {
    assertEquals(0, exit, err);
    return this;
  }

  /** The figures inside the page. */
  JsonObject data() throws IOException {
    String html = Files.readString(page);
    String opening = "type=\"application/json\">";
    int start = html.indexOf(opening) + opening.length();
    return JsonParser.parseString(html.substring(start, html.indexOf("</script>", start)))
        .getAsJsonObject();
  }

  JsonObject firstQueue() throws IOException {
    return data().getAsJsonArray("queues").get(0).getAsJsonObject();
  }
}
