package qtide.cli.internal.options;

import java.util.List;
import java.util.Locale;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.planning.Method;
import qtide.planning.Plan;
import qtide.planning.Planner;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.Centre;

/** The {@code --method} of a command that makes plans: a judge for the search, or a formula. */
public record PlanMethod(String name) {
  public static final Flag FLAG =
      SolverOptions.METHOD.describedAs(
          "auto (default), exact, skew, adjusted or standard; or erlang-c or erlang-a to staff each"
              + " interval alone.");

  private static final List<Method> JUDGES =
      List.of(Method.AUTO, Method.EXACT, Method.SKEW, Method.ADJUSTED, Method.STANDARD);

  public static PlanMethod read(GivenFlags given) {
    return new PlanMethod(
        given.getOr(SolverOptions.METHOD, "auto").text().toLowerCase(Locale.ROOT));
  }

  /** The method that says what a plan delivers. */
  public Method judge() {
    return name.equals("erlang-c") || name.equals("erlang-a")
        ? Method.AUTO
        : new Setting(FLAG.name(), name).method(JUDGES, "erlang-c, erlang-a");
  }

  /** The Erlang formulas know one pool only, and a simulation can judge any number. */
  public Method judgeOfSkills() {
    if (name.startsWith("erlang")) {
      throw new InputException("--method " + name + " staffs one pool, and this centre has skills");
    }
    return name.equals(Method.SIMULATE.label()) ? Method.SIMULATE : judge();
  }

  public Plan plan(Planner planner, Centre centre, Grid grid) {
    return switch (name) {
      case "erlang-c" -> planner.erlangC(centre, grid);
      case "erlang-a" -> planner.erlangA(centre, grid);
      default -> planner.search(centre, grid);
    };
  }
}
