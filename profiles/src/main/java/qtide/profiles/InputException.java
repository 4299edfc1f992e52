package qtide.profiles;

/** Input that cannot be used. The message names the place and the cause, and is fit to print. */
public final class InputException extends IllegalArgumentException {
  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same fault, with the setting, file or line where it was met in front. */
  public InputException at(String place) {
    return new InputException(place + ": " + getMessage(), this);
  }
}
