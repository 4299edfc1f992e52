package qtide.profiles.internal.log;

import static qtide.profiles.internal.header.Columns.NONE;
import static qtide.profiles.internal.messages.SettingNames.setting;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import qtide.profiles.CallRules;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.header.Vocabulary;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Cursor;

/** Tells answered calls from abandoned ones, by a column of words or of yes and no. */
final class Outcomes {
  private static final Set<String> YES = Set.of("1", "true", "yes", "y", "ja", "oui", "si", "sim");
  private static final Set<String> NO = Set.of("0", "false", "no", "n", "nein", "non", "nao", "");

  private final InputTable table;
  private final int column;
  private final Role role;
  private final Map<String, Boolean> answered = new HashMap<>();

  Outcomes(Columns all, CallRules rules, Notes notes) {
    this.table = all.table();
    int found = NONE;
    Role foundAs = Role.OUTCOME;
    for (Role each : List.of(Role.OUTCOME, Role.ABANDONED, Role.HANDLED)) {
      if ((found == NONE || all.isChosen(each.key())) && !all.candidates(each).isEmpty()) {
        found = all.single(each);
        foundAs = each == Role.OUTCOME ? flagOrWords(table.heading(found).role()) : each;
      }
    }
    this.column = found;
    this.role = foundAs;
    rules.answered().forEach(value -> answered.put(key(value), true));
    rules.abandoned().forEach(value -> answered.put(key(value), false));
    if (found != NONE) {
      notes.column(role.key(), table.label(found), "");
    }
  }

  private static Role flagOrWords(Role heading) {
    return heading == Role.ABANDONED || heading == Role.HANDLED ? heading : Role.OUTCOME;
  }

  private static String key(String value) {
    return Cursor.fold(value).strip().toLowerCase(Locale.ROOT);
  }

  /** The column, or {@link Columns#NONE}. */
  int column() {
    return column;
  }

  boolean isAnswered(Row row) {
    String value = key(row.get(column));
    Boolean known = answered.get(value);
    if (known == null) {
      known = meaning(row, value);
      answered.put(value, known);
    }
    return known;
  }

  private boolean meaning(Row row, String value) {
    if (role != Role.OUTCOME && (YES.contains(value) || NO.contains(value))) {
      return YES.contains(value) == (role == Role.HANDLED);
    }
    Role meaning = Vocabulary.OUTCOME.read(value).role();
    // "No answer" has a word that headers use for "number".
    if (meaning == Role.UNKNOWN || (value.startsWith("no") && meaning == Role.HANDLED)) {
      String quoted = Row.quote(row.get(column));
      throw table.fault(
          row,
          column,
          "is not a known outcome; give "
              + setting("answered")
              + " "
              + quoted
              + ", "
              + setting("abandoned")
              + " "
              + quoted
              + " or "
              + setting("exclude")
              + " "
              + Row.quote(role.key() + "=" + row.get(column)));
    }
    return meaning == Role.HANDLED;
  }
}
