package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;

/** The flag that asks for a report. */
public final class ReportOptions {
  private static final Flag REPORT =
      Flag.file(
          "--report",
          "FILE.html",
          "Also write a page of charts that opens offline and can be mailed.");

  public static final List<Flag> FLAGS = Topic.OUTPUT.of(REPORT);

  private final @Nullable Path file;

  public ReportOptions(GivenFlags given) {
    file = given.path(REPORT);
  }

  public boolean isWanted() {
    return file != null;
  }

  public Path file() {
    return Objects.requireNonNull(file);
  }
}
