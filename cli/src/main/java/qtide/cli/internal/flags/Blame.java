package qtide.cli.internal.flags;

import java.util.function.Supplier;
import qtide.profiles.InputException;

/** Adds the flag to a library's message, which names only a setting. */
public final class Blame {
  private Blame() {}

  /** Runs a step whose bad input is the fault of what was written at {@code place}. */
  public static <T> T on(String place, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.at(place);
    }
  }
}
