package qtide.cli.internal.options;

import java.util.List;
import java.util.Locale;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.planning.Method;
import qtide.planning.internal.settings.Setting;

/** The {@code --method} of a command that makes plans: a judge for the search, or a formula. */
public record PlanMethod(String name) {
  public static final Flag FLAG =
      SolverOptions.METHOD.describedAs(
          "Any method of forecast (default: auto); or erlang-c or erlang-a to staff each interval"
              + " alone.");

  public static PlanMethod read(GivenFlags given) {
    return new PlanMethod(
        given.getOr(SolverOptions.METHOD, "auto").text().toLowerCase(Locale.ROOT));
  }

  public boolean isErlangC() {
    return name.equals("erlang-c");
  }

  public boolean isFormula() {
    return isErlangC() || name.equals("erlang-a");
  }

  /** The method that says what a plan delivers. */
  public Method judge() {
    return isFormula()
        ? Method.AUTO
        : new Setting(FLAG.name(), name).method(List.of(Method.values()), "erlang-c, erlang-a");
  }
}
