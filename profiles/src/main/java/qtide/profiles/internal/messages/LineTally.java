package qtide.profiles.internal.messages;

/** Counts lines of one kind, and remembers the first few. */
public final class LineTally {
  private static final int SHOWN = 5;

  private final StringBuilder first = new StringBuilder();
  private int count;
  private int last = -1;

  public void add(int line) {
    if (line != last && count++ < SHOWN) {
      first.append(first.isEmpty() ? "" : ", ").append(line);
    }
    last = line;
  }

  public int count() {
    return count;
  }

  /** Such as {@code lines 4, 9, 10, 12, 30 and 7 more}. */
  @Override
  public String toString() {
    String more = count > SHOWN ? " and " + (count - SHOWN) + " more" : "";
    return (count == 1 ? "line " : "lines ") + first + more;
  }
}
