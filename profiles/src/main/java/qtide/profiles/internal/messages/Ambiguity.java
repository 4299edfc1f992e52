package qtide.profiles.internal.messages;

import qtide.profiles.InputException;

/**
 * Marks an error that concerns the whole file, such as an unknown order of day and month. A log's
 * faulty rows are skipped, but an error with this cause stops the reading.
 */
public final class Ambiguity extends Exception {
  private Ambiguity() {}

  public static InputException of(InputException fault) {
    return new InputException(String.valueOf(fault.getMessage()), new Ambiguity());
  }

  public static boolean caused(InputException fault) {
    return fault.getCause() instanceof Ambiguity;
  }

  /** For a first look at rows, whose own faults are reported when they are read in earnest. */
  public static void rethrow(InputException fault) {
    if (caused(fault)) {
      throw fault;
    }
  }
}
