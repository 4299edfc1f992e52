package qtide.cli.internal.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.Forecaster;
import qtide.planning.centre.CentreSettings;
import qtide.planning.centre.SkillSettings;
import qtide.planning.internal.operation.Operation;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ReadOptions;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * A profile's queues as they are solved: all together if the centre has groups, and otherwise each
 * alone.
 */
public record Operations(ProfileFile file, CentreSettings centre, ProfileOptions selection) {
  private static final double DAY = 86_400;

  /** An operation with no agents yet, and the settings that it was made from. */
  public record Unstaffed(SkillSettings settings, SkillCentre centre) {}

  static Operations read(
      CentreSettings centre,
      ProfileOptions selection,
      boolean ignoresAgents,
      Invocation invocation,
      Summary summary) {
    if (centre.isNetwork() && selection.namesQueues()) {
      throw new InputException(
          "--queue cannot take a station out of a network, whose load comes from the others; the"
              + " output has rows for each");
    }
    ReadOptions options = centre.overriding(selection.readOptions());
    ProfileFile file =
        selection.read(
            ignoresAgents || centre.hasSkills() ? options.ignoring(Profile.AGENTS) : options,
            invocation,
            summary);
    return new Operations(file, centre.forFile(file), selection);
  }

  Operations described(Summary summary) {
    describe(centre, file.profiles(), summary);
    return this;
  }

  /** Says once what holds for all the queues that are solved together, and the rest for each. */
  public static void describe(CentreSettings centre, List<Profile> all, Summary summary) {
    if (centre.hasSkills()) {
      summary.showEveryLine();
    }
    List<Profile> withRows = centre.hasSkills() ? all : all.subList(0, 1);
    SkillSettings settings = centre.skills(withRows);
    List<Profile> queues = settings.completed(withRows);
    var byLine = new LinkedHashMap<String, List<String>>();
    for (Profile queue : queues) {
      String name = queue.queue().orElse("");
      for (String line : settings.of(name).describe(queue)) {
        byLine.computeIfAbsent(line, absent -> new ArrayList<>()).add(name);
      }
    }
    byLine.forEach(
        (line, names) ->
            summary.assume(
                names.size() == queues.size() ? line : String.join(", ", names) + ": " + line));
  }

  /**
   * One profile to stand for each operation. That of a centre with groups has its hours, and no
   * name.
   */
  public static List<Profile> leads(CentreSettings centre, List<Profile> queues) {
    return centre.hasSkills()
        ? List.of(
            Profile.of(
                queues.get(0).axis(),
                Steps.cut(queues.stream().map(Profile::grid).toList(), List.of())))
        : queues;
  }

  Unstaffed unstaffed(Profile lead) {
    List<Profile> queues = centre.hasSkills() ? file.profiles() : List.of(lead);
    SkillSettings settings = centre.skills(queues);
    return new Unstaffed(settings, settings.centre(queues, selection::grid));
  }

  <S> Batch<S> batch(Forecaster base, Function<Profile, S> subjectOf) {
    return new Batch<>(leads(centre, file.profiles()), base, centre, selection, subjectOf)
        .withQueuesEach(
            centre.hasSkills()
                ? centre.skills(file.profiles()).completed(file.profiles()).size()
                : 1);
  }

  /**
   * A staffing with no dates comes round again after a day, but a whole day's profile brings no
   * more calls. A network then takes hours to empty, so its last agents stay, as they do in a plan.
   */
  static Operation lastAgentsStaying(Operation staffed, Profile lead) {
    double end = lead.grid().to();
    if (!staffed.isNetwork()
        || !lead.axis().equals(TimeAxis.TIME_OF_DAY)
        || end - lead.grid().from() < DAY) {
      return staffed;
    }
    return new Operation(
        staffed
            .centre()
            .withAgents(
                group -> {
                  double[] starts =
                      Arrays.stream(Steps.breaks(List.of(group.agents())))
                          .filter(time -> time < end)
                          .toArray();
                  return Piecewise.steps(
                      starts, Arrays.stream(starts).map(group.agents()::at).toArray());
                }),
        staffed.grid());
  }
}
