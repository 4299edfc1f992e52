package qtide.profiles.internal.header;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Numerals;

/**
 * Finds queues that stand side by side, as in {@code Time, Sales, Support} or {@code Time, Sales
 * Calls, Sales AHT, Support Calls, Support AHT}.
 */
public final class QueueColumns {
  private static final Set<Role> VALUES =
      Set.of(
          Role.CALLS,
          Role.AGENTS,
          Role.AHT,
          Role.HANDLE_TIME,
          Role.TOTAL_HANDLE_TIME,
          Role.TALK,
          Role.HOLD,
          Role.WRAP,
          Role.HANDLED,
          Role.ABANDONED,
          Role.PATIENCE,
          Role.CONCURRENCY);

  /** Ideas that make a header another measure of one queue, as in Required Agents. */
  private static final Set<String> NO_NAMES =
      Set.of(
          "average total percent per rate maximum measure wait answer speed outbound busy"
              .split(" "));

  private final InputTable table;
  private final Role role;

  /** Each queue's columns, by the meaning of what their headers say besides its name. */
  private final Map<String, Map<Heading, Integer>> queues = new LinkedHashMap<>();

  private QueueColumns(InputTable table, Role role) {
    this.table = table;
    this.role = role;
  }

  /** The long form of a table whose queues each have a column of {@code role}, or the table. */
  public static InputTable ifWide(InputTable table, Role role, ReadSettings options, Notes notes)
      throws IOException {
    var search = new QueueColumns(table, role);
    String choice = options.columns().get("queues");
    if (choice != null) {
      List<String> names = List.of("queues");
      search.addBare(
          new Columns(
                  table,
                  Map.of("queues", choice),
                  names,
                  role == Role.AGENTS ? names : List.of(),
                  notes)
              .chosen("queues"));
    } else if (!options.columns().containsKey(role.key())
        && !options.columns().containsKey("queue")
        && !options.columns().containsKey("arrival_rate")) {
      search.guess(notes);
    }
    return search.queues.isEmpty() ? table : search.longForm();
  }

  /** The columns of numbers whose headers name no other measure, and so may count calls. */
  public static List<Integer> unnamedCounts(InputTable table) {
    return table.columns(column -> isUnnamedCount(table, column));
  }

  public static boolean isUnnamedCount(InputTable table, int column) {
    Heading heading = table.heading(column);
    return heading.role() == Role.UNKNOWN
        && !heading.text().isEmpty()
        && table.content(column) == CellKind.NUMBER
        && !heading.saysAny(Heading.MEASURES)
        && !heading.saysAny(Heading.UNITS)
        && !heading.saysAny(Set.of("id", "date", "year", "month", "week"))
        && !numbersRows(table, column);
  }

  /** Whether the column goes up by one in each row. */
  public static boolean numbersRows(InputTable table, int column) {
    List<Row> rows = table.sample();
    return rows.size() > 2
        && IntStream.range(1, rows.size())
            .allMatch(
                i ->
                    Numerals.parseAny(rows.get(i).get(column))
                        == Numerals.parseAny(rows.get(i - 1).get(column)) + 1);
  }

  private void guess(Notes notes) {
    List<Integer> counts = new ArrayList<>(unnamedCounts(table));
    for (int column = 0; column < table.width(); column++) {
      Heading heading = table.heading(column);
      // Queue 1 and Queue 2 are queues, whereas Queue No. names one.
      boolean numbered =
          heading.role() == Role.QUEUE
              && heading.says("NUMBER")
              && table.content(column) == CellKind.NUMBER;
      if (numbered) {
        counts.add(column);
      } else if (heading.role() == role
          || heading.role() == Role.ARRIVAL_RATE
          || heading.role() == Role.HANDLED
          || heading.role() == Role.QUEUE) {
        queues.clear();
        return;
      }
      if (heading.role() == Role.UNKNOWN && table.content(column).isData()) {
        addIfNamed(column);
      } else if (heading.ideas().equals(Set.of("handle"))
          && table.content(column) == CellKind.NUMBER) {
        // Beside Sales, Service is a queue and no handle time.
        counts.add(column);
      }
    }
    queues
        .values()
        .removeIf(columns -> columns.keySet().stream().noneMatch(each -> each.role() == role));
    if (queues.size() < 2 || queues.values().stream().map(Map::keySet).distinct().count() > 1) {
      boolean named =
          queues.size() < 2
              && counts.stream()
                  .anyMatch(
                      i ->
                          table.heading(i).saysAny(Set.of("department", "queue", "skill", "team")));
      queues.clear();
      boolean totalled = counts.removeIf(i -> table.heading(i).says("total"));
      Collections.sort(counts);
      addBare(counts.size() > 1 && (named || totalled) ? counts : List.of());
    }
    if (!queues.isEmpty()) {
      notes.add(
          "warning: "
              + queues.size()
              + " queues were taken from the headers; "
              + setting("column")
              + " "
              + role.key()
              + "=HEADER reads one column instead");
    }
  }

  private void addBare(List<Integer> columns) {
    for (int column : columns) {
      queues.put(table.choice(column), Map.of(new Heading("", role, 0, Set.of()), column));
    }
  }

  /** Cuts a header into the shortest name, at either end, and words that are understood. */
  private void addIfNamed(int column) {
    String text = table.heading(column).text();
    String name = text;
    Heading meaning = null;
    for (Matcher gap = Vocabulary.WORD_BREAK.matcher(text); gap.find(); ) {
      List<String> sides =
          List.of(
              text.substring(0, gap.start()),
              text.substring(gap.end()).replaceFirst("^([^(\\[]*)[)\\]]$", "$1"));
      for (int side = 0; side < 2; side++) {
        Heading known = Vocabulary.PROFILE.read(sides.get(side));
        if (VALUES.contains(known.role())
            && sides.get(1 - side).length() < name.length()
            && !Vocabulary.PROFILE.read(sides.get(1 - side)).saysAny(NO_NAMES)) {
          name = sides.get(1 - side);
          meaning = known.under("");
        }
      }
    }
    if (meaning != null) {
      queues.computeIfAbsent(name, key -> new LinkedHashMap<>()).put(meaning, column);
    }
  }

  private InputTable longForm() throws IOException {
    List<Map<Heading, Integer>> all = List.copyOf(queues.values());
    var spread = new HashSet<Integer>();
    all.forEach(columns -> spread.addAll(columns.values()));
    var kept = new ArrayList<Integer>();
    var headings = new ArrayList<Heading>();
    for (int column = 0; column < table.width(); column++) {
      // A mean time may hold for every queue, but a count or a total is of them all together.
      Heading heading = table.heading(column);
      boolean shared =
          !VALUES.contains(heading.role())
              || heading.says("average")
              || heading.role() == Role.AHT
              || heading.role() == Role.PATIENCE;
      if (!spread.contains(column) && shared && heading.role() != Role.AGENTS) {
        kept.add(column);
        headings.add(heading);
      }
    }
    List<String> names = List.copyOf(queues.keySet());
    headings.add(
        new Heading(names.get(0) + " ... " + names.get(names.size() - 1), Role.QUEUE, 0, Set.of()));
    List<Heading> meanings = List.copyOf(all.get(0).keySet());
    for (Heading meaning : meanings) {
      headings.add(
          meaning.under(
              header(all.get(0), meaning) + " ... " + header(all.get(all.size() - 1), meaning)));
    }
    var slices = new ArrayList<Unpivot.Slice>();
    queues.forEach(
        (name, columns) ->
            slices.add(new Unpivot.Slice(name, meanings.stream().map(columns::get).toList())));
    return new InputTable(new Unpivot(table, kept, slices), headings, table.headerLine());
  }

  private String header(Map<Heading, Integer> columns, Heading meaning) {
    return table.choice(Objects.requireNonNull(columns.get(meaning)));
  }
}
