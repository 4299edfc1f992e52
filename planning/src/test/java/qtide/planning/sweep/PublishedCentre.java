package qtide.planning.sweep;

import java.util.List;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;
import qtide.ratefunctions.times.TimeLaw;

/** The example SimpleMSK of ContactCenters, in minutes. The benchmarks compile this too. */
public final class PublishedCentre {
  public static final Grid DAY = Grid.uniform(0, 360, 120);

  private PublishedCentre() {}

  public static SkillCentre centre() {
    return new SkillCentre(
        List.of(
            CallType.of("0", queue(4.2, 5.3, 3.2), DAY, "first"),
            CallType.of("1", queue(5.1, 4.3, 4.8), DAY, "first", "second"),
            CallType.of("2", queue(6.3, 5.2, 4.8), DAY, "second")),
        List.of(
            AgentGroup.of("first", List.of(List.of("0", "1"))).withAgents(periods(12, 18, 9)),
            AgentGroup.of("second", List.of(List.of("1", "2"))).withAgents(periods(15, 20, 11))));
  }

  /** The same calls and agents as one queue. */
  public static Centre pooled() {
    return queue(15.6, 14.8, 12.8).withAgents(periods(27, 38, 20));
  }

  private static Centre queue(double... rates) {
    Piecewise calls = Profile.of(TimeAxis.MODEL, DAY).with("arrival_rate", rates).arrivalRate();
    CallQueue queue =
        CallQueue.of(calls, Piecewise.constant(0), TimeLaw.exponential(1), TimeLaw.exponential(1))
            .withMeanHandleTime(periods(1 / 0.5, 1 / 0.6, 1 / 0.4))
            .withMeanPatience(periods(1 / 0.3, 1 / 0.4, 1 / 0.2));
    return Centre.builder(queue)
        .volumeCv(1 / Math.sqrt(28.7))
        .shiftEnd(ShiftEnd.FINISH)
        .serviceLevelRule(ServiceLevelRule.EXCLUDE_SHORT)
        .build();
  }

  private static Piecewise periods(double... values) {
    return Piecewise.steps(new double[] {0, 120, 240}, values);
  }
}
