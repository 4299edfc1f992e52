package qtide.exact.calls.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.queue.internal.Routes;

/** Who serves whom, by the numbers of queues and groups. Immutable. */
public final class Routing {
  /** One queue and one group. */
  public static final Routing ONE_POOL =
      new Routing(List.of(List.of(0)), List.of(List.of(List.of(0))), null);

  private final List<List<Integer>> routes;
  private final List<List<List<Integer>>> serves;
  private final int[] firstChoicesFirst;
  final @Nullable Routes onward;

  /**
   * The two lists must agree.
   *
   * @param routes for each queue, the groups in the order in which a new call tries them
   * @param serves for each group, its queues by priority
   * @param onward where callers go after service; null unless the centre is a network
   */
  public Routing(
      List<List<Integer>> routes, List<List<List<Integer>>> serves, @Nullable Routes onward) {
    this.onward = onward;
    this.routes = routes;
    this.serves = serves;
    firstChoicesFirst =
        IntStream.range(0, serves.size())
            .boxed()
            .sorted(Comparator.comparingInt(this::latestRank))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  private int latestRank(int groupIndex) {
    return routes.stream().mapToInt(route -> route.indexOf(groupIndex)).max().orElse(0);
  }

  /** The order in which groups take waiting callers, when several gain agents at once. */
  int[] firstChoicesFirst() {
    return firstChoicesFirst;
  }

  /** Joins the queues and groups of one run, and returns the links. */
  Skill[] join(QueueState[] queues, GroupState[] groups) {
    var all = new ArrayList<Skill>();
    for (int queueIndex = 0; queueIndex < queues.length; queueIndex++) {
      queues[queueIndex].index = queueIndex;
      queues[queueIndex].route = new Skill[routes.get(queueIndex).size()];
    }
    for (int groupIndex = 0; groupIndex < groups.length; groupIndex++) {
      GroupState group = groups[groupIndex];
      int before = all.size();
      group.index = groupIndex;
      group.tiers = new Skill[serves.get(groupIndex).size()][];
      for (int tier = 0; tier < group.tiers.length; tier++) {
        int first = all.size();
        for (int queueIndex : serves.get(groupIndex).get(tier)) {
          var skill = new Skill(all.size(), queues[queueIndex], group);
          queues[queueIndex].route[routes.get(queueIndex).indexOf(groupIndex)] = skill;
          all.add(skill);
        }
        group.tiers[tier] = all.subList(first, all.size()).toArray(new Skill[0]);
      }
      group.skills = all.subList(before, all.size()).toArray(new Skill[0]);
    }
    return all.toArray(new Skill[0]);
  }
}
