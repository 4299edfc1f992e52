package qtide.cli.internal.output;

import java.util.function.DoubleConsumer;

/** Shows the share done on a terminal, once the work has lasted long enough to wonder. */
public final class ProgressBar implements DoubleConsumer, AutoCloseable {
  private static final int WIDTH = 30;
  private static final long QUIET_NANOS = 400_000_000;
  private static final long REDRAW_NANOS = 100_000_000;

  private final Invocation invocation;
  private long nextDrawing = System.nanoTime() + QUIET_NANOS;
  private boolean drawn;

  public ProgressBar(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void accept(double share) {
    if (invocation.errIsTerminal()) {
      draw(share);
    }
  }

  private synchronized void draw(double share) {
    if (System.nanoTime() - nextDrawing >= 0) {
      int filled = (int) (share * WIDTH);
      show(
          "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + (int) (100 * share) + "%");
      nextDrawing = System.nanoTime() + REDRAW_NANOS;
      drawn = true;
    }
  }

  /** Wipes the bar, so that other text can be written. It returns with the next report. */
  public synchronized void clear() {
    if (drawn) {
      show(" ".repeat(WIDTH + 7) + "\r");
      drawn = false;
    }
  }

  private void show(String text) {
    invocation.err().print("\r" + text);
    invocation.err().flush();
  }

  @Override
  public void close() {
    clear();
  }
}
