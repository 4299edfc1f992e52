package qtide.scheduling;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Checks the text of a tours file against a team's rules, with the calendar alone. A shift has one
 * break of an hour, or none.
 */
record TourChecker(
    String team, int people, List<Kind> kinds, int days, int restHours, boolean offTogether) {
  /** The break starts from two to three hours in. */
  record Kind(String name, int hours, List<Integer> starts, boolean hasBreak) {}

  /** What is wrong with the team's rows, in a week from a date on. */
  List<String> faults(String csv, LocalDate monday, boolean repeats) {
    Map<String, List<String[]>> byPerson =
        csv.lines()
            .skip(1)
            .map(line -> line.split(",", -1))
            .filter(cells -> cells[0].equals(team))
            .collect(Collectors.groupingBy(cells -> cells[1]));
    var faults = new ArrayList<String>(byPerson.size() == people ? List.of() : List.of("people"));
    byPerson.forEach(
        (person, rows) -> {
          var times = new TreeMap<LocalDateTime, LocalDateTime>();
          char[] week = "-------".toCharArray();
          for (String[] row : rows) {
            LocalDateTime start = LocalDate.parse(row[2]).atTime(LocalTime.parse(row[4]));
            Kind kind =
                kinds.stream().filter(own -> own.name.equals(row[3])).findFirst().orElseThrow();
            LocalTime clock = start.toLocalTime();
            List<String> breaks =
                kind.hasBreak
                    ? List.of(
                        clock.plusHours(2) + "-" + clock.plusHours(3),
                        clock.plusHours(3) + "-" + clock.plusHours(4))
                    : List.of("");
            if (!kind.starts.contains(start.getHour())
                || !clock.plusHours(kind.hours).toString().equals(row[5])
                || !breaks.contains(row[6])) {
              faults.add(person + ": times");
            }
            times.put(start, start.plusHours(kind.hours));
            week[(int) ChronoUnit.DAYS.between(monday, start.toLocalDate())] = 'W';
          }
          if (rows.size() != days || new String(week).replace("-", "").length() != days) {
            faults.add(person + ": days");
          }
          if (offTogether
              && !new String(week).repeat(repeats ? 2 : 1).contains("-".repeat(7 - days))) {
            faults.add(person + ": days off");
          }
          times.forEach(
              (start, end) -> {
                LocalDateTime next =
                    Optional.ofNullable(times.higherKey(start))
                        .orElse(times.firstKey().plusWeeks(repeats ? 1 : 100));
                if (next.isBefore(end.plusHours(restHours))) {
                  faults.add(person + ": rest");
                }
              });
        });
    return faults;
  }
}
