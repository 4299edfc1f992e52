package qtide.planning.centre;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qtide.planning.Forecaster;
import qtide.planning.Planner;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ReadOptions;
import qtide.profiles.TimeAxis;
import qtide.profiles.internal.messages.Notes;
import qtide.ratefunctions.internal.toml.Section;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.Redials;

/**
 * A centre and its targets in a planner's words, such as a patience of {@code 5m}. A value that is
 * set here overrides the profile's column of the same name, and a column overrides a centre file.
 * Immutable.
 *
 * <pre>{@code
 * Centre centre = CentreSettings.NONE.with(CentreKey.PATIENCE, "5m").centre(profile);
 * }</pre>
 */
public final class CentreSettings {
  /** Everything comes from the profile. */
  public static final CentreSettings NONE = new CentreSettings(new Values(Map.of(), null));

  private final Values values;

  CentreSettings(Values values) {
    this.values = values;
  }

  /**
   * The settings of a centre file. Agents finish their calls unless it says otherwise.
   *
   * @throws InputException with the file, line, key and cause; values are checked once the axis of
   *     the profile is known
   */
  public static CentreSettings read(Path file) {
    return new CentreSettings(CentreFile.read(file));
  }

  /** Sets a key to a value that is written as the flag of that name takes it. */
  public CentreSettings with(CentreKey key, String value) {
    return new CentreSettings(values.with(key, new Setting(key.setting(), value)));
  }

  /** What messages call the profile, such as the name of its file. */
  public CentreSettings forFile(String profileName) {
    return new CentreSettings(values.forFile(profileName, ""));
  }

  /** Lets messages name the file, and its unread columns where one that is needed is missing. */
  public CentreSettings forFile(ProfileFile file) {
    String unread =
        file.notes().stream()
            .filter(note -> note.startsWith(Notes.UNREAD))
            .map(note -> "; " + note)
            .findFirst()
            .orElse("");
    return new CentreSettings(values.forFile(file.name(), unread));
  }

  /** Leaves the overridden columns unread, so that faults in them do no harm. */
  public ReadOptions overriding(ReadOptions options) {
    return new CentreMaker(values).overriding(options);
  }

  /** The centre of a profile, with its agents. */
  public Centre centre(Profile profile) {
    refuseStays();
    var maker = new CentreMaker(values);
    return maker.centre(profile, maker.agents(profile));
  }

  /** One queue would ignore them. */
  void refuseStays() {
    values.refuse(
        "this is for a network, whose centre file has [[calls]]",
        CentreKey.STAY_WITHIN,
        CentreKey.STAY_LEVEL);
  }

  /** The centre of a profile with no agents yet, for a plan or a staffing file to supply. */
  public Centre unstaffed(Profile profile) {
    return new CentreMaker(values).centre(profile, Piecewise.constant(0));
  }

  /** A forecaster with the threshold and the start that are set here, for profiles on an axis. */
  public Forecaster applyTo(Forecaster base, TimeAxis axis) {
    values.check(axis);
    Forecaster forecaster = base.withAxis(axis);
    Setting threshold = values.get(CentreKey.ANSWER_WITHIN);
    if (threshold != null) {
      forecaster = forecaster.answeringWithin(threshold.duration(axis));
    }
    Setting initial = values.get(CentreKey.INITIAL);
    if (initial == null || initial.text().equals("empty")) {
      return forecaster;
    }
    return initial.text().equals("steady")
        ? forecaster.startingSteady()
        : forecaster.startingFrom(Setting.pairs(List.of(initial)));
  }

  /** A planner for the targets that are set here. The forecaster comes from {@link #applyTo}. */
  public Planner planner(Forecaster forecaster) {
    return new PlannerMaker(values).planner(forecaster);
  }

  /** Whether the file has {@code [[calls]]} or {@code [[groups]]}. */
  public boolean hasSkills() {
    return values.hasSkills();
  }

  /**
   * The settings of the queues that are solved together: all of a profile if the centre has skills,
   * and otherwise one.
   *
   * @throws InputException with the line, if the names do not fit the profile or one another
   */
  public SkillSettings skills(List<Profile> queues) {
    return new SkillSettings(values, queues);
  }

  /** Whether and when callers who hang up try again. */
  public Redials redials(TimeAxis axis) {
    return new CentreMaker(values).redials(axis);
  }

  /** Whether the arrival rate is to run straight within each row. */
  public boolean isLinear() {
    return CentreMaker.isLinear(values.getOr(CentreKey.INTERPOLATE, "constant"));
  }

  /** The share of paid time that is off the phones. */
  public double shrinkage() {
    Setting shrinkage = values.getOr(CentreKey.SHRINKAGE, "0");
    if (shrinkage.share() == 1) {
      throw new InputException(shrinkage.place() + ": it must be under 100%");
    }
    return shrinkage.share();
  }

  /** What is assumed of a profile's callers, in lines for a summary. */
  public List<String> describe(Profile profile) {
    return new CentreText(values, profile).lines();
  }

  /** How a run starts, in a line for a summary, if that is set. */
  public Optional<String> describeStart() {
    return CentreText.start(values);
  }

  /** Whether a profile's volume is taken as certain, because nothing gives it an uncertainty. */
  public boolean takesAsCertain(Profile profile) {
    return values.get(CentreKey.VOLUME_CV) == null && !profile.has(Profile.VOLUME_CV);
  }

  /** A centre with this queue, under the rules that are set here. */
  public Centre centre(CallQueue queue, TimeAxis axis) {
    values.check(axis);
    return new CentreMaker(values).rules(Centre.builder(queue), axis).build();
  }

  /** The centre file, for its tables. For Qtide's own planners; not promised. */
  public @Nullable Section file() {
    return values.file();
  }

  /** Whether a key was set here, and not by the file. For Qtide's own commands; not promised. */
  public boolean isGiven(CentreKey key) {
    return values.given().containsKey(key);
  }

  /** A key's value and its place. For Qtide's own commands; not promised. */
  public @Nullable Setting get(CentreKey key) {
    return values.get(key);
  }
}
