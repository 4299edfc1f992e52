package qtide.exact.calls.internal;

/** That one group serves one queue. */
final class Skill {
  final int index;
  final Line line;
  final Team team;

  /** The group's mean time on such a call, in the present piece. */
  double handleTime;

  /** The calls that the group has begun in this piece. */
  int answered;

  Skill(int index, Line line, Team team) {
    this.index = index;
    this.line = line;
    this.team = team;
  }
}
