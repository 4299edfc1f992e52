package qtide.exact.calls.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The calls that whole agents are on, by the time at which each ends. */
final class CallsInService {
  /** More agents than this are seldom all busy, so room for their calls is made when needed. */
  private static final int MOST_ROOM_AT_FIRST = 1024;

  final DueTimes ends;

  private final Skill[] skills;
  private int[] skillOf;
  private long[] arrivalOrders;

  /** Empty unless the centre is a network. */
  private @Nullable Journey[] journeys = {};

  CallsInService(Skill[] skills, double origin, double agents) {
    this.skills = skills;
    ends = new DueTimes(origin, (int) Math.min(MOST_ROOM_AT_FIRST, agents));
    skillOf = new int[ends.capacity()];
    arrivalOrders = new long[ends.capacity()];
  }

  void add(Skill skill, long arrivalOrder, double end, @Nullable Journey journey) {
    int slot = ends.add(end);
    if (slot >= arrivalOrders.length) {
      skillOf = Arrays.copyOf(skillOf, ends.capacity());
      arrivalOrders = Arrays.copyOf(arrivalOrders, ends.capacity());
    }
    skillOf[slot] = skill.index;
    arrivalOrders[slot] = arrivalOrder;
    if (journey != null) {
      journeys = slot < journeys.length ? journeys : Arrays.copyOf(journeys, ends.capacity());
      journeys[slot] = journey;
    }
  }

  @Nullable Journey journey(int slot) {
    return slot < journeys.length ? journeys[slot] : null;
  }

  /** The queue and the group of a call. */
  Skill skill(int slot) {
    return skills[skillOf[slot]];
  }

  long arrivalOrder(int slot) {
    return arrivalOrders[slot];
  }

  /** The slots that have a call. */
  int[] slots() {
    int[] slots = new int[ends.capacity()];
    int count = 0;
    for (int slot = 0; slot < slots.length; slot++) {
      slots[count] = slot;
      count += ends.time(slot) < DueTimes.NEVER ? 1 : 0;
    }
    return Arrays.copyOf(slots, count);
  }

  /** The slots of a group's calls that came last, latest first. */
  int[] latest(GroupState group, int count) {
    int[] slots = IntStream.of(slots()).filter(slot -> skill(slot).group == group).toArray();
    // The arrival orders of calls in service together lie close, so each fits beside its slot in a
    // long.
    long base = arrivalOrders[slots[0]];
    long[] order = new long[slots.length];
    Arrays.setAll(order, i -> (base - arrivalOrders[slots[i]]) * ends.capacity() + slots[i]);
    Arrays.sort(order);
    int[] latest = new int[count];
    Arrays.setAll(latest, i -> Math.floorMod(order[i], ends.capacity()));
    return latest;
  }
}
