package qtide.exact.calls.internal;

import java.util.Arrays;

/** The waiting callers of all queues, by the time at which each hangs up. */
final class Deadlines {
  private final DueTimes times;
  private Caller[] callers = new Caller[8];

  Deadlines(double origin) {
    times = new DueTimes(origin, callers.length);
  }

  double earliest() {
    return times.earliest();
  }

  Caller first() {
    return callers[times.first()];
  }

  /** Adds a caller, unless that queue's callers never hang up. */
  void add(Caller caller) {
    if (caller.queue.everHangsUp) {
      caller.slot = times.add(caller.queue.timeOf(caller.deadline));
      if (caller.slot >= callers.length) {
        callers = Arrays.copyOf(callers, times.capacity());
      }
      callers[caller.slot] = caller;
    }
  }

  void remove(Caller caller) {
    if (caller.slot >= 0) {
      times.remove(caller.slot);
      caller.slot = -1;
    }
  }

  /** Follows a change in a queue's mean patience. */
  void reschedule(QueueState queue) {
    for (int slot = 0; slot < callers.length; slot++) {
      Caller caller = callers[slot];
      if (caller != null && caller.slot == slot && caller.queue == queue) {
        times.set(slot, queue.timeOf(caller.deadline));
      }
    }
  }
}
