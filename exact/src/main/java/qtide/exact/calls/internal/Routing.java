package qtide.exact.calls.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Who serves whom, by the numbers of queues and groups. Immutable. */
public final class Routing {
  /** One queue and one group. */
  public static final Routing ONE_POOL =
      new Routing(List.of(List.of(0)), List.of(List.of(List.of(0))));

  private final List<List<Integer>> routes;
  private final List<List<List<Integer>>> serves;
  private final int[] firstChoicesFirst;

  /**
   * The two lists must agree.
   *
   * @param routes for each queue, the groups in the order in which a new call tries them
   * @param serves for each group, its queues by priority
   */
  public Routing(List<List<Integer>> routes, List<List<List<Integer>>> serves) {
    this.routes = routes;
    this.serves = serves;
    firstChoicesFirst =
        IntStream.range(0, serves.size())
            .boxed()
            .sorted(Comparator.comparingInt(this::latestRank))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  private int latestRank(int group) {
    return routes.stream().mapToInt(route -> route.indexOf(group)).max().orElse(0);
  }

  /** The order in which groups take waiting callers, when several gain agents at once. */
  int[] firstChoicesFirst() {
    return firstChoicesFirst;
  }

  /** Joins the queues and groups of one run, and returns the links. */
  Skill[] join(Line[] lines, Team[] teams) {
    var all = new ArrayList<Skill>();
    for (int queue = 0; queue < lines.length; queue++) {
      lines[queue].index = queue;
      lines[queue].route = new Skill[routes.get(queue).size()];
    }
    for (int group = 0; group < teams.length; group++) {
      Team team = teams[group];
      int before = all.size();
      team.index = group;
      team.tiers = new Skill[serves.get(group).size()][];
      for (int tier = 0; tier < team.tiers.length; tier++) {
        int first = all.size();
        for (int queue : serves.get(group).get(tier)) {
          var skill = new Skill(all.size(), lines[queue], team);
          lines[queue].route[routes.get(queue).indexOf(group)] = skill;
          all.add(skill);
        }
        team.tiers[tier] = all.subList(first, all.size()).toArray(new Skill[0]);
      }
      team.skills = all.subList(before, all.size()).toArray(new Skill[0]);
    }
    return all.toArray(new Skill[0]);
  }
}
