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
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ReadOptions;
import qtide.profiles.Staffing;
import qtide.ratefunctions.internal.toml.Spelling;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.SkillCentre;

/** The flags that give the staffing in place of the profile's own column. */
final class AgentOptions {
  private static final Flag STAFFING =
      Flag.file("--staffing", "FILE", "Take agents from this file, which may have its own rows.");

  static final List<Flag> FLAGS = Topic.QUEUE.of(CentreFlags.of(CentreKey.AGENTS), STAFFING);

  private final @Nullable Setting agents;
  private final @Nullable Path staffingFile;
  private @Nullable ProfileFile staffing;

  AgentOptions(GivenFlags given) {
    agents = given.get(CentreFlags.of(CentreKey.AGENTS));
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

  /** The centre with each group's agents from the staffing file. */
  SkillCentre staffed(Skills skills) {
    ProfileFile file = staffing;
    if (file == null) {
      throw new InputException(
          "a centre with skills takes its agents from --staffing FILE, with the columns group,"
              + " start and agents; qtide staff writes such a file");
    }
    List<String> groups = skills.centre().groups().stream().map(AgentGroup::name).toList();
    List<String> staffed =
        file.profiles().stream()
            .map(rows -> rows.queue().orElse(groups.size() == 1 ? groups.get(0) : ""))
            .toList();
    for (String name : staffed) {
      if (!groups.contains(name)) {
        throw new InputException(
            file.name()
                + ": "
                + (name.isEmpty()
                    ? "it needs a column group"
                    : Spelling.unknown("group", name, groups)));
      }
    }
    Grid hours = skills.centre().hours();
    Grid needed =
        skills
            .forecaster()
            .settings()
            .history()
            .map(earlier -> earlier.followedBy(hours))
            .orElse(hours);
    return skills
        .centre()
        .withAgents(
            group -> {
              if (!staffed.contains(group.name())) {
                throw new InputException(
                    file.name()
                        + ": it has no rows for group \""
                        + group.name()
                        + "\"; give it rows with 0 agents if nobody works there");
              }
              return Staffing.agents(file, Profile.of(skills.axis(), needed).named(group.name()));
            });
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
