package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import qtide.cli.Qtide;
import qtide.planning.Method;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.steady.SteadyMethod;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.ProfileReader;
import qtide.profiles.ReadOptions;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Rule;

/**
 * Every rule by every method and command, with and without skills. A cell agrees with the simulator
 * or is refused by name. Rules and methods come from their enums, so a new one joins by itself.
 */
@Execution(ExecutionMode.CONCURRENT) // The longest class would otherwise end on one core.
class RuleTableTest {
  private static final String BASE =
      """
      aht = '4m'
      patience = '4m'
      answer_within = '90s'
      short_abandon = '90s'
      shift_end = 'interrupt'
      redial_probability = 0
      redial_time = '4m'
      service_level = '70%'
      """;
  private static final String SKILLS =
      "[[groups]]\nname = 'x'\nserves = ['a']\n[[groups]]\nname = 'y'\nserves = ['b', 'a']\n";
  private static final String SHIFTS = "[[shifts]]\nname = 's'\nlength = '10m'\n";

  /** Clear overload, where every method holds, with a drop in staffing and a closed time. */
  private static final String BUSY =
      "start,end,calls,agents\n09:00,09:10,200,50\n09:10,09:12,40,25\n09:30,09:32,40,25\n";

  private static final String BUSY_QUEUES =
      "queue,start,end,calls\na,09:00,09:10,100\nb,09:00,09:10,40\n";
  private static final String BUSY_GROUPS =
      "group,start,end,agents\nx,09:00,09:10,20\ny,09:00,09:10,20\n";

  private static final List<String> FIGURES =
      List.of("mean_system", "var_system", "abandoned", "service_level");

  /** Values that are tried for a key, beside the words of its help. */
  private static final List<String> VALUES =
      List.of("0.3", "3", "60", "1m", "erlang:k=2,mean=4m", "deterministic:mean=4m");

  /** How near every approximation has the mean in system. */
  private static final double CLOSE = 0.15;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** The centre file with a rule on, by the first value that leaves the busy day its overload. */
  private String centre(Rule rule) throws IOException {
    CentreKey key = CentreKey.valueOf(rule.key().toUpperCase(Locale.ROOT).replace('-', '_'));

    for (String value :
        Stream.concat(VALUES.stream(), Stream.of(key.help().split("[ ,:.]+"))).toList()) {
      String text =
          key.label()
              + " = '"
              + value
              + "'\n"
              + BASE.replaceFirst("(?m)^" + key.label() + " .*\n", "");
      try {
        Centre centre = read(text);
        if (rule.holdsIn(centre) && centre.lines() > 50 && centre.arrivalScv() >= 1) {
          return text;
        }
      } catch (InputException e) {
        // This value is not of the key's kind.
      }
    }
    throw new AssertionError("no value turns on " + rule);
  }

  private Centre read(String centre) throws IOException {
    Profile profile =
        ProfileReader.read(write("probe.csv", BUSY), ReadOptions.defaults()).profiles().get(0);
    return CentreSettings.read(write("probe.toml", centre)).centre(profile);
  }

  private Qtide run(String command, String profile, String centre, String flags)
      throws IOException {
    return Qtide.pipe(
        profile, command + " - --threads 1 --centre " + write("centre.toml", centre) + flags);
  }

  /** Whether a run was refused, which it must be by the name of the rule or of the groups. */
  private static boolean isRefused(Qtide run, Rule rule, boolean hasSkills) {
    assertTrue(
        run.exit() == 0
            || run.err().contains("--" + rule.key())
            || (hasSkills && run.err().contains("[[groups]]")),
        run.err());
    return run.exit() != 0;
  }

  private static double figure(Qtide run, String column, int row) {
    String text = run.succeeded().texts(column).get(row);
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }

  private Qtide busy(String centre, Method method) throws IOException {
    return run("forecast", BUSY, centre, " --replications 600 --method " + method.label());
  }

  /** A method that ignored a rule would not move with the simulator where the rule matters most. */
  @ParameterizedTest
  @EnumSource(Rule.class)
  void aForecastMovesAsTheSimulatorDoes(Rule rule) throws IOException {
    String centre = centre(rule);
    Qtide with = busy(centre, Method.SIMULATE);
    Qtide without = busy(BASE, Method.SIMULATE);
    for (Method method : Method.values()) {
      Qtide own = busy(centre, method);
      if (isRefused(own, rule, false)) {
        continue;
      }
      Qtide plain = busy(BASE, method);
      double strongest = 0;
      double missed = 0;
      for (int row = 0; row < 3; row++) {
        assertEquals(
            1,
            figure(own, "mean_system", row) / figure(with, "mean_system", row),
            CLOSE,
            method + " in row " + row);
        for (String column : FIGURES) {
          double change = figure(with, column, row) - figure(without, column, row);
          double followed = figure(own, column, row) - figure(plain, column, row);
          double errors =
              Math.abs(change)
                  / Math.hypot(
                      figure(with, "se_" + column, row), figure(without, "se_" + column, row));
          if (errors > strongest && !Double.isNaN(followed)) {
            strongest = errors;
            missed = Math.abs(followed / change - 1);
          }
        }
      }
      // A fluid has no noise for a rule to change, and says so.
      if (!own.err().contains("--" + rule.key() + " changes nothing")) {
        assertTrue(strongest > 6, rule + " hardly matters here: " + strongest);
        assertTrue(missed < 0.5, method + " misses " + missed + " of the change");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void aForecastWithSkillsAgreesWithTheSimulator(Rule rule) throws IOException {
    String centre = centre(rule) + SKILLS;
    String flags =
        " --replications 300 --staffing " + write("groups.csv", BUSY_GROUPS) + " --method ";
    Qtide simulated = run("forecast", BUSY_QUEUES, centre, " --seed 7" + flags + "simulate");
    for (Method method : Method.values()) {
      Qtide own = run("forecast", BUSY_QUEUES, centre, flags + method.label());
      for (int row = 0; row < 2 && !isRefused(own, rule, true); row++) {
        assertEquals(
            figure(simulated, "service_level", row),
            figure(own, "service_level", row),
            0.002 + 6 * figure(simulated, "se_service_level", row));
      }
    }
  }

  static Stream<Arguments> rulesWithAndWithoutSkills() {
    return Stream.of(Rule.values())
        .flatMap(rule -> Stream.of(Arguments.of(rule, false), Arguments.of(rule, true)));
  }

  /** A plan holds in a forecast by its own method, which the tests above tie to the simulator. */
  @ParameterizedTest
  @MethodSource("rulesWithAndWithoutSkills")
  void aPlanAndAScheduleHoldUnderTheRule(Rule rule, boolean hasSkills) throws IOException {
    String centre = centre(rule) + (hasSkills ? SKILLS : "") + SHIFTS;
    String day =
        hasSkills
            ? "queue,start,end,calls\na,09:00,09:10,3\nb,09:00,09:10,1\n"
            : "start,end,calls\n09:00,09:10,4\n";
    Path plan = folder.resolve("plan.csv");
    for (String command : List.of("staff", "schedule")) {
      var methods = new ArrayDeque<>(List.of(Method.values()));
      while (!methods.isEmpty()) {
        String flags = " --method " + methods.remove().label();
        Qtide planned =
            run(
                command,
                day,
                centre,
                flags + (command.equals("staff") ? " -o " : " --effort 0.01 --detail ") + plan);
        // Where auto has just simulated, the simulator would repeat that very run.
        methods.removeIf(
            other -> other == Method.SIMULATE && planned.err().contains("method simulate:"));
        if (!isRefused(planned, rule, hasSkills)) {
          Qtide again = run("forecast", day, centre, flags + " --seed 9 --staffing " + plan);
          assertTrue(
              Arrays.stream(again.numbers("service_level")).allMatch(level -> level >= 0.69),
              command + flags + "\n" + again.out());
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("rulesWithAndWithoutSkills")
  void aBacktestDeliversItsPromiseOrWarns(Rule rule, boolean hasSkills) throws IOException {
    String centre = centre(rule) + (hasSkills ? SKILLS : "");
    var history = new StringBuilder("queue,start,end,calls\n");
    for (int row = 0; row < (hasSkills ? 30 : 15); row++) {
      LocalDate date = LocalDate.of(2026, 3, 2).plusDays(row % 15);
      history.append((row < 15 ? "a," : "b,") + date + " 09:00," + date + " 09:10,3\n");
    }
    for (Method method : Method.values()) {
      Qtide test =
          run("backtest", history.toString(), centre, " --last 1 --method " + method.label());
      // Counts that are replayed vary less than a forecast's, so they do somewhat better.
      // A forecast of volumes is uncertain, which is a rule too.
      if (!isRefused(
              test, test.err().contains(" follow --volume-cv") ? Rule.VOLUME_CV : rule, hasSkills)
          && !test.err().contains("the promise has a warning")) {
        assertEquals(
            figure(test, "promised", 0) + 0.08, figure(test, "delivered", 0), 0.12, method.label());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void aSteadyStateAndAComparisonAgreeWithTheSimulator(Rule rule) throws IOException {
    String centre = centre(rule);
    // The callers who join the queue overload the servers by a tenth.
    long agents = Math.round(73 * (1 - read(centre).balk()) / read(centre).serversPerAgent().max());
    String steady =
        "steady --calls 200 --interval 10m --agents "
            + agents
            + " --replications 2 --threads 1 --centre "
            + write("steady.toml", centre.replace("service_level = '70%'\n", ""))
            + " --method ";
    Qtide simulated = Qtide.run(steady + "simulate");
    for (SteadyMethod method : SteadyMethod.values()) {
      Qtide own = Qtide.run(steady + method.label());
      if (method != SteadyMethod.SIMULATE && !isRefused(own, rule, false)) {
        assertEquals(
            figure(simulated, "abandon_rate", 0),
            figure(own, "abandon_rate", 0),
            0.03,
            method.label());
      }
    }
    Qtide limits = run("compare", BUSY, centre, " --against simulate --replications 600");
    for (int row = 0; row < 3; row++) {
      assertEquals(0, figure(limits, "relative_error", row), CLOSE, limits.out());
    }
    assertTrue(isRefused(run("compare", BUSY_QUEUES, centre + SKILLS, " --agents 5"), rule, true));
  }

  /** A setting of a centre that no rule names would pass every engine unseen. */
  @Test
  void everySettingOfACentreIsARule() {
    Set<String> keys =
        Stream.of(Rule.values())
            .map(rule -> rule.key().replace("-", ""))
            .collect(Collectors.toSet());
    // The time for a short abandon belongs to the rule that counts them.
    List<String> unnamed =
        Stream.of(Centre.Builder.class.getMethods())
            .filter(method -> method.getReturnType() == Centre.Builder.class)
            .map(method -> method.getName().toLowerCase(Locale.ROOT))
            .filter(name -> !keys.contains(name))
            .toList();
    assertEquals(List.of("shortabandon"), unnamed);
  }
}
