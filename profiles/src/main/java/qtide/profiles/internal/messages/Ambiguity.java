package qtide.profiles.internal.messages;

import qtide.profiles.InputException;

/**
 * Marks an error that concerns the whole file, such as an unknown order of day and month. A log's
 * faulty rows are skipped, but an error with this cause stops the reading.
 */
public final class Ambiguity extends Exception {
  private final String setting;
  private final String value;

  private Ambiguity(String setting, String value) {
    this.setting = setting;
    this.value = value;
  }

  public static InputException of(InputException fault) {
    return of(fault, "", "");
  }

  /**
   * With a value of a setting that would settle it, so that the reader can look for what else is
   * open.
   */
  public static InputException of(InputException fault, String setting, String value) {
    return new InputException(String.valueOf(fault.getMessage()), new Ambiguity(setting, value));
  }

  /** Empty if no value is known to settle it. */
  public String setting() {
    return setting;
  }

  public String value() {
    return value;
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
