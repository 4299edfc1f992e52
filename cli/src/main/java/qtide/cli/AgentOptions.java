package qtide.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ReadOptions;
import qtide.profiles.Staffing;

/** The flags that give the staffing in place of the profile's own column. */
final class AgentOptions {
  @Option(names = "--agents", paramLabel = "N", description = "Agents at all times.")
  private @Nullable String agents;

  @Option(
      names = "--staffing",
      paramLabel = "FILE",
      description = "Take agents from this file, which may have its own rows.")
  private @Nullable Path staffingFile;

  private @Nullable ProfileFile staffing;

  boolean anyGiven() {
    return agents != null || staffingFile != null;
  }

  Optional<Path> file() {
    return Optional.ofNullable(staffingFile);
  }

  void read(ReadOptions options, Invocation invocation, Summary summary) {
    if (agents != null && staffingFile != null) {
      throw new InputException("give --agents or --staffing, not both");
    }
    if (staffingFile != null) {
      staffing = ProfileOptions.read(staffingFile, options.forStaffing(), invocation);
      for (String note : staffing.notes()) {
        summary.assume(staffing.name() + ": " + note);
      }
    }
  }

  Piecewise agents(Profile profile, Grid staffed, String file) {
    if (agents != null) {
      return Piecewise.constant(Flags.count("--agents", agents));
    }
    if (staffing != null) {
      Profile open = Profile.of(profile.axis(), staffed);
      return Staffing.agents(
          staffing, profile.queue().isPresent() ? open.named(profile.queue().get()) : open);
    }
    if (!profile.has(Profile.AGENTS)) {
      throw new InputException(
          file
              + " has no column agents: add one, give --agents N or --staffing FILE, or find them"
              + " with qtide staff");
    }
    return profile.column(Profile.AGENTS);
  }
}
