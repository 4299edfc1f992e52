package qtide.profiles.internal.log;

import static qtide.profiles.internal.header.Columns.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qtide.profiles.CallRules;
import qtide.profiles.internal.cells.YesOrNo;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.Heading;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.header.Vocabulary;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Cursor;

/**
 * Tells what became of a call, by a column of words or of yes and no. The column must have both a
 * fitting header and words that are understood, or else unmistakable words.
 */
final class OutcomeColumn {
  private static final String NOT = "(no|not|non|nicht|keine?|ohne|sans|pas|sin|sem|nao)";
  private static final Pattern NEGATION = Pattern.compile("(?<![a-z])" + NOT + "(?![a-z])");
  private static final Pattern NEGATIVE_PREFIX = Pattern.compile("^(not|non|no|un|nicht)");
  private static final Set<Role> DECISIVE =
      Set.of(Role.HANDLED, Role.ABANDONED, Role.BLOCKED, Role.DIVERTED);
  private static final int REMEMBERED = 10_000;

  private final InputTable table;
  private final Map<String, Role> rules = new HashMap<>();
  private final Map<String, Role> remembered = new HashMap<>();
  private final int column;
  private final Role role;

  OutcomeColumn(Columns all, CallRules given, Notes notes) {
    this.table = all.table();
    given.answered().forEach(value -> rules.put(key(value), Role.HANDLED));
    given.abandoned().forEach(value -> rules.put(key(value), Role.ABANDONED));
    this.column = find(all, notes);
    Role chosen =
        all.chosen("handled").contains(column)
            ? Role.HANDLED
            : all.chosen("abandoned").contains(column) ? Role.ABANDONED : null;
    this.role = chosen != null ? chosen : column == NONE ? Role.OUTCOME : flagOrWords(column);
  }

  private int find(Columns all, Notes notes) {
    List<Role> roles = List.of(Role.OUTCOME, Role.ABANDONED, Role.HANDLED);
    for (Role each : roles) {
      if (!all.chosen(each.key()).isEmpty()) {
        return all.single(each);
      }
    }
    // Agents' own codes for what a call was about say less than a column of yes and no.
    boolean hasCodes =
        all.candidates(Role.OUTCOME).stream()
            .allMatch(column -> 10 * count(column, Set.of(Role.UNKNOWN)) > table.sample().size());
    for (Role each : hasCodes ? List.of(Role.ABANDONED, Role.HANDLED, Role.OUTCOME) : roles) {
      List<Integer> telling =
          those(
              all.candidates(each),
              column ->
                  count(column, DECISIVE) > 0
                      && (each == Role.OUTCOME
                          || 2 * count(column, DECISIVE) > table.sample().size()));
      if (!telling.isEmpty()) {
        return all.best(each.key(), telling);
      }
    }
    var others = new ArrayList<>(all.candidates(Role.UNKNOWN));
    // Call Type may hold directions or outcomes.
    others.addAll(all.candidates(Role.DIRECTION));
    List<Integer> unnamed =
        those(
            all.isChosen("outcome") ? List.of() : others,
            column ->
                table.content(column) == CellKind.TEXT
                    && count(column, Set.of(Role.ABANDONED)) > 0
                    && 2 * count(column, DECISIVE) > table.sample().size());
    if (unnamed.size() == 1) {
      return unnamed.get(0);
    }
    List<Integer> named =
        those(all.candidates(Role.OUTCOME), column -> table.content(column) != CellKind.BLANK);
    for (int column : named) {
      if (count(column, Set.of(Role.ENDED)) * (table.heading(column).says("reason") ? 10 : 2)
          > table.sample().size()) {
        return column;
      }
    }
    for (int column : named) {
      if (table.heading(column).text().equals("outcome")
          && table.content(column) != CellKind.CLOCK) {
        return column;
      }
      notes.add(
          "warning: "
              + table.label(column)
              + " has no known outcome, and was left unread; "
              + table.flag("outcome", column)
              + " reads it");
    }
    return NONE;
  }

  private static List<Integer> those(List<Integer> columns, Predicate<Integer> test) {
    return columns.stream().filter(test).toList();
  }

  private long count(int column, Set<Role> meanings) {
    return table.sample().stream()
        .collect(Collectors.groupingBy(row -> row.get(column), Collectors.counting()))
        .entrySet()
        .stream()
        .filter(each -> meanings.contains(meaning(each.getKey(), column, flagOrWords(column))))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  private Role flagOrWords(int column) {
    Role heading = table.heading(column).role();
    return heading == Role.ABANDONED || heading == Role.HANDLED ? heading : Role.OUTCOME;
  }

  private static String key(String value) {
    return Cursor.fold(value).strip().toLowerCase(Locale.ROOT);
  }

  /** The column, or {@link Columns#NONE}. */
  int column() {
    return column;
  }

  void describe(Notes notes) {
    if (column != NONE) {
      notes.column(role.key(), table.label(column), "");
    }
  }

  /** Whether the column says why a call ended, which is often the same for answered and lost. */
  boolean givesReasons() {
    return column != NONE && table.heading(column).says("reason");
  }

  /** What the user said of a value, or {@code UNKNOWN}. */
  Role rule(String value) {
    return rules.getOrDefault(key(value), Role.UNKNOWN);
  }

  /** {@code ENDED} where there is no column. */
  Role of(Row row) {
    if (column == NONE) {
      return Role.ENDED;
    }
    String value = row.get(column);
    Role meaning = remembered.get(value);
    if (meaning == null) {
      meaning = meaning(value, column, role);
      if (remembered.size() < REMEMBERED) {
        remembered.put(value, meaning);
      }
    }
    return meaning;
  }

  private Role meaning(String value, int in, Role kind) {
    if (rule(value) != Role.UNKNOWN) {
      return rule(value);
    }
    if (kind != Role.OUTCOME && (YesOrNo.isYes(value) || YesOrNo.isNo(value))) {
      return YesOrNo.isYes(value) == (kind == Role.HANDLED) ? Role.HANDLED : Role.ABANDONED;
    }

    String words = key(value);
    boolean negated = NEGATION.matcher(words).find();
    String affirmed = (negated ? NEGATION : NEGATIVE_PREFIX).matcher(words).replaceFirst("");
    if (!affirmed.equals(words) && Vocabulary.OUTCOME.read(affirmed).role() == Role.HANDLED) {
      return Role.ABANDONED;
    }
    Heading meaning = Vocabulary.OUTCOME.read(negated ? "" : words);
    if (meaning.says("hangup")
        && meaning.role() == Role.ABANDONED
        && !meaning.says("queue")
        && table.heading(in).says("reason")) {
      // Every call ends with somebody hanging up.
      return Role.ENDED;
    }
    if (table.heading(in).role() == Role.DIRECTION && meaning.role() == Role.INBOUND) {
      // Beside missed and abandoned calls, those that are only called inbound were answered.
      return Role.HANDLED;
    }
    return DECISIVE.contains(meaning.role()) || meaning.role() == Role.ENDED
        ? meaning.role()
        : Role.UNKNOWN;
  }
}
