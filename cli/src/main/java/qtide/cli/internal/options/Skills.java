package qtide.cli.internal.options;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.Forecaster;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.centre.SkillSettings;
import qtide.profiles.Grid;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * A centre with skills, as a command has read it.
 *
 * @param centre with no agents yet
 * @param forecaster with the start that the flags ask for
 */
public record Skills(
    List<Profile> profiles, SkillSettings settings, SkillCentre centre, Forecaster forecaster) {
  static Skills read(
      CentreSettings centre,
      ProfileOptions profile,
      Forecaster base,
      Invocation invocation,
      Summary summary) {
    ProfileFile file =
        profile.read(
            centre.overriding(profile.readOptions()).ignoring(Profile.AGENTS), invocation, summary);
    List<Profile> queues = file.profiles();
    SkillSettings settings = centre.forFile(file).skills(queues);
    describe(settings, queues, summary);
    SkillCentre unstaffed = settings.centre(queues, profile::grid);
    Forecaster forecaster = centre.applyTo(base, queues.get(0).axis());
    Optional<Grid> history =
        queues.stream()
            .flatMap(queue -> profile.history(queue).stream())
            .filter(
                earlier ->
                    earlier.to() <= unstaffed.hours().from()
                        && centre.get(CentreKey.INITIAL) == null)
            .min(Comparator.comparingDouble(Grid::from));
    return new Skills(
        queues, settings, unstaffed, history.map(forecaster::after).orElse(forecaster));
  }

  /** Says once what holds for all the queues, and the rest for each. */
  public static void describe(SkillSettings settings, List<Profile> queues, Summary summary) {
    var byLine = new LinkedHashMap<String, List<String>>();
    for (Profile queue : queues) {
      String name = queue.queue().orElseThrow();
      settings
          .of(name)
          .describe(queue)
          .forEach(line -> byLine.computeIfAbsent(line, absent -> new ArrayList<>()).add(name));
    }
    byLine.forEach(
        (line, names) ->
            summary.assume(
                names.size() == queues.size() ? line : String.join(", ", names) + ": " + line));
  }

  public TimeAxis axis() {
    return profiles.get(0).axis();
  }

  /** What stands for the whole centre in a report. */
  public Profile whole() {
    return Profile.of(axis(), centre.hours());
  }
}
