package qtide.cli.internal.output;

import static qtide.profiles.internal.sheet.Row.printable;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The lines for standard error: what was assumed, what came out, and what to beware of. */
public final class Summary {
  /** With many queues, further lines of one kind are counted and not shown. */
  private static final int MAX_LINES = 12;

  private final Set<String> assumptions = new LinkedHashSet<>();
  private final Set<String> findings = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> totals = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private int mostLines = MAX_LINES;

  /** For queues that are solved together, so that none can be asked for alone. */
  public void showEveryLine() {
    mostLines = Integer.MAX_VALUE;
  }

  public void assume(String line) {
    assumptions.add(line);
  }

  public void find(Optional<String> queue, String line) {
    findings.add(named(queue, line));
  }

  /** A line on all queues together, which is always shown. */
  public void total(String line) {
    totals.add(line);
  }

  public void warn(Optional<String> queue, List<String> lines) {
    for (String line : lines) {
      warnings.add("warning: " + named(queue, line));
    }
  }

  /** Reports something that makes the command exit with 1. */
  public void fail(Optional<String> queue, String line) {
    failures.add("qtide: " + named(queue, line));
  }

  public List<String> assumptions() {
    return List.copyOf(assumptions);
  }

  public List<String> failures() {
    return List.copyOf(failures);
  }

  private static String named(Optional<String> queue, String line) {
    return queue.isPresent() ? "queue \"" + queue.get() + "\": " + line : line;
  }

  /** Prints everything, and returns the exit code. */
  public int print(PrintWriter err) {
    print(assumptions, Integer.MAX_VALUE, err);
    print(findings, mostLines, err);
    print(totals, Integer.MAX_VALUE, err);
    print(warnings, mostLines, err);
    print(failures, Integer.MAX_VALUE, err);
    return failures.isEmpty() ? ExitCode.OK : ExitCode.FAILED;
  }

  private static void print(Collection<String> lines, int most, PrintWriter err) {
    int shown = 0;
    for (String line : lines) {
      if (shown++ == most) {
        err.println(
            "(and " + (lines.size() - most) + " more such lines; --queue NAME shows one queue's)");
        return;
      }
      err.println(printable(line));
    }
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
