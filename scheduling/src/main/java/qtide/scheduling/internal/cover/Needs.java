package qtide.scheduling.internal.cover;

/** What each cell of a menu asks of a schedule. */
public interface Needs {
  /** The people who must be at work and not on a break. */
  int least(int cell);

  /** The most that there is room for; infinite if there is no limit. */
  default double most(int cell) {
    return Double.POSITIVE_INFINITY;
  }

  /** About how long each person who leaves the phones as the cell starts works on, to finish. */
  default double overtime(int cell) {
    return 0;
  }
}
