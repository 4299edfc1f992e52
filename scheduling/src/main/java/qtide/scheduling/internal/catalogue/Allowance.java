package qtide.scheduling.internal.catalogue;

/** The most that a schedule may spend: in paid hours if {@code isHours}, and otherwise in cost. */
public record Allowance(boolean isHours, double most) {
  public static final Allowance ANY = new Allowance(false, Double.POSITIVE_INFINITY);

  public boolean isLimited() {
    return most < Double.POSITIVE_INFINITY;
  }

  /** What one person's choice spends. */
  public double use(Choice choice) {
    return isHours ? choice.hours() : choice.cost();
  }

  public double spent(ShiftCatalogue catalogue, int[] counts) {
    return catalogue.sum(this::use, counts);
  }

  /** What is left, with a little to spare for rounding errors. */
  public double left(ShiftCatalogue catalogue, int[] counts) {
    return isLimited() ? most * (1 + 1e-9) - spent(catalogue, counts) : most;
  }

  /** What the largest shift spends. */
  public double unit(ShiftCatalogue catalogue) {
    return catalogue.choices().stream().mapToDouble(this::use).max().orElse(1);
  }
}
