package qtide.scheduling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;

class ShiftsFileTest {
  private static final double HOUR = 3600;
  private static final TimeAxis MARCH = TimeAxis.dated(LocalDate.of(2026, 3, 2));
  private static final Profile MORNING = Profile.of(MARCH, Grid.uniform(8 * HOUR, 12 * HOUR, HOUR));
  private static final String HEADER = "date,shift,start,end,breaks,count\n";

  private static Optional<ShiftsFile> file(String text) {
    return ShiftsFile.readIfOne(
        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "shifts.csv");
  }

  private static double[] agents(String text, Profile profile, double... hours) {
    Piecewise agents = file(text).orElseThrow().agents(profile, List.of(""), 0, note -> {}).get("");
    return Arrays.stream(hours).map(hour -> agents.at(hour * HOUR)).toArray();
  }

  @Test
  void savedFormsReadAlike() {
    for (String text :
        List.of(
            HEADER
                + "2026-03-02,a,08:00,12:00,09:00-09:30 11:00-11:15,3\n"
                + "2026-03-02,b,10:00,11:00,,2\n",
"""
\ufeffRota\r
\r
Shift;Count;Date;Start;End;Breaks;change\r
a;3,0;02.03.2026;8:00:00;12:00:00;9:00 - 9:30, 11:00 - 11:15;x\r
b;2;02.03.2026;10:00;11:00;;\r
Total;5;;;;;\r
""",
            HEADER
                + "3/2/2026,a,8:00 AM,12:00 PM,\"11:00 AM-11:15 AM, 9:00 AM-9:30 AM\",3\n"
                + "3/2/2026,b,10:00 AM,11:00 AM,,2\n",
            HEADER
                + "46083,a,0.333333,0.5,09:00-09:30 11:00-11:15,3\n46083,b,0.416667,0.458333,,2\n",
"""
shift\tstart\tend\tbreaks\tcount
a\t08:00\t12:00\t09:00-09:30 11:00-11:15\t3
b\t10:00\t11:00\t\t2
""")) {
      assertArrayEquals(
          new double[] {3, 0, 3, 5, 0, 3, 3},
          agents(text, MORNING, 8, 9.2, 9.5, 10, 11, 11.5, 13),
          text);
    }
  }

  @Test
  void nightsCrossMidnightAndACycleWraps() {
    String nights =
        HEADER
            + "2026-03-02,n,22:00,06:00,23:45-00:15 02:00-03:00,2\n"
            + "2026-03-03,n,22:00,06:00,02:00-03:00,5\n";
    Profile two = Profile.of(MARCH, Grid.uniform(0, 48 * HOUR, HOUR));
    assertArrayEquals(
        new double[] {5, 0, 0, 2, 0, 2, 0, 5}, agents(nights, two, 1, 2, 6, 22, 24, 25, 26, 47));
    Profile three = Profile.of(MARCH, Grid.uniform(0, 72 * HOUR, HOUR));
    assertArrayEquals(new double[] {0, 5}, agents(nights, three, 1, 49));
    Profile undated = Profile.of(TimeAxis.TIME_OF_DAY, Grid.uniform(0, 24 * HOUR, HOUR));
    assertArrayEquals(
        new double[] {1, 0, 1}, agents("shift,start,end\nn,22:00,06:00\n", undated, 1, 12, 23));
  }

  @Test
  void eachGroupHasItsOwnAgentsLessShrinkage() {
    Map<String, Piecewise> agents =
        file("shift,start,end,count,group\na,08:00,12:00,4,x\na,09:00,12:00,8,y\n")
            .orElseThrow()
            .agents(MORNING, List.of("x", "y", "z"), 0.25, note -> {});
    assertEquals(
        List.of(3.0, 6.0, 0.0), agents.values().stream().map(own -> own.at(10 * HOUR)).toList());
  }

  @Test
  void aStaffingFileIsNotOne() {
    assertTrue(file("start,end,agents,shift\n08:00,09:00,3,a\n").isEmpty());
    assertTrue(file("group,start,agents\nx,08:00,3\n").isEmpty());
  }

  @Test
  void faultsNameTheirLine() {
    Map.of(
            "2026-03-02,a,8ish,12:00,,1",
            "line 3, column \"start\"",
            "2026-03-02,a,08:00,12:00,10:00,1",
            "line 3, column \"breaks\"",
            "2026-03-02,a,08:00,12:00,10:00-11:00 10:30-11:30,1",
            "overlap",
            "2026-03-02,a,08:00,12:00,,1.5",
            "line 3, column \"count\"",
            "2026-02-30,a,08:00,12:00,,1",
            "line 3, column \"date\"",
            ",a,08:00,12:00,,1",
            "line 3, column \"date\"")
        .forEach(
            (row, fault) -> {
              String message =
                  assertThrows(
                          InputException.class,
                          () -> agents(HEADER + "2026-03-02,a,08:00,12:00,,1\n" + row, MORNING))
                      .getMessage();
              assertTrue(message.contains(fault), message);
            });
    assertThrows(
        InputException.class, () -> agents(HEADER + "2026-04-02,a,08:00,12:00,,1\n", MORNING));
  }
}
