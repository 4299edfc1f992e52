package qtide.planning.steady;

import qtide.profiles.InputException;

/** The cause of a method's refusal: a clause such as "needs Poisson arrivals". */
final class Obstacle extends Exception {
  private Obstacle(String clause) {
    super(clause);
  }

  /** The advice, which may be empty, follows the clause. */
  static InputException refusal(SteadyMethod method, String clause, String advice) {
    return new InputException(
        "the method " + method.label() + " " + clause + advice, new Obstacle(clause));
  }
}
