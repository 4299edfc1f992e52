package qtide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs what the README and the manual show, as from the repository's root. */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Set<String> OUTPUT_FLAGS = Set.of("-o", "--report", "--series");
  private static final Pattern WORD = Pattern.compile("(?:[^\\s\"]|\"[^\"]*\")+");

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

  @ParameterizedTest
  @MethodSource("pages")
  void everyCommandSucceedsAndEveryLinkLeadsSomewhere(Path page) throws IOException {
    var written = new HashMap<String, Path>();
    for (String block : blocks(page, "sh")) {
      for (String line :
          block.replace("\\\n", " ").lines().filter(text -> text.startsWith("./qtide ")).toList()) {
        run(
            WORD.matcher(line)
                .results()
                .skip(1)
                .map(word -> word.group().replace("\"", ""))
                .toList(),
            written);
      }
    }
    Matcher link = Pattern.compile("\\]\\(([^)#:]+)[)#]").matcher(Files.readString(page));
    while (link.find()) {
      assertTrue(
          Files.exists(page.resolveSibling(link.group(1))), page + " links to " + link.group(1));
    }
  }

  /** Skips a command whose input is shared data that is absent, or was to be made from it. */
  private void run(List<String> words, Map<String, Path> written) {
    var arguments = new ArrayList<String>();
    boolean hasInputs = true;
    for (String word : words) {
      Path file = written.getOrDefault(word, ROOT.resolve(word));
      if (!arguments.isEmpty() && OUTPUT_FLAGS.contains(arguments.get(arguments.size() - 1))) {
        written.put(word, folder.resolve(Path.of(word).getFileName()));
        arguments.add(written.get(word).toString());
      } else {
        hasInputs &=
            Files.exists(file) || !(word.startsWith("../shared") || written.containsKey(word));
        arguments.add(Files.isRegularFile(file) ? file.toString() : word);
      }
    }
    if (hasInputs) {
      Qtide run = Qtide.run("", arguments, false);
      assertEquals(0, run.exit(), words + "\n" + run.err());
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
