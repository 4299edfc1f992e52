package qtide.cli.internal.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.output.Summary;
import qtide.planning.Forecaster;
import qtide.planning.internal.questions.Changes;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Profile;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/** The flag that alters an operation before it is solved. */
public final class ChangeOptions {
  public static final Flag FLAG =
      Flag.repeatable(
          "--change",
          "KEY=X[@FROM-TO]",
          "Alter calls, aht, patience or agents, as in calls=+20%% or aht=+15s@12:00-14:00."
              + " sales.calls names one queue. Repeatable.");

  public static final String NOT_FOR_MODELS =
      "alters the built-in queue; with --model, use --set NAME=NUMBER";

  private final List<Setting> written;
  private final Changes changes;

  public ChangeOptions(GivenFlags given) {
    written = given.all(FLAG);
    changes = new Changes(written);
    if (given.get(ModelOptions.MODEL) != null) {
      given.refuse(List.of(FLAG), NOT_FOR_MODELS);
    }
  }

  public Changes changes() {
    return changes;
  }

  /** Says what is changed, among the assumptions. */
  public void describe(Summary summary) {
    written.forEach(change -> summary.assume("changed: " + change.text()));
  }

  /**
   * The operations, each after the changes to its load. A change that cannot be made is refused
   * here.
   */
  <S> Batch<S> batch(
      Operations all,
      Forecaster base,
      Summary summary,
      BiFunction<Profile, Operations.Unstaffed, S> subjectOf) {
    if (changes.isEmpty()) {
      return all.batch(base, lead -> subjectOf.apply(lead, all.unstaffed(lead)));
    }
    describe(summary);
    List<Profile> leads = Operations.leads(all.centre(), all.file().profiles());
    SkillCentre first = all.unstaffed(leads.get(0)).centre();
    var queues = new LinkedHashMap<String, Profile>();
    all.file().profiles().forEach(rows -> queues.put(rows.queue().orElse(""), rows));
    for (CallType type : all.centre().hasSkills() ? first.calls() : List.<CallType>of()) {
      // A kind of call that has no rows gets none from outside.
      queues.putIfAbsent(
          type.name(),
          leads
              .get(0)
              .named(type.name())
              .with(Profile.CALLS, new double[leads.get(0).grid().size()]));
    }
    changes.requireIn(
        List.copyOf(queues.values()),
        all.centre().hasSkills()
            ? first.groups().stream().map(AgentGroup::name).toList()
            : List.of());
    Function<Profile, S> changed =
        lead -> {
          Operations.Unstaffed plain = all.unstaffed(lead);
          Function<String, Profile> rows =
              name -> name.isEmpty() ? lead : Objects.requireNonNull(queues.get(name));
          return subjectOf.apply(
              lead,
              new Operations.Unstaffed(
                  plain.settings(),
                  changes.ofLoad(
                      plain.centre(), rows, name -> plain.settings().of(name).isLinear())));
        };
    for (Profile lead : leads) {
      S unused = changed.apply(lead);
    }
    return all.batch(base, changed);
  }
}
