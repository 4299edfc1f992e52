package qtide.planning.skills;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.centre.CentreSettings;
import qtide.planning.centre.SkillSettings;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ProfileReader;
import qtide.profiles.ReadOptions;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

class NetworkTest {
  private static final Path REFERENCE =
      Path.of(System.getProperty("qtide.data", ""), "reference", "networks");

  private static final String DAY = "queue,start,calls\na,09:00,12\na,09:30,18\na,10:00,9\n";

  /** Callers come back to a at once and by way of a delay, and some hang up at b. */
  private static final String LOOP =
      """
      answer_within = "3m"
      stay_within = "30m"
      [[calls]]
      name = "a"
      aht = "4m"
      then = { a = "10%", b = "50%" }
      [[calls]]
      name = "b"
      aht = "6m"
      patience = "15m"
      then = { lab = "30%" }
      [[calls]]
      name = "lab"
      aht = "10m"
      agents = "ample"
      then = { a = "100%" }
      """;

  private static final Piecewise AGENTS =
      Piecewise.steps(new double[] {0, 34_200, 36_000}, new double[] {3, 4, 2});

  @TempDir Path folder;

  private SkillSettings settings;
  private List<Profile> profiles;

  private SkillCentre read(Path day, Path centre) {
    profiles = ProfileReader.read(day, ReadOptions.defaults()).profiles();
    settings = CentreSettings.read(centre).skills(profiles);
    return settings.centre(profiles, Profile::grid);
  }

  private SkillCentre read(String day, String centre) throws IOException {
    return read(
        Files.writeString(folder.resolve("day.csv"), day),
        Files.writeString(folder.resolve("centre.toml"), centre));
  }

  private static Forecaster by(Method method) {
    return Forecaster.using(method)
        .withAxis(TimeAxis.TIME_OF_DAY)
        .withThreads(1)
        .withReplications(method == Method.SIMULATE ? 3000 : 20);
  }

  @ParameterizedTest
  @EnumSource(names = {"MARGINAL", "SIMULATE"})
  void flowBalancesAtEveryStation(Method method) throws IOException {
    SkillCentre centre = read(DAY, LOOP).withAgents(group -> AGENTS);
    SkillForecast day = SkillForecast.of(by(method), centre);
    for (CallType type : centre.calls()) {
      double came = day.queue(type.name()).total(Measure.CALLS);
      for (CallType from : centre.calls()) {
        came +=
            from.then().getOrDefault(type.name(), 0.0)
                * day.queue(from.name()).figures().all().get(Count.ANSWERED);
      }
      IntervalTotals own = day.queue(type.name()).figures().all();
      assertEquals(
          came,
          own.get(Count.OFFERED),
          (method == Method.SIMULATE ? 0.02 : 1e-4) * came,
          type.name());
      assertEquals(
          own.get(Count.OFFERED),
          own.get(Count.ANSWERED) + own.get(Count.ABANDONED),
          1e-4 * came,
          type.name());
    }
  }

  /** By Little's law, since a stay is made of waits and services. */
  @Test
  void theStaysAddUpToTheTimeAtTheStations() throws IOException {
    SkillCentre centre =
        read(DAY, "shift_end = 'interrupt'\n" + LOOP).withAgents(group -> Piecewise.constant(3));
    SkillForecast day = SkillForecast.of(by(Method.MARGINAL), centre);
    double time = 0;
    for (CallType type : centre.calls()) {
      IntervalTotals own = day.queue(type.name()).figures().all();
      time +=
          own.get(Count.QUEUE_TIME)
              + own.get(Count.ANSWERED) * type.centre().queue().meanHandleTime().max();
    }
    assertEquals(time / 39, day.together().stay(), 0.005 * time / 39);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "shift_end = 'interrupt'",
        "volume_cv = 0.2",
        "closed = 'wait'",
        "availability = 0.8",
        "concurrency = 2",
        "service_level_rule = 'answered'",
        "service_level_rule = 'exclude-short'"
      })
  void theChainFollowsTheRulesThatItClaims(String rule) throws IOException {
    SkillCentre centre =
        read(
                "queue,start,end,calls\na,09:00,09:30,14\na,09:30,10:00,24\na,10:15,10:45,9\n",
                rule + "\n" + LOOP)
            .withAgents(group -> AGENTS);
    SkillForecast chain = SkillForecast.of(by(Method.MARGINAL).withTolerance(1e-4), centre);
    SkillForecast simulated = SkillForecast.of(by(Method.SIMULATE), centre);
    for (String name : List.of("a", "b")) {
      for (Measure measure :
          List.of(Measure.VISITS, Measure.MEAN_SYSTEM, Measure.SERVICE_LEVEL, Measure.STAY)) {
        for (int i = 0; i < 3 && (name.equals("a") || measure != Measure.STAY); i++) {
          double expected = simulated.queue(name).get(measure, i);
          assertEquals(
              expected,
              chain.queue(name).get(measure, i),
              4 * simulated.queue(name).standardError(measure, i) + 0.02 * expected,
              name + " " + measure + " " + i);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "balk = 0.3; balk",
        "lines = 4; lines",
        "arrival_scv = 2; arrival",
        "patience = 'erlang:k=2,mean=9m'; patience"
      })
  void otherRulesAreRefusedByNameOrSimulated(String rule, String name) throws IOException {
    SkillCentre centre = read(DAY, rule + "\n" + LOOP).withAgents(group -> AGENTS);
    String refusal =
        assertThrows(InputException.class, () -> SkillForecast.of(by(Method.MARGINAL), centre))
            .getMessage();
    assertTrue(refusal.contains(name), refusal);
    assertEquals("simulate", SkillForecast.of(by(Method.AUTO), centre).together().method());
  }

  @Test
  void withNoRoutesItIsTheSeparateQueues() throws IOException {
    SkillCentre centre =
        read(
                DAY + "b,09:00,5\nb,09:30,9\nb,10:00,7\n",
                LOOP.substring(0, LOOP.lastIndexOf("[[calls]]")).replaceAll("then.*", ""))
            .withAgents(group -> AGENTS);
    assertTrue(centre.isNetwork());
    SkillForecast together = SkillForecast.of(by(Method.EXACT), centre);
    for (CallType type : centre.calls()) {
      Forecast alone =
          by(Method.EXACT)
              .answeringWithin(180)
              .forecast(centre.withAllItsAgents(type), type.hours());
      for (Measure measure :
          EnumSet.of(
              Measure.MEAN_SYSTEM,
              Measure.VAR_SYSTEM,
              Measure.SERVICE_LEVEL,
              Measure.ABANDONED,
              Measure.OVERTIME)) {
        for (int i = 0; i < 3; i++) {
          assertEquals(
              alone.get(measure, i),
              together.queue(type.name()).get(measure, i),
              1e-6,
              type.name() + " " + measure);
        }
      }
    }
  }

  /** Each station is then M/M/1 or a delay, at the flow of the traffic equations. */
  @Test
  void atRestItIsJacksons() throws IOException {
    SkillCentre centre =
        read("queue,start,calls\na,09:00,6\na,10:00,6\n", LOOP.replace("patience = \"15m\"", ""))
            .withAgents(group -> Piecewise.constant(1))
            .withEachQueue(
                queue -> queue.withEach(function -> Piecewise.constant(function.at(32_400))));
    SkillForecast rest = SkillForecast.of(by(Method.MARGINAL).startingSteady(), centre);
    double flow = 6 / (1 - 0.1 - 0.5 * 0.3);
    double present = 0.15 * flow * 10 / 60;
    assertEquals(present, rest.queue("lab").get(Measure.MEAN_SYSTEM, 0), 1e-5);
    for (var station : Map.of("a", List.of(flow, 4.0), "b", List.of(flow / 2, 6.0)).entrySet()) {
      Forecast own = rest.queue(station.getKey());
      double minutes = station.getValue().get(1);
      double busy = station.getValue().get(0) * minutes / 60;
      assertEquals(station.getValue().get(0), own.get(Measure.VISITS, 0), 1e-4);
      assertEquals(busy / (1 - busy), own.get(Measure.MEAN_SYSTEM, 0), 1e-4);
      assertEquals(
          1 - busy * Math.exp(-(1 - busy) * 3 / minutes), own.get(Measure.SERVICE_LEVEL, 0), 1e-4);
      present += busy / (1 - busy);
    }
    assertEquals(present / 6 * 3600, rest.queue("a").get(Measure.STAY, 1), 0.1);
  }

  /** One agent does both steps, the second first, so each caller is one M/E2/1 service. */
  @Test
  void aGroupCanServeSeveralStations() throws IOException {
    SkillCentre centre =
        read(
                "queue,start,end,calls\na,00:00,20:00,300\n",
                """
                aht = "1m"
                [[calls]]
                name = "a"
                then = { b = 1 }
                [[calls]]
                name = "b"
                [[groups]]
                name = "all"
                serves = ["b", "a"]
                """)
            .withAgents(group -> Piecewise.constant(1));
    Forecast day = SkillForecast.of(by(Method.AUTO).withReplications(400), centre).queue("a");
    assertEquals(120 + 90, day.stay(), 4 * day.standardError(Measure.STAY, 0) + 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "b = \"50%\"; b = \"95%\"; line 6: the shares who go on from \"a\" add up to 105%",
        "lab = \"30%\"; lob = \"30%\"; line 11: unknown queue \"lob\"",
        "{ a = \"100%\" }; { lab = 1 }; line 16: nobody can ever leave \"lab\"",
        "\"ample\"; 3; line 15: a queue's agents can only be \"ample\""
      },
      quoteCharacter = '`')
  void faultsNameTheirLine(String good, String bad, String message) {
    String said =
        assertThrows(InputException.class, () -> read(DAY, LOOP.replace(good, bad))).getMessage();
    assertTrue(said.contains(message), said);
  }

  @Test
  void aStationHasNoCallsBeforeItsFirstRow() throws IOException {
    SkillCentre centre = read(DAY + "b,09:30,5\nb,10:00,2\n", LOOP).withAgents(group -> AGENTS);
    assertEquals(
        7, SkillForecast.of(by(Method.AUTO), centre).queue("b").total(Measure.CALLS), 1e-9);
  }

  @Test
  void tooManyStationsAreRefused() {
    String more =
        IntStream.range(0, SkillCentre.MOST_STATIONS)
            .mapToObj(k -> "[[calls]]\nname = 'x" + k + "'\n")
            .collect(Collectors.joining());
    assertTrue(
        assertThrows(InputException.class, () -> read(DAY, LOOP + more))
            .getMessage()
            .contains("at most 50 stations"));
  }

  @Test
  void aPlanHoldsInASimulation() throws IOException {
    SkillCentre centre = read(DAY, "service_level = 0.8\n" + LOOP);
    SkillPlan plan = settings.planner(by(Method.AUTO)).search(centre);
    assertTrue(plan.meetsTargets() && plan.bottleneck().isEmpty());
    SkillForecast fresh = SkillForecast.of(by(Method.SIMULATE), plan.forecast().centre());
    for (String name : List.of("a", "b")) {
      for (int i = 0; i < 3; i++) {
        double level = fresh.queue(name).get(Measure.SERVICE_LEVEL, i);
        assertTrue(level > 0.78 && level < 0.99, name + " " + level);
      }
    }
  }

  @Test
  void aStationThatIsSeldomVisitedIsStaffedToo() throws IOException {
    SkillCentre centre = read(DAY, "service_level = 0.8\n" + LOOP.replace("50%", "0.3%"));
    Forecast b = settings.planner(by(Method.AUTO)).search(centre).forecast().queue("b");
    for (int i = 0; i < 3; i++) {
      assertTrue(b.get(Measure.VISITS, i) < 0.1 && b.get(Measure.SERVICE_LEVEL, i) >= 0.8);
    }
  }

  @Test
  void aCapOnAllStationsHolds() throws IOException {
    SkillCentre centre = read(DAY, "service_level = 0.8\nmax_agents = 3\n" + LOOP);
    SkillPlan plan = settings.planner(by(Method.AUTO)).search(centre);
    for (int i = 0; i < 3; i++) {
      assertTrue(plan.forecast().agents("a", i) + plan.forecast().agents("b", i) <= 3);
    }
    assertTrue(plan.bottleneck().isPresent());
  }

  @Test
  void aCappedStationIsNamedAsTheBottleneck() throws IOException {
    SkillCentre centre =
        read(DAY, "service_level = 0.8\n" + LOOP + "[[groups]]\nname = 'b'\nmax_agents = 1\n");
    assertEquals(
        "b", settings.planner(by(Method.AUTO)).search(centre).bottleneck().orElseThrow().name());
  }

  @ParameterizedTest
  @ValueSource(strings = {"emergency", "transfers", "line"})
  void autoAgreesWithTheReference(String name) throws IOException {
    assumeTrue(Files.isDirectory(REFERENCE));
    List<Profile> staffing =
        ProfileReader.read(
                REFERENCE.resolve(name + "-staffing.csv"), ReadOptions.defaults().forStaffing())
            .profiles();
    SkillCentre unstaffed =
        read(REFERENCE.resolve(name + ".csv"), REFERENCE.resolve(name + ".toml"));
    SkillForecast day =
        SkillForecast.of(
            by(Method.AUTO),
            unstaffed.withAgents(
                group ->
                    staffing.get(unstaffed.indexOfGroup(group.name())).column(Profile.AGENTS)));
    assertEquals("marginal", day.together().method());
    List<String> rows = Files.readAllLines(REFERENCE.resolve(name + "-expected.csv"));
    double levelErrors = 0;
    double meanErrors = 0;
    double means = 0;
    for (int row = 1; row < rows.size(); row++) {
      String[] cells = rows.get(row).split(",", -1);
      Forecast own = day.queue(cells[0]);
      int i = (row - 1) % day.grid().size();
      assertEquals(
          Double.parseDouble(cells[3]), own.get(Measure.SERVICE_LEVEL, i), 0.02, rows.get(row));
      levelErrors += Math.abs(Double.parseDouble(cells[3]) - own.get(Measure.SERVICE_LEVEL, i));
      meanErrors += Math.abs(Double.parseDouble(cells[6]) - own.get(Measure.MEAN_SYSTEM, i));
      means += Double.parseDouble(cells[6]);
      if (!cells[8].isEmpty()) {
        assertEquals(
            1, own.get(Measure.STAY, i) / 60 / Double.parseDouble(cells[8]), 0.02, rows.get(row));
      }
    }
    assertEquals(0, levelErrors / (rows.size() - 1), 0.005);
    assertEquals(0, meanErrors / means, 0.02);
  }
}
