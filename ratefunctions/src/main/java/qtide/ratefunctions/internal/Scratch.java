package qtide.ratefunctions.internal;

/**
 * Arrays that each thread uses again and again, so that they stay in its cache and make no garbage.
 * Their contents last until the thread next asks for them.
 */
public final class Scratch {
  private final ThreadLocal<double[][]> kept = ThreadLocal.withInitial(() -> new double[1][0]);

  /** At least so many rows, all of one length that is at least the width. */
  public double[][] rows(int count, int width) {
    double[][] rows = kept.get();
    if (rows.length < count || rows[0].length < width) {
      // Room to spare saves growing again, but the shape of an earlier use is not kept.
      rows = new double[count + count / 4][width + width / 4];
      kept.set(rows);
    }
    return rows;
  }
}
