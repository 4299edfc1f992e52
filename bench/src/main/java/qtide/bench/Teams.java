package qtide.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Pattern;
import qtide.profiles.Profile;

/** What schedules of teams and of groups cost, and how long they and a repair take. */
final class Teams {
  private static final String TARGET = " --service-level 80%";
  private static final Path SCRATCH = Path.of("bench/target");
  private static final double[] WEEKDAYS = {1.15, 1.05, 1, 1, 0.95, 0.7, 0.6};
  private static final String LUNCH =
      "breaks = [{ length = '30m', from = '3h', to = '5h', paid = false }]\n";

  private static final String THREE_TEAMS =
"""
aht = "5m"
patience = "5m"
[[shifts]]
name = "day"
length = "8h30m"
starts = { from = "05:00", to = "15:00", every = "1h" }
breaks = [{ length = "30m", from = "3h", to = "5h", paid = false }]
[[shifts]]
name = "night"
length = "10h"
starts = { from = "19:00", to = "23:00", every = "1h" }
breaks = [{ length = "30m", from = "4h", to = "6h", paid = false }]
[[shifts]]
name = "short"
length = "5h"
starts = { from = "07:00", to = "18:00", every = "1h" }
[[shifts]]
name = "agency"
length = "4h"
cost = 1.5
starts = { from = "00:00", to = "23:00", every = "1h" }
[[teams]]
name = "days"
people = 120
shifts = ["day"]
min_rest = "11h"
days_off_together = true
[[teams]]
name = "nights"
people = 30
shifts = ["night"]
days_a_week = 4
min_rest = "12h"
days_off_together = true
[[teams]]
name = "part-time"
people = 50
shifts = ["short"]
days_a_week = 4
min_rest = "11h"
""";

  private Teams() {}

  static void report() throws IOException, InterruptedException {
    if (!Inputs.hasBankData()) {
      System.out.println("skipped: the schedules need the data of docs/data.md");
      return;
    }

    Profile ward = Inputs.read(Inputs.reference("schedules/ward.csv"));
    double wardWeek =
        againstRelease(
            "the ward's week",
            week(
                    "ward",
                    60,
                    (day, hour) ->
                        (day == 0 ? 1.1 : day < 5 ? 1 : 0.9)
                            * ward.column(Profile.CALLS).at(3600 * hour))
                + " --cyclic --centre "
                + Inputs.reference("schedules/ward.toml")
                + TARGET);
    String teams =
        week(
                "teams",
                30,
                (day, hour) ->
                    WEEKDAYS[(int) day]
                        * (70 + 330 * peak(hour, 10.5, 2.3) + 260 * peak(hour, 16.5, 3)))
            + " --cyclic --centre "
            + Files.writeString(SCRATCH.resolve("teams.toml"), THREE_TEAMS)
            + TARGET;
    for (String change : List.of("", " --change calls=+8%")) {
      Bench.ratio(
          "200 people in three teams" + change,
          Processes.time("./qtide schedule " + teams + change),
          "the release's ward week",
          wardWeek,
          1);
      show("this schedule|bought|under");
    }
    repair();
    againstRelease("three groups", groups());
  }

  /** Prints both costs, and returns the release's time. */
  private static double againstRelease(String name, String arguments)
      throws IOException, InterruptedException {
    double released = Processes.time(AgainstRelease.RELEASE + " schedule " + arguments);
    String before = lines("this schedule").get(0);
    Bench.ratio(
        "schedule, " + name,
        Processes.time("./qtide schedule " + arguments),
        "the last release",
        released);
    show("this schedule|needs");
    System.out.println("    the release: " + before);
    return released;
  }

  private static List<String> lines(String words) throws IOException {
    return Files.readAllLines(Processes.SUMMARY).stream()
        .filter(Pattern.compile(words).asPredicate())
        .toList();
  }

  private static void show(String words) throws IOException {
    lines(words).forEach(line -> System.out.println("    " + line));
  }

  private static void repair() throws IOException, InterruptedException {
    Path centre =
        Files.writeString(
            SCRATCH.resolve("repair.toml"),
            Files.readString(Inputs.shifts())
                .replace(
                    "[[shifts]]", "[[shifts]]\nextend = '2h'\nleave_early = '1h'\nnotice = '2h'"));
    Path kept = SCRATCH.resolve("published.csv");
    String schedule = "./qtide schedule " + Inputs.day() + " --centre " + centre + TARGET;
    double[] seconds =
        Processes.medians(
            3,
            "./qtide staff " + Inputs.day() + Processes.CALLERS + TARGET,
            schedule + " -o " + kept,
            schedule + " --keep " + kept + " --now 11:00 --change calls=+3%@11:00-");
    Bench.ratio("a repair of the bank's day", seconds[2], "staff", seconds[0], 5);
    Bench.ratio("a repair of the bank's day", seconds[2], "schedule", seconds[1]);
    show("its shifts cost");
  }

  private static double peak(double hour, double at, double width) {
    return Math.exp(-Math.pow((hour - at) / width, 2) / 2);
  }

  /** Seven days around the clock, with the calls by the day's number and the hour. */
  private static Path week(String name, int minutes, DoubleBinaryOperator calls)
      throws IOException {
    var rows = new StringBuilder("start,calls\n");
    for (int minute = 0; minute < 7 * 1440; minute += minutes) {
      rows.append(
          String.format(
              Locale.ROOT,
              "%s,%.1f\n",
              LocalDate.of(2026, 3, 2).atStartOfDay().plusMinutes(minute),
              calls.applyAsDouble(
                  Math.floorDiv(minute, 1440), (minute % 1440 + minutes / 2.0) / 60)));
    }
    return Files.writeString(SCRATCH.resolve(name + "-week.csv"), rows);
  }

  /** Twelve hours of three kinds of call, which need about 145 agent-hours. */
  private static String groups() throws IOException {
    var rows = new StringBuilder("queue,start,calls\n");
    String[] names = {"sales", "support", "claims"};
    double[] calls = {42, 28, 15};
    double[] busiest = {10.5, 11.5, 14};
    for (int queue = 0; queue < names.length; queue++) {
      for (int i = 0; i < 24; i++) {
        double share =
            0.2
                + 0.8 * peak(8.25 + i / 2.0, busiest[queue], 1.5)
                + 0.55 * peak(8.25 + i / 2.0, busiest[queue] + 4.5, 1.5);
        rows.append(
            names[queue]
                + ","
                + LocalTime.of(8, 0).plusMinutes(30L * i)
                + ","
                + Math.round(calls[queue] * share)
                + "\n");
      }
    }
    String centre =
        Files.readString(Inputs.reference("skills/centre.toml"))
            + "[[shifts]]\nname = 'full'\nlength = '8h30m'\n"
            + LUNCH
            + "[[shifts]]\nname = 'part'\nlength = '4h'\nmost = 6\n";
    return Files.writeString(SCRATCH.resolve("groups.csv"), rows)
        + " --centre "
        + Files.writeString(SCRATCH.resolve("groups.toml"), centre)
        + TARGET;
  }
}
