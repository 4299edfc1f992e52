package qtide.ratefunctions.internal;

/** Where each moment lies in a flat array: means, then covariances, then third central moments. */
public final class Layout {
  private final int states;
  private final int[] pairs;

  public Layout(int states) {
    this.states = states;
    pairs = new int[states * states];
    for (int j = 0, next = states; j < states; j++) {
      for (int i = 0; i <= j; i++, next++) {
        pairs[i * states + j] = next;
        pairs[j * states + i] = next;
      }
    }
  }

  public int states() {
    return states;
  }

  /** The number of distinct covariances. */
  public int pairCount() {
    return states * (states + 1) / 2;
  }

  /** The length of an array of the moments up to {@code order}, which is 2 or 3. */
  public int size(int order) {
    return states + pairCount() + (order == 3 ? pairCount() * (states + 2) / 3 : 0);
  }

  public int pair(int i, int j) {
    return pairs[i * states + j];
  }

  public int triple(int i, int j, int k) {
    int high = Math.max(i, Math.max(j, k));
    int low = Math.min(i, Math.min(j, k));
    return pairCount() + pair(low, i + j + k - high - low) + high * (high + 1) * (high + 2) / 6;
  }
}
