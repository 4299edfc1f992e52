package qtide.cli.internal.summaries;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qtide.planning.Plan;
import qtide.planning.skills.SkillPlan;
import qtide.ratefunctions.skills.CallType;

/** An operation's plan, and Erlang C's beside it. */
public record Plans(SkillPlan chosen, SkillPlan erlangC) {

  /** The intervals in which a queue, or all together, miss a target. */
  public static BitSet missed(SkillPlan plan) {
    var missed = new BitSet();
    scopes(plan).values().forEach(scope -> scope.missed().forEach(missed::set));
    return missed;
  }

  /** The plan of each queue and of all together. An only queue is all of them, and comes once. */
  static Map<Optional<String>, Plan> scopes(SkillPlan plan) {
    List<CallType> calls = plan.forecast().centre().calls();
    return calls.size() > 1
        ? plan.scopes()
        : Map.of(Optional.of(calls.get(0).name()).filter(name -> !name.isEmpty()), plan.together());
  }
}
