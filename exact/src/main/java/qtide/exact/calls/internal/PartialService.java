package qtide.exact.calls.internal;

/**
 * A waiting caller with a fraction f of an agent, who is served at speed f and loses patience at
 * speed 1 - f. That gives the rates of the chain. Any whole agent who comes free may take over.
 */
record PartialService(Caller caller, Skill skill, double since, double patienceLeft) {
  static PartialService begin(Caller caller, Skill skill, double now) {
    skill.group.busyFraction = skill.group.fraction;
    skill.queue.partlyServed += skill.group.fraction;
    return new PartialService(caller, skill, now, caller.deadline - skill.queue.patienceClock(now));
  }

  double end() {
    return since + Math.min(timeToServe(), timeToLosePatience());
  }

  boolean endsServed() {
    return timeToServe() <= timeToLosePatience();
  }

  /** Makes the caller an ordinary waiting one, with less work and less patience. */
  void stop(double now) {
    QueueState queue = skill.queue;
    double fraction = skill.group.fraction;
    double spent = now - since;
    caller.work = Math.max(0, caller.work - spent * fraction / skill.handleTime);
    caller.deadline =
        queue.patienceClock(now)
            + patienceLeft
            - spent * (1 - fraction) / queue.piece.meanPatience();
    queue.partlyServed = Math.max(0, queue.partlyServed - fraction);
    skill.group.busyFraction = 0;
  }

  private double timeToServe() {
    return caller.work * skill.handleTime / skill.group.fraction;
  }

  private double timeToLosePatience() {
    double mean = skill.queue.piece.meanPatience();
    return mean == DueTimes.NEVER ? mean : patienceLeft * mean / (1 - skill.group.fraction);
  }
}
