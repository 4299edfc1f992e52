package qtide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.cli.internal.output.TextFormat;

/** Runs what the README and the manual show, as from the repository's root. */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final String DATA = "$QTIDE_DATA";
  private static final Set<String> OUTPUT_FLAGS =
      Set.of("-o", "--report", "--series", "--detail", "--distribution", "--write-centre");
  private static final Pattern WORD = Pattern.compile("(?:[^\\s\"]|\"[^\"]*\")+");
  private static final Pattern BLOCK_OR_HEADING =
      Pattern.compile("^```(\\w*)\n(.*?)^```|^#", Pattern.DOTALL | Pattern.MULTILINE);

  /** Figures that a page quotes in its text, by the page and the start of their command. */
  private static final Map<String, Function<Qtide, String>> QUOTED =
      Map.of(
          "steady.md: ./qtide steady --calls 100 --interval 30m --aht 180s --agents 14",
          ManualTest::steadySentence,
          "staffing.md: ./qtide staff $QTIDE_DATA/reference/bank-day.csv",
          ManualTest::planRow,
          "accuracy.md: ./qtide compare profiles/examples/lingering/exp1.csv",
          ManualTest::firstExperimentRow);

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    Matcher block =
        Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(page));
    return block.results().map(found -> found.group(1)).toList();
  }

  /** A command of the manual, and the lines of its output that are shown after it. */
  private record Example(String command, List<String> shown) {}

  /**
   * A block with no language that follows commands in the same section is the last one's output.
   */
  private static List<Example> examples(Path page) throws IOException {
    var examples = new ArrayList<Example>();
    boolean followsCommand = false;
    for (MatchResult part : BLOCK_OR_HEADING.matcher(Files.readString(page)).results().toList()) {
      int before = examples.size();
      if ("sh".equals(part.group(1))) {
        part.group(2)
            .replace("\\\n", " ")
            .lines()
            .filter(line -> line.startsWith("./qtide "))
            .forEach(line -> examples.add(new Example(line, List.of())));
      } else if ("".equals(part.group(1)) && followsCommand) {
        String command = examples.get(before - 1).command();
        examples.set(before - 1, new Example(command, part.group(2).lines().toList()));
      }
      followsCommand = examples.size() > before;
    }
    return examples;
  }

  @TestFactory
  List<DynamicTest> everyCommandSucceedsAndPrintsWhatIsShown() throws IOException {
    var tests = new ArrayList<DynamicTest>();
    var unmatched = new HashSet<>(QUOTED.keySet());
    for (Path page : pages()) {
      var written = new HashMap<String, Path>();
      for (Example example : examples(page)) {
        String name = page.getFileName() + ": " + example.command();
        unmatched.removeIf(name::startsWith);
        tests.add(dynamicTest(name, () -> check(name, page, example, written)));
      }
    }
    assertEquals(Set.of(), unmatched, "the manual no longer has these commands");
    return tests;
  }

  private void check(String name, Path page, Example example, Map<String, Path> written)
      throws IOException {
    Qtide run = run(example.command(), written).succeeded();
    String printed = run.out() + run.err();
    List<String> rest = printed.lines().toList();
    for (String line : example.shown()) {
      int found = rest.indexOf(line);
      assertTrue(found >= 0, name + "\ndoes not print: " + line + "\nbut:\n" + run.err());
      rest = rest.subList(found + 1, rest.size());
    }
    String prose = Files.readString(page).replaceAll("\\s+", " ");
    for (var quoted : QUOTED.entrySet()) {
      if (name.startsWith(quoted.getKey())) {
        String figures = quoted.getValue().apply(run);
        assertTrue(prose.contains(figures), page + " should say: " + figures);
      }
    }
  }

  /** Skips a command whose input is a public data set that is absent, or was to be made from it. */
  private Qtide run(String command, Map<String, Path> written) throws IOException {
    var arguments = new ArrayList<String>();
    var absent = new ArrayList<String>();
    var spellings = new HashMap<String, String>();
    for (MatchResult match : WORD.matcher(command).results().skip(1).toList()) {
      String word = match.group().replace("\"", "");
      Path file =
          written.getOrDefault(
              word, ROOT.resolve(word.replace(DATA, System.getProperty("qtide.data", ""))));
      if (!arguments.isEmpty() && OUTPUT_FLAGS.contains(arguments.get(arguments.size() - 1))) {
        Path output = Files.createTempDirectory(folder, "run").resolve(Path.of(word).getFileName());
        written.put(word, output);
        arguments.add(output.toString());
      } else if (Files.isRegularFile(file)) {
        arguments.add(file.toString());
        spellings.put(file.toString(), word);
      } else if (word.startsWith(DATA) || written.containsKey(word)) {
        absent.add(word);
      } else {
        arguments.add(word);
      }
    }
    assumeTrue(absent.isEmpty(), "needs " + absent);
    Qtide run = Qtide.run("", arguments, false);
    String summary = run.err();
    for (var spelling : spellings.entrySet()) {
      summary = summary.replace(spelling.getKey(), spelling.getValue());
    }
    return new Qtide(run.exit(), run.out(), summary);
  }

  private static String steadySentence(Qtide run) {
    return String.format(
        Locale.ROOT,
        "answers %.1f%% within 20 s; %.1f%% of callers wait, and the mean wait is %.2f s",
        100 * run.numbers("service_level")[0],
        100 * run.numbers("p_wait")[0],
        run.numbers("asa")[0]);
  }

  private static String planRow(Qtide run) {
    Matcher cost =
        Pattern.compile("this plan: (\\S+) agent-hours, (\\d+) of .*; (\\S+) in all")
            .matcher(run.err());
    assertTrue(cost.find(), run.err());
    return String.format(
        Locale.ROOT,
        "| `staff` | %,.2f | %,.2f | %s |",
        Double.valueOf(cost.group(1)),
        Double.valueOf(cost.group(3)),
        cost.group(2));
  }

  /** The errors in percent, to two digits but at most two decimals, as the table has them. */
  private static String firstExperimentRow(Qtide run) {
    var row = new StringJoiner(" | ", "| 1 | ", " |");
    for (String quantity :
        List.of("mean_system", "mean_orbit", "var_system", "cov_system_orbit", "var_orbit")) {
      var cell = new StringJoiner(" / ");
      for (CSVRecord limit : Qtide.parse(run.out())) {
        if (limit.get("quantity").equals(quantity)) {
          double percent = 100 * Double.parseDouble(limit.get("relative_error"));
          cell.add(TextFormat.fixed(percent, percent >= 10 ? 0 : percent >= 1 ? 1 : 2));
        }
      }
      row.add(cell.toString());
    }
    return row.toString();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    Matcher link = Pattern.compile("\\]\\(([^)#:]+)[)#]").matcher(Files.readString(page));
    while (link.find()) {
      assertTrue(
          Files.exists(page.resolveSibling(link.group(1))), page + " links to " + link.group(1));
    }
  }

  @Test
  void theModelIsSolved() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("m.toml"), blocks(ROOT.resolve("docs/models.md"), "toml").get(0));
    assertEquals(20, Qtide.run("forecast --until 5 --model " + model).numbers("mean_queue").length);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void theJavaExamplePrintsWhatIsShown(int example) throws IOException, InterruptedException {
    Path page = ROOT.resolve("docs/api.md");
    Path source =
        Files.writeString(folder.resolve("Example.java"), blocks(page, "java").get(example));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Duser.language=en",
                "-Duser.country=US",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .directory(ROOT.toFile())
            .redirectErrorStream(true)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), printed);
    assertEquals(blocks(page, "text").get(example).lines().toList(), printed.lines().toList());
  }
}
