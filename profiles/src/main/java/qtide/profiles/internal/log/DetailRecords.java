package qtide.profiles.internal.log;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import qtide.profiles.internal.header.Heading;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.header.Vocabulary;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.CellKind;

/** Knows the call detail records of Asterisk and FreeSWITCH by the shape of their columns. */
final class DetailRecords {
  /** How many columns before the duration the start stands, in a dump of Asterisk's table. */
  private static final int TABLE_START = 9;

  /** What may tie the rows of a call together, best first: a unique id, a UUID, or a channel. */
  private static final List<String> IDS =
      List.of(
          "(.+-)?\\d{9,10}[.,]\\d+",
          "\\p{XDigit}{8}(-\\p{XDigit}+){4}",
          "\\w+/.+-\\p{XDigit}{8}(;\\d)?");

  private DetailRecords() {}

  /**
   * Gives roles to the columns of a file with no header, and an id to one whose header has none.
   */
  static void mark(InputTable file, Notes notes) {
    boolean found = has(file, Role.PEER);
    for (int at = 3; at + 2 < file.width() && !found && !file.hasHeader(); at++) {
      found =
          file.content(at) == CellKind.NUMBER
              && file.content(at + 1) == CellKind.NUMBER
              && file.content(at + 2) == CellKind.TEXT
              && markAround(file, at);
      if (found) {
        notes.add("no header: read as the call detail records of Asterisk or FreeSWITCH");
      }
    }
    for (int kind = 0; kind < IDS.size() && found && !has(file, Role.CALL); kind++) {
      List<Integer> columns = matching(file, IDS.get(kind));
      if (!columns.isEmpty()) {
        // Asterisk's linked id, which all the channels of a call share, follows its unique id.
        int column = columns.get(kind == 0 ? columns.size() - 1 : 0);
        markFrom(file, column, Role.CALL);
      }
    }
  }

  /**
   * Duration, billsec and disposition follow start, answer and end, or else the last application.
   */
  private static boolean markAround(InputTable file, int duration) {
    boolean hasMoments =
        EventTimeColumns.holdsTimestamps(file, duration - 3)
            && file.content(duration - 2) != CellKind.NUMBER
            && EventTimeColumns.holdsTimestamps(file, duration - 1);
    int peer = duration - (hasMoments ? 6 : 3);
    boolean isAsterisk = matching(file, "\\w+/.+").contains(peer - 1);
    if (hasMoments) {
      markFrom(file, duration - 3, Role.ARRIVAL, Role.ANSWER, Role.END);
    } else if (isAsterisk
        && duration >= TABLE_START
        && EventTimeColumns.holdsTimestamps(file, duration - TABLE_START)) {
      markFrom(file, duration - TABLE_START, Role.ARRIVAL);
    } else {
      return false;
    }
    markFrom(file, duration, Role.DURATION);
    file.reinterpret(duration + 1, Vocabulary.LOG.read("billsec"));
    markFrom(file, duration + 2, Role.OUTCOME);
    if (isAsterisk) {
      markFrom(file, peer, Role.PEER);
    }
    return true;
  }

  private static boolean has(InputTable file, Role role) {
    return !file.columns(column -> file.heading(column).role() == role).isEmpty();
  }

  private static void markFrom(InputTable file, int column, Role... roles) {
    for (int i = 0; i < roles.length; i++) {
      file.reinterpret(column + i, new Heading("", roles[i], 1, Set.of("reason", "second")));
    }
  }

  /** The columns in which most of the first cells have this form. */
  private static List<Integer> matching(InputTable file, String form) {
    Predicate<String> fits = Pattern.compile(form).asMatchPredicate();
    return file.columns(column -> 2 * file.count(column, fits) > file.sample().size());
  }
}
