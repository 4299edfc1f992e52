package qtide.profiles.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static qtide.profiles.Reading.assertSays;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import qtide.profiles.CallLog;
import qtide.profiles.CallRules;
import qtide.profiles.Decimals;
import qtide.profiles.ReadOptions;
import qtide.profiles.TimeAxis;

/** Reads a log from text, for the tests of this package. */
final class Calls {
  private Calls() {}

  /** Each call is its arrival, its wait, and its handle time or "lost"; "?" is unknown. */
  static void assertCalls(String expected, String text, ReadOptions options, String... notes) {
    var calls = new ArrayList<String>();
    try (CallLog log =
        CallLog.open(
            new ByteArrayInputStream(text.getBytes(UTF_8)), "log", options, CallRules.NONE)) {
      List<String> lines =
          log.read(
              call ->
                  calls.add(
                      TimeAxis.TIME_OF_DAY.format(call.arrival())
                          + " "
                          + shown(call.waited())
                          + " "
                          + (call.isAnswered() ? shown(call.handleTime()) : "lost")));
      assertSays(String.join("\n", lines), notes);
    }
    Collections.sort(calls);
    assertEquals(expected, String.join(" / ", calls));
  }

  private static String shown(double seconds) {
    return Double.isNaN(seconds) ? "?" : Decimals.format(seconds);
  }
}
