package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.cli.Qtide;

/** A change gives what editing the file gives. */
class ChangeTest {
  private static final String DAY =
      "start,calls,aht,patience,agents;09:00,40,200,300,7;09:30,60,240,300,10;10:00,50,240,200,9;10:30,20,180,200,4";
  private static final String TWO = "queue,start,calls;a,09:00,60;a,09:30,30;b,09:00,20;b,09:30,40";

  @TempDir Path folder;

  private static Qtide run(String rows, String line) {
    return Qtide.pipe(rows.replace(';', '\n'), line);
  }

  private static void assertSame(Qtide edited, Qtide changed) {
    for (String column : List.of("calls", "agents", "service_level", "abandoned", "mean_system")) {
      assertArrayEquals(edited.numbers(column), changed.numbers(column), 1e-7, column);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "calls=+20%|,40,>,48, ,60,>,72, ,50,>,60, ,20,>,24,|forecast -",
        "calls=-10@09:30-10:30|,60,>,X, ,50,>,40, ,X,>,50,|forecast - --interpolate linear",
        "calls=5@10:00-10:30|,50,>,5,|forecast - --method skew",
        "calls=+50%@-09:30|,40,>,60,|forecast - --initial steady --from 09:30",
        "aht=+15s@10:00- --change aht=+100%@10:30-|50,240>50,255 180>390|forecast - --method"
            + " simulate --replications 20",
        "patience=1m@-10:00|300>60|forecast - --method fluid",
        "agents=-3@10:00-|,9;>,6; 200,4>200,1|forecast - --shift-end finish",
        "calls=+50%@09:30-10:00|,60,>,90,|staff - --service-level 80%",
      })
  void givesWhatEditingTheFileGives(String change, String edits, String command) {
    String edited = DAY;
    for (String edit : edits.split(" ", -1)) {
      edited = edited.replace(edit.split(">", -1)[0], edit.split(">", -1)[1]);
    }
    assertSame(run(edited, command), run(DAY, command + " --change " + change));
  }

  /** The station that has no calls from outside gets none. */
  @Test
  void aNetworkIsChangedAsItsFilesWouldBe() throws IOException {
    String centre =
        "aht = '4m'\n[[calls]]\nname = 'a'\nthen = { b = 0.5 }\n[[calls]]\nname = 'b'\n";
    String plain = " --centre " + Files.writeString(folder.resolve("plain.toml"), centre);
    String slow =
        " --centre " + Files.writeString(folder.resolve("slow.toml"), centre + "aht = '5m'");
    String steady = "steady --interval 1h --method marginal";
    for (String column : List.of("calls", "agents", "service_level", "mean_system")) {
      assertArrayEquals(
          run("", steady + slow + " --calls 12 --agents a=2,b=3").numbers(column),
          run(
                  "",
                  steady
                      + plain
                      + " --calls 10 --agents a=2,b=2 --change calls=+2 --change b.aht=+1m --change"
                      + " b.agents=+1")
              .numbers(column),
          1e-7,
          column);
    }
    String staff = "staff - --service-level 80% --method marginal" + plain;
    assertArrayEquals(
        run("queue,start,calls;a,09:00,12;a,10:00,4", staff).numbers("occupancy"),
        run("queue,start,calls;a,09:00,14;a,10:00,6", staff + " --change calls=-2")
            .numbers("occupancy"),
        1e-7);
  }

  @Test
  void aWindowMayCutARow() {
    String cut = "start,end,calls,agents;09:00,09:20,20,5;09:20,10:00,60,5";
    String flags = "forecast - --aht 3m --step 1h";
    assertSame(
        run(cut, flags),
        run("start,end,calls,agents;09:00,10:00,60,5", flags + " --change calls=+50%@09:20-"));
  }

  @ParameterizedTest
  @CsvSource({
    "10:00-, 10 20 10 20",
    "2026-03-03, 10 10 20 20",
    "2026-03-02T10:00-11:00, 10 20 10 10",
    "2026-03-02T10:00-2026-03-03T10:00, 10 20 20 10"
  })
  void aTimeWithNoDateHoldsOnEveryDay(String window, String calls) {
    String days =
        "start,calls;2026-03-02 09:00,10;2026-03-02 10:00,10;2026-03-03 09:00,10;2026-03-03"
            + " 10:00,10";
    assertEquals(
        List.of(calls.split(" ", -1)),
        run(days, "forecast - --aht 3m --agents 3 --change calls=+10@" + window)
            .succeeded()
            .texts("calls"));
  }

  @Test
  void aNameChoosesOneQueueOrGroup() throws IOException {
    String alone = "forecast - --aht 3m --patience 3m --agents 6";
    String more = TWO.replace("a,09:30,30", "a,09:30,45");
    assertSame(run(more, alone), run(TWO, alone + " --change a.calls=+50%@09:30-"));
    Path centre =
        Files.writeString(
            folder.resolve("c.toml"),
"""
aht='3m'
patience='3m'
[[groups]]
name='a'
serves=['a']
[[groups]]
name='both'
serves=['a','b']
""");
    String groups = "group,start,end,agents\na,09:00,10:00,3\nboth,09:00,10:00,";
    String shared = "forecast - --replications 20 --centre " + centre + " --staffing ";
    assertSame(
        run(more, shared + Files.writeString(folder.resolve("five.csv"), groups + "5")),
        run(
            TWO,
            shared
                + Files.writeString(folder.resolve("seven.csv"), groups + "7")
                + " --change a.calls=+50%@09:30- --change both.agents=-2"));
  }

  @Test
  void altersAConstantLoad() {
    assertArrayEquals(
        Qtide.run(
                "steady --calls 130 --interval 30m --aht lognormal:mean=195s,scv=2 --patience 4m"
                    + " --agents 13 --method fluid")
            .numbers("abandon_rate"),
        Qtide.run(
                "steady --calls 100 --interval 30m --aht lognormal:mean=180s,scv=2 --agents 14"
                    + " --method fluid --change calls=+20% --change calls=+10 --change aht=+15s"
                    + " --change patience=4m --change agents=-1")
            .numbers("abandon_rate"),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "forecast - --change volume=+5%|unknown key \"volume\"; a change alters calls, aht,"
            + " patience, agents",
        "forecast - --change calls|is not KEY=X",
        "forecast - --change calls=20%|a percentage needs a sign",
        "forecast - --change calls=+2m|is not an amount",
        "forecast - --change aht=+15|a time needs a unit",
        "forecast - --change calls=+5@12:00-14:00|the window is outside the profile's open time,"
            + " which runs from 09:00 to 11:00",
        "forecast - --change calls=+5@10:30-09:30|does not end after it starts",
        "forecast - --change calls=+5@noon|is not a window",
        "forecast - --change agents=-5|it makes agents negative (-1) at 10:30",
        "forecast - --change calls=-45|it makes calls negative (-5) at 09:00",
        "forecast - --change aht=-100%|it makes aht zero or less",
        "forecast - --patience none --change patience=+1m|nobody hangs up",
        "forecast - --change sales.calls=+5|the profile names no queues",
        "staff - --service-level 80% --change agents=-1|the agents are found, not given",
        "steady --arrival-rate 5 --aht 1 --agents 9 --change calls=+1@2-3|no windows",
        "forecast --model ../ratefunctions/examples/epidemic.toml --until 5 --change calls=+1|use"
            + " --set",
      })
  void refusesWithTheCause(String command, String cause) {
    Qtide refused = run(DAY, command);
    assertEquals(2, refused.exit());
    assertTrue(refused.err().contains(cause), refused.err());
  }
}
