package qtide.bench;

import java.io.IOException;
import qtide.planning.sweep.SmallBudget;

/** What a sweep and a budget take beside one {@code staff}, and how good a budget's plans are. */
final class Questions {
  private static final int SMALL_CASES = 60;

  private Questions() {}

  static void report() throws IOException, InterruptedException {
    String staff = "./qtide staff " + Inputs.day() + Processes.CALLERS;
    double[] seconds =
        Processes.medians(
            3,
            staff + " --service-level 80%",
            staff + " --sweep service_level=70%..88%:2%",
            staff + " --service-level 80% --sweep calls=-20%..+25%:5%",
            staff + " --service-level 60% --budget 2700");
    Bench.ratio("staff, a sweep of ten targets", seconds[1], "one run", seconds[0]);
    Bench.ratio("staff, a sweep of ten volumes", seconds[2], "one run", seconds[0]);
    Bench.ratio("staff --budget, with a floor", seconds[3], "one run", seconds[0]);
    int cases = 0;
    int matched = 0;
    for (int seed = 200; seed < 200 + SMALL_CASES; seed++) {
      SmallBudget small = SmallBudget.of(seed, seed % 4 == 0 ? 4 : 3);
      double best = small.enumerated();
      cases += best < 0 ? 0 : 1;
      matched += best >= 0 && Math.abs(small.searched() - best) < 1e-6 ? 1 : 0;
    }
    System.out.println(
        "a budget matches enumeration in "
            + matched
            + " of "
            + cases
            + " small cases whose floor can be held");
  }
}
