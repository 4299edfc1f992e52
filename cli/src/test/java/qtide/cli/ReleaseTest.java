package qtide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import qtide.cli.internal.commands.Commands;

/**
 * Holds the command to release 0.1.0. The folder {@code stored} has files as its users kept them,
 * and never changes. Each file in {@code printed} has a command line and what that release printed
 * for it. To correct a wrong result, change that one file, in a commit that says why.
 */
class ReleaseTest {
  private static final Path RELEASE = Path.of("src/test/resources/release-0.1.0");
  private static final Path STORED = RELEASE.resolve("stored");

  /** Stands for a run time, which no two runs share. */
  private static final String ANY_TIME = "<seconds>";

  private static final Pattern NUMBER =
      Pattern.compile(ANY_TIME + "|-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  // Java's exp and log may differ in the last bit between versions and processors.
  private static final double RELATIVE_TOLERANCE = 1e-8;
  private static final double ABSOLUTE_TOLERANCE = 1e-12;

  static List<String> cases() throws IOException {
    try (Stream<Path> files = Files.list(RELEASE.resolve("printed"))) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void printsWhatTheReleasePrinted(String name) throws IOException {
    List<String> expected = Files.readAllLines(RELEASE.resolve("printed").resolve(name));
    List<String> actual = transcript(expected.get(0));
    for (int i = 0; i < Math.min(expected.size(), actual.size()); i++) {
      assertTrue(
          agree(expected.get(i), actual.get(i)),
          "%s line %d%nwas: %s%nnow: %s".formatted(name, i + 1, expected.get(i), actual.get(i)));
    }
    assertEquals(expected.size(), actual.size(), name + " is now\n" + String.join("\n", actual));
  }

  @Test
  void everyReleasedFlagExists() throws IOException {
    Map<String, CommandLine> commands = Commands.allCommands().getSubcommands();
    for (String line : Files.readAllLines(RELEASE.resolve("flags.txt"))) {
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

  private static List<String> transcript(String command) {
    List<String> arguments =
        Stream.of(command.split(" ")).skip(1).map(ReleaseTest::located).toList();
    Qtide run = Qtide.run("", arguments, false);
    return "%s\n--- exit code\n%d\n--- standard output\n%s--- standard error\n%s"
        .formatted(command, run.exit(), run.out(), run.err())
        .replace(STORED + File.separator, "")
        .lines()
        .toList();
  }

  private static String located(String word) {
    return word.matches("[\\w-]+\\.(csv|xlsx|toml)") ? STORED.resolve(word).toString() : word;
  }

  private static boolean agree(String expected, String actual) {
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
