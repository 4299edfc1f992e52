package qtide.planning.internal.engine;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import qtide.planning.Method;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.trust.Ladder;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Rule;

/** Finds the engine for a method, and refuses the rules that it does not claim. */
public final class Engines {
  private Engines() {}

  /** One queue's figures by the settings' method. A limit says where it may be wrong. */
  public static DayFigures solve(Settings settings, Problem problem) {
    if (settings.method() == Method.AUTO) {
      return new Ladder<>(new QueueSolutions(problem), settings, true).auto();
    }
    Engine engine = of(settings, problem);
    if (!settings.isChecked()) {
      return engine.solve(problem);
    }
    if (engine instanceof ChainEngine chain && settings.method() == Method.EXACT) {
      chain.requireRoom(problem);
    }
    return Solvers.isClosure(settings.method())
        ? new Ladder<>(new QueueSolutions(problem), settings, true).checked()
        : engine.solve(problem);
  }

  /**
   * The engine of a method other than {@code auto}, whose results are not checked.
   *
   * @throws InputException if it does not follow the problem's rules
   */
  public static Engine of(Settings settings, Problem problem) {
    Engine engine = of(settings);
    require(
        settings.method(),
        engine.rules(),
        problem.centre(),
        List.of(Method.EXACT, Method.SKEW, Method.SIMULATE));
    return engine;
  }

  private static Engine of(Settings settings) {
    return switch (settings.method()) {
      case SIMULATE -> new SimulatorEngine(settings);
      case FLUID -> new FluidEngine(settings);
      case DGA, TGA -> new GaussianEngine(settings);
      case EXACT, MARGINAL, SKEW, ADJUSTED, STANDARD -> new ChainEngine(settings);
      case AUTO -> throw new IllegalArgumentException("auto is a choice, and not an engine");
    };
  }

  /** Refuses a centre that has a rule beyond those that a method claims. */
  public static void require(Method method, Set<Rule> claimed, Centre centre) {
    require(method, claimed, centre, List.of(Method.SIMULATE));
  }

  private static void require(
      Method method, Set<Rule> claimed, Centre centre, List<Method> others) {
    Optional<Rule> rule = Rule.unclaimed(centre, claimed);
    if (rule.isPresent()) {
      List<String> able =
          others.stream()
              .filter(other -> of(Settings.DEFAULTS.withMethod(other)).follows(centre))
              .map(Method::label)
              .toList();
      throw new InputException(
          "the method "
              + method.label()
              + " cannot follow "
              + rule.get().label()
              + (able.isEmpty() ? "" : "; the method " + String.join(" or ", able) + " can"));
    }
  }

  /**
   * Settings with no choice left to {@code auto}, for a search that solves many problems like this
   * one. It is exact if that takes no more than so many seconds, and otherwise the best closure.
   */
  public static Settings settled(Settings settings, double seconds, Problem problem) {
    Settings chosen = settings;
    if (settings.method() == Method.AUTO) {
      var queue = new QueueSolutions(problem);
      chosen =
          queue.exactly(settings, seconds).orElse(settings.withMethod(queue.closures().get(0)));
    }
    if (of(chosen, problem) instanceof ChainEngine chain && settings.method() == Method.EXACT) {
      chain.requireRoom(problem);
    }
    return chosen;
  }
}
