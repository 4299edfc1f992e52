package qtide.cli.internal.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressBarTest {
  private final StringWriter shown = new StringWriter();
  private final Invocation terminal =
      new Invocation(
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          new PrintWriter(shown),
          false,
          true,
          List.of());

  @Test
  @Timeout(30)
  void itNeverGoesBackAndLeavesABlankLine() throws InterruptedException {
    try (var bar = new ProgressBar(terminal)) {
      bar.accept(0.5);
      bar.accept(0.2);
      while (!shown.toString().contains("50%")) {
        Thread.sleep(20);
      }
    }
    String[] frames = shown.toString().split("\r", 0);
    String last = frames[frames.length - 2];
    assertTrue(last.startsWith("[" + "#".repeat(15) + ".".repeat(15) + "] 50%"), last);
    assertEquals(" ".repeat(last.length()), frames[frames.length - 1]);
  }

  @Test
  @Timeout(30)
  void aCommandWithNoBarOfItsOwnShowsOneUntilItWrites() throws InterruptedException {
    try (var bar = new ProgressBar(terminal)) {
      PrintWriter err = bar.untilOutput(terminal).err();
      while (!shown.toString().contains("0%")) {
        Thread.sleep(20);
      }
      err.print("done");
    }
    assertTrue(shown.toString().endsWith(" \rdone"), shown.toString());
  }
}
