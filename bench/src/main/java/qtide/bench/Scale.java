package qtide.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A thousand queues by four weeks of quarter hours, in 512 MB of heap, beside the last release. */
final class Scale {
  private Scale() {}

  static void report() throws IOException, InterruptedException {
    Path file = Inputs.madeUp(1000, 28, 15, 96, 60);
    String forecast = " forecast " + file + Processes.CALLERS + " --method adjusted";
    try {
      Processes.Usage now = Processes.usage("env QTIDE_OPTS=-Xmx512m ./qtide" + forecast);
      Processes.Usage then =
          Processes.usage("env QTIDE_OPTS=-Xmx512m " + AgainstRelease.RELEASE + forecast);
      Bench.ratio(
          "1,000 queues by 4 weeks", now.seconds(), "the last release", then.seconds(), 1 / 4.0);
      System.out.println(
          "    peak memory: " + now.megabytes() + " MB, and then " + then.megabytes() + " MB");
    } finally {
      Files.delete(file);
    }
  }
}
