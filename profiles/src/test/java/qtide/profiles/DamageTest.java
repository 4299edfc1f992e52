package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.Reading.read;
import static qtide.profiles.Reading.rows;

import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Whatever has happened to a file, it is read or refused with its name, and nothing crashes. */
class DamageTest {
  private static final List<String> FILES =
      List.of(
          """
          queue,start,end,calls,aht,agents,patience
          A,2025-03-30 01:30,2025-03-30 01:45,1,3:20,2,none
          A,2025-03-30 03:00,2025-03-30 03:15,0,,2,60

          Date:;7/22/2025
          Time;;;Answered;Abandoned;Total Handle Time
          12:30;-;1:00PM;1;2;30,5
          1:00;-;1:30PM;3;4;1.200

          |13/03/2025|14/03/2025
          23:00|1|2
          00:00|3|4
          Total|4|6

          Date,Hour,Minute,Calls per hour,Talk,Wrap
          45734,8,0,1,2,3
          45734,8,30,1,2,3

          A,2025-10-26T02:30+02:00,2025-10-26T02:00+01:00,1,2,3,4

          start,calls
          0,1
          0.5,2
          1,3
          """
              .split("\n\n", -1));
  private static final List<String> SCRAPS =
      List.of(
          "",
          ",",
          ";",
          "\n",
          "\"",
          "-",
          ":",
          ".",
          " ",
          "0",
          "24",
          "99999999",
          "1e308",
          "1e-320",
          "Z",
          "é",
          "Mon",
          "+14:00");

  @Test
  void aDamagedFileIsReadOrRefused() {
    var random = new Random(9);
    List<ReadOptions> options =
        List.of(
            DEFAULTS,
            DEFAULTS.forStaffing(),
            DEFAULTS.withZone(ZoneId.of("Europe/Berlin")),
            DEFAULTS.forModel(Set.of("aht")));
    for (int trial = 0; trial < Integer.getInteger("trials", 6000); trial++) {
      var text = new StringBuilder(FILES.get(trial % FILES.size()));
      for (int cuts = 1 + random.nextInt(3); cuts > 0 && !text.isEmpty(); cuts--) {
        int at = random.nextInt(text.length());
        text.replace(
            at, at + random.nextInt(cuts == 3 ? 20 : 3), SCRAPS.get(random.nextInt(SCRAPS.size())));
      }
      try {
        assertFalse(
            rows(read(text.toString(), options.get(random.nextInt(options.size())))).isEmpty());
      } catch (InputException e) {
        assertTrue(e.getMessage().startsWith("f.csv"), e.getMessage() + " for " + text);
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
  }
}
