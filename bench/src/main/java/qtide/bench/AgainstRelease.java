package qtide.bench;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whole processes, each beside the last release, which {@code bench/run} builds from history. */
final class AgainstRelease {
  /** Each line has a name and a command. A word in capitals stands for one of the inputs. */
  private static final String WORKLOADS =
      """
      forecast, a day, exact       | forecast DAY CALLERS --method exact
      forecast, a day, adjusted    | forecast DAY CALLERS --method adjusted
      forecast, 164 days, adjusted | forecast STAFFED_DAYS CALLERS --method adjusted
      simulate, a day              | forecast DAY CALLERS --method simulate --replications 1000
      a model file, adjusted       | forecast EXPERIMENT --model MODEL --step 0.5 --method adjusted
      a model file, exact          | forecast EXPERIMENT --model MODEL --step 0.5 --method exact
      staff, a day                 | staff DAY CALLERS TARGET
      staff --volume-cv, a day     | staff DAY CALLERS TARGET --volume-cv 0.07
      staff with skills, a day     | staff SKILLS
      schedule, a day              | schedule DAY SHIFTS TARGET
      backtest, 10 days            | backtest DAYS CALLERS TARGET --last 10 --step 15m
      """;

  /** A workload is repeated for about this long, and the medians are compared. */
  private static final double SECONDS = 30;

  private static final int MOST_ROUNDS = 11;

  private AgainstRelease() {}

  private static Map<String, Object> inputs() throws IOException {
    String skills = "profiles/examples/skills/";
    return Map.of(
        "DAY",
        Inputs.day(),
        "DAYS",
        Inputs.days(),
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
        skills + "day.csv --centre " + skills + "centre.toml",
        "SHIFTS",
        "--centre " + Inputs.shifts());
  }

  /** Times the workloads that have a word in their names. */
  static void report(String word) throws IOException, InterruptedException {
    Map<String, Object> inputs = inputs();
    for (String line : WORKLOADS.lines().toList()) {
      String name = line.substring(0, line.indexOf('|')).strip();
      if (name.contains(word)) {
        compare(
            name,
            Stream.of(line.substring(line.indexOf('|') + 1).split(" ", -1))
                .map(each -> inputs.getOrDefault(each, each).toString())
                .collect(Collectors.joining(" ")));
      }
    }
  }

  private static void compare(String name, String arguments)
      throws IOException, InterruptedException {
    String[] commands = {"./qtide" + arguments, System.getProperty("qtide.release") + arguments};
    double[] seconds = Processes.medians(1, commands);
    int rounds = (int) Math.min(MOST_ROUNDS, SECONDS / (seconds[0] + seconds[1]));
    if (rounds > 1) {
      seconds = Processes.medians(rounds | 1, commands);
    }
    Bench.ratio(name, seconds[0], "the last release", seconds[1]);
  }
}
