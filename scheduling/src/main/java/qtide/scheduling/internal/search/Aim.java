package qtide.scheduling.internal.search;

import qtide.scheduling.internal.catalogue.Choice;

/** What a search makes best, among the schedules that keep its goals. */
enum Aim {
  /**
   * The cost. A change to a published schedule adds about a minute's pay, so that fewer win a tie.
   */
  COST,
  /**
   * The same with changes at about half an hour's pay. Local search cannot see a minute, and would
   * leave hundreds that gain nothing.
   */
  FEW_CHANGES,
  /** The service of the worst interval. */
  WORST,
  /** The service level of all calls together. */
  WHOLE;

  boolean isService() {
    return this == WORST || this == WHOLE;
  }

  /**
   * What one person's choice adds to the price. What is not the aim gets just enough weight to
   * settle a tie.
   */
  double price(Choice choice, double dearest) {
    double change = choice.isChange() ? dearest : 0;
    return switch (this) {
      case COST -> choice.cost() + 0.002 * change;
      case FEW_CHANGES -> choice.cost() + 0.05 * change;
      case WORST, WHOLE -> 1e-4 * choice.cost();
    };
  }
}
