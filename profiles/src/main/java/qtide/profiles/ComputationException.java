package qtide.profiles;

import org.jspecify.annotations.Nullable;

/** A computation that failed on valid input. The message names the cause and a remedy. */
public final class ComputationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ComputationException(String message) {
    super(message);
  }

  public ComputationException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
