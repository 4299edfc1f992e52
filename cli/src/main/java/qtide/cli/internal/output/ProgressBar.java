package qtide.cli.internal.output;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shows the share done on a terminal, once the work has lasted long enough to wonder. Its clock
 * runs on between reports, so that one long step does not look like a hang.
 */
public final class ProgressBar implements DoubleConsumer, AutoCloseable {
  private static final int WIDTH = 30;
  private static final long QUIET_MILLIS = 400;
  private static final long REDRAW_MILLIS = 200;

  private final PrintWriter err;
  private final long started = System.nanoTime();
  private final @Nullable Timer timer;
  private double share;
  private boolean isHidden;
  private String shown = "";

  public ProgressBar(Invocation invocation) {
    err = invocation.err();
    timer = invocation.errIsTerminal() ? new Timer("progress", true) : null;
    if (timer != null) {
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          },
          QUIET_MILLIS,
          REDRAW_MILLIS);
    }
  }

  /**
   * The same streams, on which any text for the terminal ends this bar. So it covers whatever a
   * command does before it has a bar of its own, such as reading a large file.
   */
  public Invocation untilOutput(Invocation invocation) {
    if (timer == null) {
      return invocation;
    }
    OutputStream out =
        !invocation.outIsTerminal()
            ? invocation.out()
            : new FilterOutputStream(invocation.out()) {
              @Override
              public void write(byte[] bytes, int from, int length) throws IOException {
                ProgressBar.this.close();
                out.write(bytes, from, length);
              }
            };
    Writer text =
        new Writer() {
          @Override
          public void write(char[] letters, int from, int length) {
            ProgressBar.this.close();
            err.write(letters, from, length);
          }

          @Override
          public void flush() {
            err.flush();
          }

          @Override
          public void close() {
            flush();
          }
        };
    return new Invocation(
        invocation.in(),
        out,
        new PrintWriter(text, true),
        invocation.outIsTerminal(),
        true,
        invocation.arguments());
  }

  @Override
  public synchronized void accept(double done) {
    share = Math.max(share, Math.min(1, done));
    isHidden = false;
  }

  private synchronized void draw() {
    int filled = (int) (share * WIDTH);
    String bar = "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] ";
    long seconds = (System.nanoTime() - started) / 1_000_000_000;
    String text = bar + (int) (100 * share) + "% " + seconds + "s";
    if (!isHidden && !text.equals(shown)) {
      show(text);
      shown = text;
    }
  }

  /** Wipes the bar, so that other text can be written. It returns with the next report. */
  public synchronized void clear() {
    isHidden = true;
    if (!shown.isEmpty()) {
      show(" ".repeat(shown.length()) + "\r");
      shown = "";
    }
  }

  private void show(String text) {
    err.print("\r" + text);
    err.flush();
  }

  @Override
  public void close() {
    if (timer != null) {
      timer.cancel();
    }
    clear();
  }
}
