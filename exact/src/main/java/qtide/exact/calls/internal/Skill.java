package qtide.exact.calls.internal;

/** That one group serves one queue. */
final class Skill {
  final int index;
  final QueueState queue;
  final GroupState group;

  /** The group's mean time on such a call, in the present piece. */
  double handleTime;

  /** The calls that the group has begun in this piece. */
  int answered;

  Skill(int index, QueueState queue, GroupState group) {
    this.index = index;
    this.queue = queue;
    this.group = group;
  }
}
