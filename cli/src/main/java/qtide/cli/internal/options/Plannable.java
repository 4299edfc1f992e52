package qtide.cli.internal.options;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qtide.planning.Forecaster;
import qtide.planning.Targets;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.questions.HoursBudget;
import qtide.planning.internal.staffing.Brief;
import qtide.planning.internal.staffing.ModelStaffing;
import qtide.planning.internal.staffing.StaffedOperation;
import qtide.planning.skills.SkillForecast;
import qtide.planning.skills.SkillPlan;
import qtide.profiles.Grid;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.ratefunctions.model.ModelFile;

/** An operation or a model's stations, ready to be staffed. */
public sealed interface Plannable {
  /**
   * A plan, and what the command writes of it.
   *
   * @param erlangC makes the plan that is set beside it
   * @param table the plan as a staffing file
   * @param spent null unless it had a budget
   */
  record Planned(
      SkillPlan chosen,
      Supplier<SkillPlan> erlangC,
      Table table,
      HoursBudget.@Nullable Spent spent) {}

  Planned plan(PlanMethod method, Forecaster settings);

  /** An operation with no agents yet. */
  record OfOperation(Operations.Unstaffed operation, double shrinkage) implements Plannable {
    @Override
    public Planned plan(PlanMethod method, Forecaster settings) {
      Objective objective = objective(operation, settings);
      SkillPlan chosen =
          new SkillPlan(
              objective,
              method.isFormula()
                  ? StaffedOperation.byErlang(objective, !method.isErlangC())
                  : StaffedOperation.search(objective));
      return new Planned(
          chosen,
          () -> method.isErlangC() ? chosen : byErlangC(objective),
          table(chosen, shrinkage),
          null);
    }
  }

  /** An operation with hours to spend. Erlang C is asked for the service level that they buy. */
  record WithinBudget(Operations.Unstaffed operation, HoursBudget budget) implements Plannable {
    @Override
    public Planned plan(PlanMethod method, Forecaster settings) {
      Objective objective = objective(operation, settings);
      HoursBudget.Spent spent = budget.spend(objective);
      SkillPlan chosen = spent.plan();
      double level = chosen.forecast().together().serviceLevel();
      return new Planned(
          chosen,
          () ->
              byErlangC(
                  HoursBudget.withEach(
                      objective, Targets.NONE.withServiceLevel(level > 0 ? level : 0))),
          table(chosen, budget.shrinkage()),
          spent);
    }
  }

  private static Objective objective(Operations.Unstaffed operation, Forecaster settings) {
    return operation.settings().planner(settings).brief(operation.centre()).objective();
  }

  private static SkillPlan byErlangC(Objective objective) {
    Objective lean = objective.with(Objective.lean(objective.settings(), objective.targets()));
    return new SkillPlan(lean, StaffedOperation.byErlang(lean, false));
  }

  /** A plan as a staffing file: by group, or for one queue with its forecast. */
  static Table table(SkillPlan plan, double shrinkage) {
    SkillForecast forecast = plan.forecast();
    return new Operation(forecast.centre(), forecast.grid()).hasGroups()
        ? forecast.groupTable(shrinkage)
        : plan.together().table(shrinkage);
  }

  /** A model on one profile, with the settings that hold its targets. */
  record OfModel(
      ModelFile file, Map<String, Double> set, Profile inputs, Grid grid, CentreSettings centre)
      implements Plannable {
    @Override
    public Planned plan(PlanMethod method, Forecaster settings) {
      // Each station may have a threshold of its own, so the targets are read with any.
      Brief brief = centre.planner(settings.answeringWithin(0)).brief();
      var stations =
          new ModelStaffing(
              file.staffed(set, inputs, centre.isLinear()),
              file.serverParameters(set),
              grid,
              brief,
              settings.settings());
      StaffedOperation chosen =
          method.isFormula() ? stations.byErlang(!method.isErlangC()) : stations.search();
      return new Planned(
          new SkillPlan(stations.objective(), chosen),
          () ->
              new SkillPlan(
                  stations.objective(), method.isErlangC() ? chosen : stations.byErlang(false)),
          stations.table(chosen, inputs),
          null);
    }
  }
}
