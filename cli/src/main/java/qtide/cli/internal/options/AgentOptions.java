package qtide.cli.internal.options;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.centre.CentreKey;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.questions.Changes;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ProfileReader;
import qtide.profiles.ReadOptions;
import qtide.profiles.Staffing;
import qtide.ratefunctions.internal.toml.Spelling;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.scheduling.ShiftsFile;

/** The flags that give the staffing in place of the profile's own column. */
final class AgentOptions {
  private static final Flag STAFFING =
      Flag.file(
          "--staffing",
          "FILE",
          "Take agents from this file: rows of its own, or shifts as schedule writes them.");

  static final List<Flag> FLAGS =
      Topic.QUEUE.of(
          CentreFlags.of(CentreKey.AGENTS),
          STAFFING,
          CentreFlags.of(CentreKey.SHRINKAGE)
              .under(Topic.QUEUE)
              .describedAs(
                  "Share of the people on shift who are off the phones, where --staffing has"
                      + " shifts."));

  private final @Nullable Setting agents;
  private final @Nullable Path staffingFile;
  private @Nullable ProfileFile staffing;
  private @Nullable ShiftsFile shifts;

  /** The agents that the shifts give each group, by queue. */
  private final Map<Optional<String>, Map<String, Piecewise>> onShift = new HashMap<>();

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
    if (staffingFile == null) {
      return;
    }
    // The header says which kind of file it is, and a pipe can be read only once.
    boolean isPiped = staffingFile.toString().equals("-");
    String name = isPiped ? "standard input" : staffingFile.toString();
    byte[] piped =
        isPiped
                || (Files.exists(staffingFile)
                    && !Files.isRegularFile(staffingFile)
                    && !Files.isDirectory(staffingFile))
            ? ProfileOptions.bytes(staffingFile, invocation)
            : null;
    shifts =
        (piped == null
                ? ShiftsFile.readIfOne(staffingFile)
                : ShiftsFile.readIfOne(new ByteArrayInputStream(piped), name))
            .orElse(null);
    if (shifts == null) {
      staffing =
          piped == null
              ? ProfileReader.read(staffingFile, options.forStaffing())
              : ProfileReader.read(new ByteArrayInputStream(piped), name, options.forStaffing());
      for (String note : staffing.notes()) {
        summary.assume(staffing.name() + ": " + note);
      }
    }
  }

  /** Lays the shifts, if the file has them, over each operation. */
  void place(Operations all, Summary summary) {
    ShiftsFile file = shifts;
    if (file == null) {
      if (all.centre().isGiven(CentreKey.SHRINKAGE)) {
        throw new InputException(
            "--shrinkage is for a --staffing file of shifts; other agents are all on the phones");
      }
      return;
    }
    double lost = all.centre().shrinkage();
    summary.assume(
        file.name()
            + ": shifts; the agents are those at work and not on a break"
            + (lost > 0
                ? ", less " + Decimals.format(100 * lost) + "% of shrinkage"
                : ", with no shrinkage"));
    for (Profile lead : Operations.leads(all.centre(), all.file().profiles())) {
      List<String> groups =
          all.unstaffed(lead).centre().groups().stream().map(AgentGroup::name).toList();
      onShift.put(lead.queue(), file.agents(lead, groups, lost, summary::assume));
    }
  }

  /**
   * An operation with the agents of the staffing file, or else with its own, after the changes to
   * them.
   *
   * @param needed the rows that need agents
   */
  Operation staffed(
      Operations all, Profile lead, Operation operation, Grid needed, Changes changes) {
    ProfileFile file = staffing;
    Map<String, Piecewise> scheduled = onShift.get(lead.queue());
    if (file == null && scheduled == null && all.centre().hasSkills()) {
      throw new InputException(
          "a centre with skills takes its agents from --staffing FILE, with the columns group,"
              + " start and agents; qtide staff writes such a file");
    }
    if (file != null && operation.hasGroups()) {
      requireGroups(file, operation.centre().groups().stream().map(AgentGroup::name).toList());
    }
    Profile open = Profile.of(lead.axis(), needed);
    return Operation.of(
        operation
            .centre()
            .withAgents(
                group -> {
                  Profile rows =
                      operation.hasGroups()
                          ? open.named(group.name())
                          : lead.queue().map(open::named).orElse(open);
                  return changes.ofAgents(
                      scheduled != null
                          ? Objects.requireNonNull(scheduled.get(group.name()))
                          : file != null
                              ? Staffing.agents(file, rows)
                              : all.centre().centre(lead).queue().agents(),
                      rows);
                }));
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
