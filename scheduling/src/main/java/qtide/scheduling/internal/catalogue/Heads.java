package qtide.scheduling.internal.catalogue;

/**
 * Bounds on the people of some options together.
 *
 * @param number the same for options that count against the same bounds
 */
public record Heads(int number, int least, int most) {

  /** By how many people a count is outside them. */
  public int excess(int people) {
    return Math.max(0, Math.max(least - people, people - most));
  }
}
