package qtide.cli;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import qtide.cli.internal.commands.Commands;

/**
 * Holds the command to each release. A release's folder {@code stored} has files as its users kept
 * them, and never changes. Each file in {@code printed} is a {@link Transcript} of that release. To
 * correct a wrong result, change that one file, in a commit that says why.
 */
class ReleaseTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  /** Stands for a run time, which no two runs share. */
  private static final String ANY_TIME = "<seconds>";

  private static final Pattern NUMBER =
      Pattern.compile(ANY_TIME + "|-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  // Java's exp and log may differ in the last bit between versions and processors.
  private static final double RELATIVE_TOLERANCE = 1e-8;
  private static final double ABSOLUTE_TOLERANCE = 1e-12;

  static List<Path> releases() throws IOException {
    return Files.readAllLines(Path.of("../.ci/releases")).stream()
        .map(line -> RESOURCES.resolve("release-" + line.substring(0, line.indexOf(' '))))
        .toList();
  }

  static List<Path> transcripts() throws IOException {
    var all = new ArrayList<Path>();
    for (Path release : releases()) {
      try (Stream<Path> files = Files.list(release.resolve("printed"))) {
        files.sorted().forEach(all::add);
      }
    }
    return all;
  }

  @ParameterizedTest
  @MethodSource("transcripts")
  void printsWhatTheReleasePrinted(Path file, @TempDir Path scratch) throws IOException {
    Transcript was = Transcript.read(file);
    Transcript now = was.rerun(file.getParent().resolveSibling("stored"), scratch);
    Executable check =
        () -> {
          assertEquals(was.lines(Transcript.EXIT), now.lines(Transcript.EXIT));
          if (ReleasedPlan.isSearched(was)) {
            ReleasedPlan.check(was, now);
          } else {
            was.sections().forEach((section, lines) -> assertAgree(lines, now.lines(section)));
          }
        };
    assertAll(file + " now gives " + now.lines(Transcript.ERR), check);
  }

  @Test
  void aPlanMayNeitherCostMoreNorMissATarget() {
    Transcript was = plan("500,0.81");
    ReleasedPlan.check(was, plan("499,0.8"));
    assertThrows(AssertionError.class, () -> ReleasedPlan.check(was, plan("502,0.85")));
    assertThrows(AssertionError.class, () -> ReleasedPlan.check(was, plan("499,0.79")));
  }

  private static Transcript plan(String figures) {
    return new Transcript(
        "qtide staff day.csv --service-level 80%",
        Map.of(
            Transcript.OUT, List.of("start,end,agents,service_level", "08:00,08:30," + figures)));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyReleasedFlagExists(Path release) throws IOException {
    Map<String, CommandLine> commands = Commands.allCommands().getSubcommands();
    for (String line : Files.readAllLines(release.resolve("flags.txt"))) {
      String[] words = line.split(" ", 2);
      assertTrue(commands.get(words[0]).getCommandSpec().optionsMap().containsKey(words[1]), line);
    }
    assertTrue(commands.containsKey("completion"));
  }

  @Test
  void onlyRoundingAndRunTimesMayDiffer() {
    assertTrue(agree("a,0.1234567891,<seconds>", "a,0.1234567892,3.5"));
    assertFalse(agree("a,0.1234567891", "a,0.1234568891"));
    assertFalse(agree("a,1", "b,1"));
    assertFalse(agree("a,1", "a,1,2"));
    assertFalse(agree("08:00,1", "8:00,1"));
  }

  private static void assertAgree(List<String> expected, List<String> actual) {
    for (int i = 0; i < Math.min(expected.size(), actual.size()); i++) {
      assertTrue(
          agree(expected.get(i), actual.get(i)),
          "%nwas: %s%nnow: %s".formatted(expected.get(i), actual.get(i)));
    }
    assertEquals(expected.size(), actual.size(), String.join("\n", actual));
  }

  static boolean agree(String expected, String actual) {
    if (!List.of(NUMBER.split(expected, -1)).equals(List.of(NUMBER.split(actual, -1)))) {
      return false;
    }
    List<String> was = NUMBER.matcher(expected).results().map(MatchResult::group).toList();
    List<String> now = NUMBER.matcher(actual).results().map(MatchResult::group).toList();
    for (int i = 0; i < was.size(); i++) {
      if (!was.get(i).equals(ANY_TIME) && !sameNumber(was.get(i), now.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** Two whole numbers may be parts of a date or a time, so they must be spelled alike. */
  private static boolean sameNumber(String was, String now) {
    if ((was + now).matches("[-\\d]+")) {
      return was.equals(now);
    }
    double expected = Double.parseDouble(was);
    return Math.abs(Double.parseDouble(now) - expected)
        <= ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.abs(expected);
  }
}
