package qtide.profiles.internal.header;

import static qtide.profiles.internal.messages.SettingNames.setting;
import static qtide.profiles.internal.sheet.CellKind.CLOCK;
import static qtide.profiles.internal.sheet.CellKind.NUMBER;
import static qtide.profiles.internal.sheet.CellKind.TEXT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.CellKind;

/** The orders of columns that are known without a header. */
public final class Headerless {
  private record Layout(List<CellKind> contents, List<String> demand, List<String> staffing) {}

  private static final List<Layout> LAYOUTS =
      List.of(
          new Layout(List.of(CLOCK, NUMBER), List.of("start", "calls"), List.of("start", "agents")),
          // A forecast for a shift planner. Its agents are those required, not those at work.
          new Layout(
              List.of(TEXT, CLOCK, CLOCK, NUMBER, NUMBER, NUMBER, NUMBER),
              List.of("queue", "start", "end", "calls", "talk", "wrap"),
              List.of("queue", "start", "end", "", "", "", "agents")),
          new Layout(
              List.of(TEXT, CLOCK, CLOCK, NUMBER, NUMBER, NUMBER),
              List.of("queue", "start", "end", "calls", "talk", "wrap"),
              List.of("queue", "start", "end")));

  private Headerless() {}

  /** Completes the user's choices with those of the layout that the table has, if any. */
  public static void complete(
      Map<String, String> choices, InputTable table, ReadSettings options, Notes notes) {
    var contents = new ArrayList<CellKind>();
    for (int column = 0; column < table.width(); column++) {
      contents.add(table.content(column));
    }
    while (!contents.isEmpty() && contents.get(contents.size() - 1) == CellKind.BLANK) {
      contents.remove(contents.size() - 1);
    }
    boolean named = contents.size() > 2 && contents.get(0) != CLOCK;
    if (named) {
      // A queue's name may be a number, a weekday or blank.
      contents.set(0, TEXT);
    }
    for (Layout layout : LAYOUTS) {
      if (!layout.contents().equals(contents)) {
        continue;
      }
      boolean staffing = options.purpose() == ReadSettings.Purpose.STAFFING;
      List<String> names = staffing ? layout.staffing() : layout.demand();
      for (int i = 0; i < names.size(); i++) {
        String number = String.valueOf(i + 1);
        if (!names.get(i).isEmpty() && !choices.containsValue(number)) {
          choices.putIfAbsent(names.get(i), number);
        }
      }
      boolean spare =
          layout.staffing().size() == 7
              && !choices.containsKey("agents")
              && !options.ignores("agents");
      notes.add(
          "no header: columns were taken by their place"
              + (spare ? "; " + setting("column") + " agents=7 takes the last as agents" : ""));
    }
  }
}
