package qtide.planning;

import java.util.function.IntPredicate;

/** Finds the least whole number that passes a test which, once passed, stays passed. */
final class Fewest {
  private Fewest() {}

  /** Searches outwards from a guess in doubling steps. If none passes, it returns {@code most}. */
  static int passing(IntPredicate test, int guess, int least, int most) {
    int tooFew = least - 1;
    int enough = most + 1;
    int trial = Math.max(least, Math.min(most, guess));
    for (int tries = 0; enough - tooFew > 1; tries++) {
      if (test.test(trial)) {
        enough = trial;
      } else {
        tooFew = trial;
      }
      long step = 1L << Math.min(30, Math.max(0, tries - 1));
      long next =
          enough > most ? tooFew + step : tooFew < least ? enough - step : (tooFew + enough) / 2;
      trial = (int) Math.max(tooFew + 1, Math.min(enough - 1, next));
    }
    return Math.min(most, enough);
  }
}
