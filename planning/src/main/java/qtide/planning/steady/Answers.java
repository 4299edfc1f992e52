package qtide.planning.steady;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import qtide.profiles.InputException;
import qtide.profiles.Table;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SystemLaw;

/**
 * Steady states side by side.
 *
 * @param leftOut why each other method gave no answer, in a sentence that starts with its name
 */
public record Answers(List<Answer> rows, List<String> leftOut) {
  /** These have a column only where some method gives them. */
  private static final Set<SteadyMeasure> OCCASIONAL =
      EnumSet.of(
          SteadyMeasure.EFFECTIVE_ABANDON_RATE,
          SteadyMeasure.P_BLOCK,
          SteadyMeasure.MEAN_ORBIT,
          SteadyMeasure.VAR_ORBIT,
          SteadyMeasure.P_WAIT_TAIL,
          SteadyMeasure.P_TAIL,
          SteadyMeasure.ACCURACY_INDEX);

  /** A distribution is listed where it is above this. */
  private static final double LEAST_LISTED = 1e-15;

  private static final int MAX_LISTED = 2_000_000;

  public Answers {
    rows = List.copyOf(rows);
    leftOut = List.copyOf(leftOut);
  }

  public static Answers of(Answer answer) {
    return new Answers(List.of(answer), List.of());
  }

  /**
   * One row for each method. A simulated measure has its standard error in a column {@code
   * se_NAME}.
   */
  public Table table() {
    return columns().build();
  }

  /**
   * The table with a last column {@code scheduled}: the people it takes for the agents to remain.
   */
  public Table table(double shrinkage) {
    return columns().numbers("scheduled", column(row -> (double) row.scheduled(shrinkage))).build();
  }

  private Table.Builder columns() {
    Table.Builder table =
        Table.builder()
            .text("method", rows.stream().map(row -> row.label()).toList())
            .numbers("agents", column(row -> row.queue().agents()));
    for (SteadyMeasure measure : SteadyMeasure.values()) {
      if (!OCCASIONAL.contains(measure)
          || rows.stream().anyMatch(row -> row.state().has(measure))) {
        table.numbers(measure.label(), column(row -> row.state().get(measure)));
      }
    }
    for (SteadyMeasure measure : SteadyMeasure.values()) {
      double[] errors = column(row -> row.state().standardError(measure));
      if (DoubleStream.of(errors).anyMatch(Double::isFinite)) {
        table.numbers("se_" + measure.label(), errors);
      }
    }
    return table;
  }

  /**
   * The law of the number in system by each method that has one: {@code method, system,
   * probability}.
   */
  public Table distribution() {
    List<String> methods = new ArrayList<>();
    DoubleStream.Builder counts = DoubleStream.builder();
    DoubleStream.Builder probabilities = DoubleStream.builder();
    for (Answer row : rows) {
      Optional<SystemLaw> found = row.state().systemLaw();
      if (found.isEmpty()) {
        continue;
      }
      SystemLaw law = found.get();
      if (law.probability(law.first() + MAX_LISTED) > LEAST_LISTED) {
        throw new InputException(
            "the number in system ranges over more than " + MAX_LISTED + " values");
      }
      for (int count = law.first();
          count <= law.last() || law.probability(count) > LEAST_LISTED;
          count++) {
        if (law.probability(count) > LEAST_LISTED) {
          methods.add(row.label());
          counts.add(count);
          probabilities.add(law.probability(count));
        }
      }
    }
    if (methods.isEmpty()) {
      throw new InputException(
          "the method "
              + rows.get(0).label()
              + " gives no distribution; every method but qed and fluid does");
    }
    return Table.builder()
        .text("method", methods)
        .numbers("system", counts.build().toArray())
        .numbers("probability", probabilities.build().toArray())
        .build();
  }

  private double[] column(ToDoubleFunction<Answer> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
