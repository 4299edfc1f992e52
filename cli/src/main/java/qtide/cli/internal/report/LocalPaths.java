package qtide.cli.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts the full paths of a command down to file names, because a page gets mailed. */
record LocalPaths(List<String> paths) {
  /** An argument, or a flag's value, that starts at the root of a disk or a share. */
  private static final Pattern FULL =
      Pattern.compile("(?:--?[\\w-]+=|-o)?((?:/|\\\\\\\\|[A-Za-z]:[/\\\\]).+)", Pattern.DOTALL);

  static LocalPaths in(List<String> arguments) {
    return new LocalPaths(
        arguments.stream()
            .map(FULL::matcher)
            .filter(Matcher::matches)
            .map(argument -> argument.group(1))
            .sorted(Comparator.comparing(String::length).reversed())
            .toList());
  }

  List<String> cut(List<String> lines) {
    return lines.stream().map(this::cut).toList();
  }

  private String cut(String line) {
    String rest = line;
    for (String path : paths) {
      rest =
          rest.replace(
              path, path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1));
    }
    return rest;
  }
}
