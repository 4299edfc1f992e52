package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Results;
import qtide.profiles.InputException;

/** The flag that asks for a command's second table. */
public final class DetailOptions {
  public static final Flag FLAG =
      Flag.file(
              "--detail",
              "FILE",
              "Where the centre has groups, also write each queue's forecast, as CSV.")
          .under(Topic.OUTPUT);

  private final @Nullable Path file;

  public DetailOptions(GivenFlags given) {
    file = given.path(FLAG);
  }

  /** Null unless it was asked for. Its file then joins those that are {@code used}. */
  public @Nullable Results open(List<Path> used, Invocation invocation) {
    Results results = Results.beside(FLAG.name(), file, used, invocation);
    if (file != null) {
      used.add(file);
    }
    return results;
  }

  /** Refuses the flag for a centre with no groups, whose one table has everything. */
  public void refuseUnless(boolean hasGroups) {
    if (file != null && !hasGroups) {
      throw new InputException(FLAG.name() + " is for a centre file with [[groups]]");
    }
  }
}
