package qtide.ratefunctions.queue;

import qtide.profiles.Decimals;
import qtide.profiles.InputException;

/** A caller who abandons tries again with this probability, after an exponential time. */
public record Redials(double probability, double meanTime) {
  public static final Redials NONE = new Redials(0, 1);

  public Redials {
    if (!(probability >= 0 && probability <= 1)) {
      throw new InputException(
          "the redial probability must be from 0 to 1, but is " + Decimals.format(probability));
    }
    if (!(meanTime > 0 && Double.isFinite(meanTime))) {
      throw new InputException("the redial time must be finite and above zero");
    }
  }

  public boolean occur() {
    return probability > 0;
  }
}
