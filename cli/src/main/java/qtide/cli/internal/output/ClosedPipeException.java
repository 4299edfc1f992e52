package qtide.cli.internal.output;

import java.io.IOException;

/** The reader of standard output has gone, as {@code head} does once it has enough. */
public final class ClosedPipeException extends IOException {
  private static final long serialVersionUID = 1;

  ClosedPipeException(IOException cause) {
    super(cause.getMessage(), cause);
  }
}
