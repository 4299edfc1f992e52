package qtide.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A thousand queues by four weeks of quarter hours, in 512 MB of heap, against a tenth of that. */
final class Scale {
  private Scale() {}

  static void report() throws IOException, InterruptedException {
    double tenth = time(100);
    Bench.ratio("1,000 queues by 4 weeks, in 512 MB", time(1000), "100 queues", tenth);
  }

  private static double time(int queues) throws IOException, InterruptedException {
    Path file = Inputs.madeUp(queues, 28, 15, 96, 60);
    try {
      return Processes.time(
          "env QTIDE_OPTS=-Xmx512m ./qtide forecast "
              + file
              + Processes.CALLERS
              + " --method adjusted");
    } finally {
      Files.delete(file);
    }
  }
}
