package qtide.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.operation.Operation;
import qtide.planning.skills.SkillForecast;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;
import qtide.ratefunctions.times.TimeLaw;

/** How near {@code auto} comes on networks, and how long they take to staff. */
final class Networks {
  private static final int CASES = 40;
  private static final Grid DAY = Grid.uniform(0, 60, 4);

  /** The visits that are simulated for each case. */
  private static final double VISITS = 1.5e7;

  private Networks() {}

  static void report() throws IOException, InterruptedException {
    accuracy(CASES, 2);
    if (!Inputs.hasBankData()) {
      System.out.println("skipped: staffing the networks needs the data of docs/data.md");
      return;
    }
    double staff = Planners.plainStaff();
    for (String name : List.of("emergency", "transfers", "line")) {
      Planners.show(
          "staff, " + name,
          "staff "
              + Inputs.reference("networks/" + name + ".csv")
              + " --centre "
              + Inputs.reference("networks/" + name + ".toml")
              + " --service-level 80%",
          staff,
          "cost");
    }
  }

  /**
   * For each random network, the errors of {@code auto} against a simulation, over all stations and
   * rows.
   */
  static void accuracy(int cases, long seed) {
    var random = new SplittableRandom(seed);
    System.out.println(
        "case stations method    service_level: mean, worst, noise   mean_system   stay "
            + " visits/call  warned");
    for (int k = 0; k < cases; k++) {
      SkillCentre centre = network(random.split());
      Forecaster auto = Forecaster.using(Method.AUTO).answeringWithin(0.3).withThreads(1);
      SkillForecast found = SkillForecast.of(auto, centre);
      double visits = found.together().total(Measure.VISITS);
      SkillForecast truth =
          SkillForecast.of(
              auto.withMethod(Method.SIMULATE).withReplications((int) (VISITS / (visits + 500))),
              centre);
      var level = new DoubleSummaryStatistics();
      var noise = new DoubleSummaryStatistics();
      for (CallType type : centre.calls()) {
        Forecast expected = truth.queue(type.name());
        for (int i = 0; i < DAY.size(); i++) {
          if (!type.isAmple() && expected.get(Measure.VISITS, i) > 0.5) {
            level.accept(
                Math.abs(
                    found.queue(type.name()).get(Measure.SERVICE_LEVEL, i)
                        - expected.get(Measure.SERVICE_LEVEL, i)));
            noise.accept(expected.standardError(Measure.SERVICE_LEVEL, i));
          }
        }
      }
      System.out.printf(
          Locale.ROOT,
          "%4d %8d %-8s %21.4f %6.4f %6.4f %12.2f%% %5.2f%% %12.1f  %s%n",
          k,
          centre.calls().size(),
          found.together().method(),
          level.getAverage(),
          level.getMax(),
          noise.getAverage(),
          100 * error(found, truth, Measure.MEAN_SYSTEM),
          100 * error(found, truth, Measure.STAY),
          visits / found.together().total(Measure.CALLS),
          found.queue("s0").warnings().isEmpty() ? "no" : "yes");
    }
  }

  /** The sum of the errors' sizes over the sum of the true values. */
  private static double error(SkillForecast found, SkillForecast truth, Measure measure) {
    double errors = 0;
    double size = 0;
    for (CallType type : truth.centre().calls()) {
      for (int i = 0; i < DAY.size(); i++) {
        double expected = truth.queue(type.name()).get(measure, i);
        errors +=
            Double.isNaN(expected)
                ? 0
                : Math.abs(found.queue(type.name()).get(measure, i) - expected);
        size += Double.isNaN(expected) ? 0 : expected;
      }
    }
    return errors / size;
  }

  /**
   * Stations in a row, with routes back. Each has from 0.8 to 1.5 times the agents for its flow at
   * rest.
   */
  private static SkillCentre network(SplittableRandom random) {
    int size = random.nextInt(3, 8);
    double peak = Math.exp(random.nextDouble(-0.5, 3));
    ShiftEnd shiftEnd = random.nextBoolean() ? ShiftEnd.FINISH : ShiftEnd.INTERRUPT;
    var calls = new ArrayList<CallType>();
    var groups = new ArrayList<AgentGroup>();
    for (int k = 0; k < size; k++) {
      Profile rows =
          Profile.of(TimeAxis.MODEL, DAY)
              .with(
                  Profile.ARRIVAL_RATE,
                  IntStream.range(0, DAY.size())
                      .mapToDouble(
                          i -> calls.isEmpty() ? peak * (0.3 + 0.7 * Math.sin(i / 5.0)) : 0)
                      .toArray());
      Centre centre =
          Centre.builder(
                  CallQueue.of(
                      rows.arrivalRate(),
                      Piecewise.constant(0),
                      TimeLaw.exponential(Math.exp(random.nextDouble(-1, 1))),
                      TimeLaw.exponential(
                          random.nextBoolean()
                              ? Double.POSITIVE_INFINITY
                              : random.nextDouble(1, 20))))
              .shiftEnd(shiftEnd)
              .build();
      String name = "s" + k;
      boolean isAmple = k > 0 && random.nextInt(5) == 0;
      double back = random.nextBoolean() ? 0 : random.nextDouble(0.6);
      var then = new HashMap<>(Map.of("s" + random.nextInt(k + 1), back));
      if (k + 1 < size) {
        then.put("s" + (k + 1), (1 - back) * random.nextDouble(0.6, 1));
      }
      calls.add(
          (isAmple ? CallType.ample(name, centre, DAY) : CallType.of(name, centre, DAY, name))
              .withThen(then));
      if (!isAmple) {
        groups.add(AgentGroup.of(name, List.of(List.of(name))));
      }
    }
    SkillCentre flows = Operation.of(new SkillCentre(calls, groups)).withFlows().centre();
    return new SkillCentre(calls, groups)
        .withAgents(
            group -> {
              CallQueue queue = flows.servedBy(group).get(0).centre().queue();
              double factor = random.nextDouble(0.8, 1.5);
              return Steps.over(
                  DAY,
                  i ->
                      Math.ceil(
                          factor
                              * queue.arrivalRate().at(DAY.start(i))
                              * queue.meanHandleTime().max()));
            });
  }
}
