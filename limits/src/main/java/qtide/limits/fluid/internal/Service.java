package qtide.limits.fluid.internal;

import java.util.ArrayList;
import java.util.List;
import qtide.ratefunctions.times.TimeLaw;

/**
 * The fluid in service, as cohorts in order of arrival. Ages are work done, in mean handle times.
 */
final class Service {
  /**
   * Neighbouring cohorts become one when the hazard differs by no more than this share across them.
   */
  private static final double ALIKE = 0.04;

  /** An amount of fluid now in service, whose entry was spread evenly over a range of ages. */
  record Portion(double amount, double youngest, double oldest) {}

  private static final class Cohort {
    double youngest;
    double oldest;

    /** The amount that entered, of which {@link #amount} is left. */
    double entered;

    double amount;
  }

  private final TimeLaw law;
  private List<Cohort> cohorts = new ArrayList<>();
  private int mergeAt = 2;
  private double amount;

  Service(TimeLaw law) {
    this.law = law;
  }

  double amount() {
    return amount;
  }

  int cohorts() {
    return cohorts.size();
  }

  void add(Portion portion) {
    double survival = Ages.survival(law, portion.youngest, portion.oldest);
    if (portion.amount > 0 && survival > 0) {
      var cohort = new Cohort();
      cohort.youngest = portion.youngest;
      cohort.oldest = portion.oldest;
      cohort.amount = portion.amount;
      cohort.entered = portion.amount / survival;
      cohorts.add(cohort);
      amount += portion.amount;
    }
  }

  void work(double done) {
    if (cohorts.size() >= mergeAt) {
      merge();
    }
    amount = 0;
    for (Cohort cohort : cohorts) {
      cohort.youngest += done;
      cohort.oldest += done;
      cohort.amount = cohort.entered * Ages.survival(law, cohort.youngest, cohort.oldest);
      amount += cohort.amount;
    }
    cohorts.removeIf(cohort -> cohort.amount <= Ages.GONE * cohort.entered);
  }

  /**
   * Takes the latest arrivals out of service until {@code kept} is left, and returns them latest
   * first.
   */
  List<Portion> interruptDownTo(double kept) {
    List<Portion> interrupted = new ArrayList<>();
    while (amount > kept && !cohorts.isEmpty()) {
      Cohort latest = cohorts.get(cohorts.size() - 1);
      double taken = Math.min(latest.amount, amount - kept);
      interrupted.add(new Portion(taken, latest.youngest, latest.oldest));
      if (taken < latest.amount) {
        latest.entered *= 1 - taken / latest.amount;
        latest.amount -= taken;
        break;
      }
      cohorts.remove(cohorts.size() - 1);
      amount -= taken;
    }
    amount = kept;
    return interrupted;
  }

  /** Takes the same share of every cohort away, and returns the work that it has left. */
  double thinTo(double share) {
    double work = 0;
    for (Cohort cohort : cohorts) {
      double age = (cohort.youngest + cohort.oldest) / 2;
      double survival = law.survival(age);
      double left = survival > 0 ? Math.max(0, 1 - law.integratedSurvival(age)) / survival : 0;
      work += (1 - share) * cohort.amount * left;
      cohort.entered *= share;
      cohort.amount *= share;
    }
    cohorts.removeIf(cohort -> cohort.amount == 0);
    amount *= share;
    return work;
  }

  /** Keeps a long tail to a few cohorts. Exponential work has no memory, and needs just one. */
  private void merge() {
    List<Cohort> unmerged = cohorts;
    cohorts = new ArrayList<>();
    Portion open = portion(unmerged.get(0));
    for (Cohort next : unmerged.subList(1, unmerged.size())) {
      double youngest = Math.min(open.youngest, next.youngest);
      double oldest = Math.max(open.oldest, next.oldest);
      if (law.isExponential()) {
        open = new Portion(open.amount + next.amount, 0, 0);
      } else if (oldest < 1.2 * youngest
          && Math.abs(law.hazard(oldest) / law.hazard(youngest) - 1) < ALIKE) {
        open = new Portion(open.amount + next.amount, youngest, oldest);
      } else {
        add(open);
        open = portion(next);
      }
    }
    add(open);
    mergeAt = cohorts.size() + 1 + cohorts.size() / 4;
  }

  private static Portion portion(Cohort cohort) {
    return new Portion(cohort.amount, cohort.youngest, cohort.oldest);
  }
}
