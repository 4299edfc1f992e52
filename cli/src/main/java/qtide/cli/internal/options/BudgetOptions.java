package qtide.cli.internal.options;

import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.output.Summary;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.questions.HoursBudget;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.toml.Section;

/** The flag that makes {@code staff} spend given hours, and what is said of such a plan. */
public final class BudgetOptions {
  public static final Flag FLAG =
      Flag.text(
              "--budget",
              "HOURS",
              "Find the best overall service for at most this many paid hours. Any target is then a"
                  + " floor.")
          .under(Topic.TARGETS);

  private final CentreSettings centre;
  private final @Nullable HoursBudget budget;

  public BudgetOptions(GivenFlags given) {
    centre = CentreFlags.read(given);
    Setting hours = given.get(FLAG);
    budget =
        hours == null
            ? null
            : new HoursBudget(
                new Setting(hours.place(), hours.text().replaceFirst("h$", "")).count(),
                centre.shrinkage());
    if (budget != null
        && (given.get(ModelOptions.MODEL) != null || PlanMethod.read(given).isFormula())) {
      throw new InputException(
          "--budget needs the built-in queue and a method of forecast, not --model or an Erlang"
              + " formula");
    }
  }

  /**
   * The centre's settings. A budget needs no target, so with one the overall service level is at
   * least zero.
   */
  public CentreSettings centre() {
    Section file = centre.file();
    return budget == null
            || centre.get(CentreKey.OVERALL_SERVICE_LEVEL) != null
            || (file != null && file.has("together"))
        ? centre
        : centre.with(CentreKey.OVERALL_SERVICE_LEVEL, "0");
  }

  /** The operations, to be planned within the budget if there is one. */
  public Batch<Plannable> apply(Batch<Plannable> batch) {
    HoursBudget hours = budget;
    if (hours == null) {
      return batch;
    }
    if (batch.size() > 1) {
      throw new InputException(
          "--budget: the profile has "
              + batch.size()
              + " queues that share nothing; choose one with --queue,"
              + " or give each a [[groups]] in a centre file, and they will share the hours");
    }
    if (Double.isNaN(batch.settings().answerWithin()) && !centre.hasSkills()) {
      throw new InputException("--budget needs --answer-within in model time");
    }
    return batch.map(
        subject ->
            new Plannable.WithinBudget(((Plannable.OfOperation) subject).operation(), hours));
  }

  /** Says what a plan spends. */
  public static void describe(HoursBudget.Spent spent, Summary summary) {
    summary.assume(
        "a budget of "
            + Decimals.format(spent.allowed())
            + " paid hours; Erlang C is staffed for the service level that they buy");
    summary.total(
        "the plan spends "
            + Decimals.format(spent.paid())
            + " of "
            + Decimals.format(spent.allowed())
            + " paid hours");
  }
}
