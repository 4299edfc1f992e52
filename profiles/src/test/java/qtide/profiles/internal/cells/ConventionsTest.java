package qtide.profiles.internal.cells;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.Reading.assertRefused;
import static qtide.profiles.Reading.read;

import org.junit.jupiter.api.Test;
import qtide.profiles.DateOrder;
import qtide.profiles.DecimalMark;
import qtide.profiles.Profile;
import qtide.profiles.ReadOptions;

/** Units and blanks in files of intervals. */
class ConventionsTest {
  private static final String GENESYS =
      """
      Interval Start,Interval End,Interval Complete,Media Type,Queue Name,Offer,Answer,Abandon,ASA,Avg Handle
      3/17/26 09:00 AM,3/17/26 09:30 AM,TRUE,voice,Orders,20,20,,2500,240000
      3/17/26 09:30 AM,3/17/26 10:00 AM,TRUE,voice,Orders,,,,,
      """;

  private static double first(String column, String text, ReadOptions options) {
    Profile profile = read(text, options).profiles().get(0);
    return profile.get(column, 0);
  }

  @Test
  void genesysHasMillisecondsAndLeavesZerosOut() {
    assertEquals(240, first("aht", GENESYS, DEFAULTS));
    assertEquals(2.5, first("asa", GENESYS, DEFAULTS.forCalibration()));
    assertEquals(0, first("abandoned", GENESYS, DEFAULTS.forCalibration()));
    Profile profile = read(GENESYS, DEFAULTS).profiles().get(0);
    assertEquals(0, profile.column("calls").at(profile.grid().start(1)));
  }

  @Test
  void theValuesOrTheUserMayKnowBetter() {
    assertEquals(240, first("aht", GENESYS.replace("240000", "240"), DEFAULTS));
    assertEquals(240, first("aht", GENESYS.replace("240000", "00:04:00.000"), DEFAULTS));
    assertEquals(240000, first("aht", GENESYS, DEFAULTS.withUnit(SECONDS)));
    String grouped = GENESYS.replace(',', ';').replace("240000", "240.000");
    assertEquals(240, first("aht", grouped, DEFAULTS.withDecimal(DecimalMark.COMMA)));
  }

  @Test
  void aUnitHoldsWhereTheHeaderHasNoneOrForOneColumn() {
    String text = "Time,Calls,Handle Time,Patience (s)\n09:00,5,4,90\n09:30,5,4,90\n";
    assertEquals(240, first("aht", text, DEFAULTS.withUnit(MINUTES)));
    assertEquals(90, first("patience", text, DEFAULTS.withUnit(MINUTES)));
    assertEquals(240, first("aht", text, DEFAULTS.withUnit("aht", MINUTES)));
    assertEquals(
        240, first("aht", text, DEFAULTS.withUnit(MILLISECONDS).withUnit("handle time", MINUTES)));
    assertRefused(text, DEFAULTS.withUnit("Talk", MINUTES), "no column \"Talk\" for `unit`");
  }

  @Test
  void oneMessageHasEveryFlag() {
    String text =
        "Date,Time,Offered,Calls Received,AHT\n03/04/2026,09:00,5,5,240000\n03/04/2026,09:30,,0,\n";
    assertRefused(
        text, "`date-order` dmy", "`column` calls=\"Offered\"", "`blank-is-zero`", "`unit` ms");
    ReadOptions all =
        DEFAULTS
            .withDateOrder(DateOrder.DMY)
            .withColumn("calls", "Offered")
            .withBlankAsZero()
            .withUnit(MILLISECONDS);
    assertEquals(240, first("aht", text, all));
  }
}
