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
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ReadOptions;
import qtide.profiles.Staffing;
import qtide.ratefunctions.internal.toml.Spelling;
import qtide.ratefunctions.skills.AgentGroup;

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

  /**
   * An operation with the agents of the staffing file, or else with its own.
   *
   * @param needed the rows that need agents
   */
  Operation staffed(Operations all, Profile lead, Grid needed) {
    ProfileFile file = staffing;
    if (file == null && !all.centre().hasSkills()) {
      return Operation.of(all.centre().centre(lead), all.selection().grid(lead));
    }
    Operation operation = Operation.of(all.unstaffed(lead).centre());
    if (file == null) {
      throw new InputException(
          "a centre with skills takes its agents from --staffing FILE, with the columns group,"
              + " start and agents; qtide staff writes such a file");
    }
    if (operation.hasGroups()) {
      requireGroups(file, operation.centre().groups().stream().map(AgentGroup::name).toList());
    }
    Profile open = Profile.of(lead.axis(), needed);
    return Operation.of(
        operation
            .centre()
            .withAgents(
                group ->
                    Staffing.agents(
                        file,
                        operation.hasGroups()
                            ? open.named(group.name())
                            : lead.queue().map(open::named).orElse(open))));
  }

  private static void requireGroups(ProfileFile file, List<String> groups) {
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
    for (String group : groups) {
      if (!staffed.contains(group)) {
        throw new InputException(
            file.name()
                + ": it has no rows for group \""
                + group
                + "\"; give it rows with 0 agents if nobody works there");
      }
    }
  }
}
