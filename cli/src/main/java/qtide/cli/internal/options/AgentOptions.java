package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.Setting;
import qtide.cli.internal.flags.Settings;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ReadOptions;
import qtide.profiles.Staffing;

/** The flags that give the staffing in place of the profile's own column. */
final class AgentOptions {
  private static final Flag STAFFING =
      Flag.file("--staffing", "FILE", "Take agents from this file, which may have its own rows.");

  static final List<Flag> FLAGS = List.of(CentreFlags.AGENTS, STAFFING);

  private final @Nullable Setting agents;
  private final @Nullable Path staffingFile;
  private @Nullable ProfileFile staffing;

  AgentOptions(Settings given) {
    agents = given.get(CentreFlags.AGENTS);
    staffingFile = given.path(STAFFING);
  }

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
      return Piecewise.constant(agents.count());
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
