package qtide.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.csv.CSVRecord;

/**
 * A command line and what it gave. Its text is the line, and then sections that each start with a
 * heading such as {@code --- exit code}.
 *
 * @param command the command line, whose words are separated by single spaces
 * @param sections the lines under each heading
 */
record Transcript(String command, Map<String, List<String>> sections) {
  static final String EXIT = "exit code";
  static final String OUT = "standard output";
  static final String ERR = "standard error";

  /** The file that the command line names {@code written.csv} or {@code written.toml}. */
  static final String WRITTEN = "written file";

  private static final String HEADING = "--- ";

  static Transcript read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    var sections = new LinkedHashMap<String, List<String>>();
    var section = new ArrayList<String>();
    for (String line : lines.subList(1, lines.size())) {
      if (line.startsWith(HEADING)) {
        section = new ArrayList<>();
        sections.put(line.substring(HEADING.length()), section);
      } else {
        section.add(line);
      }
    }
    return new Transcript(lines.get(0), sections);
  }

  /** Runs the command again, on the files in one folder, and lets it write in another. */
  Transcript rerun(Path stored, Path scratch) throws IOException {
    var arguments = new ArrayList<String>();
    Path written = scratch.resolve("none");
    for (String word : words().subList(1, words().size())) {
      if (word.startsWith("written.")) {
        written = scratch.resolve(word);
        arguments.add(written.toString());
      } else {
        boolean isFile = word.matches("[\\w-]+\\.(csv|xlsx|toml|txt)");
        arguments.add(isFile ? stored.resolve(word).toString() : word);
      }
    }
    Qtide run = Qtide.run("", arguments, false);
    Function<String, List<String>> lines =
        text -> text.replace(stored + File.separator, "").lines().toList();
    return new Transcript(
        command,
        Map.of(
            EXIT, List.of(String.valueOf(run.exit())),
            OUT, lines.apply(run.out()),
            ERR, lines.apply(run.err()),
            WRITTEN, lines.apply(Files.exists(written) ? Files.readString(written) : "")));
  }

  List<String> words() {
    return List.of(command.split(" "));
  }

  List<String> lines(String section) {
    return sections.getOrDefault(section, List.of());
  }

  List<CSVRecord> rows(String section) {
    return Qtide.parse(String.join("\n", lines(section)));
  }
}
