package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ReadOptions;
import qtide.profiles.Staffing;
import qtide.ratefunctions.queue.Centre;

/** The flags that give the staffing in place of the profile's own column. */
final class AgentOptions {
  private static final Flag STAFFING =
      Flag.file("--staffing", "FILE", "Take agents from this file, which may have its own rows.");

  static final List<Flag> FLAGS = Topic.QUEUE.of(CentreFlags.AGENTS, STAFFING);

  private final @Nullable Setting agents;
  private final @Nullable Path staffingFile;
  private @Nullable ProfileFile staffing;

  AgentOptions(GivenFlags given) {
    agents = given.get(CentreFlags.AGENTS);
    staffingFile = given.path(STAFFING);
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

  /** The centre with the agents of the staffing file, or else with its own. */
  Centre staffed(CentreSettings centre, Profile profile, Grid staffed) {
    if (staffing == null) {
      return centre.centre(profile);
    }
    Profile open = Profile.of(profile.axis(), staffed);
    Piecewise planned =
        Staffing.agents(
            staffing, profile.queue().isPresent() ? open.named(profile.queue().get()) : open);
    return centre.unstaffed(profile).withAgents(planned);
  }
}
