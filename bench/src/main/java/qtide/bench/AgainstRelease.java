package qtide.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whole processes, each beside the last release, which {@code bench/run} builds from history. */
final class AgainstRelease {
  /**
   * Each line has a name, how many times faster it should be, and a command. A word in capitals
   * stands for one of the inputs.
   */
  private static final String WORKLOADS =
"""
forecast, a day, exact       | 1   | forecast DAY CALLERS --method exact
forecast, a day, adjusted    | 1   | forecast DAY CALLERS --method adjusted
forecast, 164 days, adjusted | 1   | forecast STAFFED_DAYS CALLERS --method adjusted
simulate, a day              | 1   | forecast DAY CALLERS --method simulate --replications 1000
simulate to 0.003            | 4   | forecast DAY CALLERS --method simulate --precision 0.003
a model file, adjusted       | 1   | forecast EXPERIMENT --model MODEL --step 0.5 --method adjusted
a model file, exact          | 1   | forecast EXPERIMENT --model MODEL --step 0.5 --method exact
staff, a day                 | 1   | staff DAY CALLERS TARGET
staff, 164 days              | 4   | staff DAYS CALLERS TARGET
staff --volume-cv, a day     | 2.5 | staff DAY CALLERS TARGET --volume-cv 0.07
staff with skills            | 5   | staff SKILLS TARGET
schedule, a day              | 5   | schedule DAY SHIFTS TARGET
schedule, a week             | 5   | schedule WEEK SHIFTS TARGET
backtest, 64 days            | 4   | backtest DAYS CALLERS TARGET --last 64 --step 15m --shift-end finish
""";

  static final String RELEASE = System.getProperty("qtide.release", "");

  private static final String PRECISION = " --precision ";

  /** A workload is repeated for about this long, and the medians are compared. */
  private static final double SECONDS = 15;

  private static final int MOST_ROUNDS = 11;

  private AgainstRelease() {}

  private static Map<String, Object> inputs() throws IOException {
    return Map.of(
        "DAY",
        Inputs.day(),
        "DAYS",
        Inputs.days(),
        "WEEK",
        Inputs.week(),
        "STAFFED_DAYS",
        Inputs.staffedDays(164),
        "CALLERS",
        Processes.CALLERS.strip(),
        "TARGET",
        "--service-level 80%",
        "EXPERIMENT",
        Inputs.EXPERIMENT_4,
        "MODEL",
        Inputs.REDIAL_MODEL,
        "SKILLS",
        Planners.fiveQueues() + " --centre " + Planners.twelveGroups(),
        "SHIFTS",
        "--centre " + Inputs.shifts());
  }

  /** Times the workloads that have a word in their names. */
  static void report(String word) throws IOException, InterruptedException {
    Map<String, Object> inputs = inputs();
    for (String line : WORKLOADS.lines().toList()) {
      String[] parts = line.split("\\|", -1);
      if (parts[0].contains(word)) {
        compare(
            parts[0].strip(),
            Double.parseDouble(parts[1]),
            Stream.of(parts[2].split(" ", -1))
                .map(each -> inputs.getOrDefault(each, each).toString())
                .collect(Collectors.joining(" ")));
      }
    }
  }

  private static void compare(String name, double target, String arguments)
      throws IOException, InterruptedException {
    String[] commands = {"./qtide" + arguments, withEnoughReplications(RELEASE + arguments)};
    double[] seconds = new double[2];
    var costs = new ArrayList<String>();
    for (int i = 0; i < commands.length; i++) {
      seconds[i] = Processes.time(commands[i]);
      Files.readAllLines(Processes.SUMMARY).stream()
          .filter(line -> line.matches("this (plan|schedule).*"))
          .findFirst()
          .ifPresent(costs::add);
    }
    int rounds = (int) Math.min(MOST_ROUNDS, SECONDS / (seconds[0] + seconds[1]));
    if (rounds > 1) {
      seconds = Processes.medians(rounds | 1, commands);
    }
    Bench.ratio(name, seconds[0], "the last release", seconds[1], 1 / target);
    for (int i = 0; i < costs.size(); i++) {
      System.out.println((i == 0 ? "    now:  " : "    then: ") + costs.get(i));
    }
  }

  /** A release with no such flag gets the replications that reach the precision, by a pilot run. */
  private static String withEnoughReplications(String command)
      throws IOException, InterruptedException {
    int at = command.indexOf(PRECISION);
    if (at < 0) {
      return command;
    }
    String replicating = command.substring(0, at) + " --replications ";
    int pilot = 2000;
    Processes.time(replicating + pilot);
    double error = Arrays.stream(Processes.column("se_service_level")).max().orElseThrow();
    double wanted = Double.parseDouble(command.substring(at + PRECISION.length()));
    return replicating + Math.round(pilot * Math.pow(error / wanted, 2));
  }
}
