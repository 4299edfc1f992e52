package qtide.planning.skills;

import java.util.Map;
import java.util.stream.Collectors;
import qtide.planning.Targets;
import qtide.profiles.InputException;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * What a centre with skills must deliver.
 *
 * @param queues the targets of each queue, by name; one that is left out has none of its own
 * @param together those of all calls together
 */
public record SkillTargets(Map<String, Targets> queues, Targets together) {
  public SkillTargets {
    queues = Map.copyOf(queues);
    if (together.isEmpty() && queues.values().stream().allMatch(Targets::isEmpty)) {
      throw new InputException("a plan needs at least one target, such as a service level");
    }
  }

  /** The same targets for each of a centre's queues. */
  public static SkillTargets forEach(SkillCentre centre, Targets each) {
    return new SkillTargets(
        centre.calls().stream().collect(Collectors.toMap(CallType::name, type -> each)),
        Targets.NONE);
  }

  public Targets of(String queue) {
    return queues.getOrDefault(queue, Targets.NONE);
  }
}
