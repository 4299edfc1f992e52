package qtide.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flag that asks for a report. No signature here or in a command names a report class, because
 * picocli's reflection would load it on every run.
 */
final class ReportOptions {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page of charts that opens offline and can be mailed.")
  private @Nullable Path file;

  boolean isWanted() {
    return file != null;
  }

  Path file() {
    return Objects.requireNonNull(file);
  }
}
