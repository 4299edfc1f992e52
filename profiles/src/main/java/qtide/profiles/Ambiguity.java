package qtide.profiles;

/** The cause of a fault that is the whole file's, so that skipping the row would not mend it. */
final class Ambiguity extends Exception {
  private Ambiguity() {}

  static InputException of(InputException fault) {
    return new InputException(String.valueOf(fault.getMessage()), new Ambiguity());
  }

  static boolean caused(InputException fault) {
    return fault.getCause() instanceof Ambiguity;
  }
}
