package qtide.profiles;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.time.Year;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.internal.messages.Ambiguity;

/**
 * Puts all that a file leaves open into one error, by reading it again with a trial answer to each.
 */
final class OpenQuestions {
  /** Reads the whole file, and returns its notes. */
  interface Reading {
    List<String> with(ReadOptions options) throws IOException;
  }

  private OpenQuestions() {}

  static InputException after(InputException first, ReadOptions options, Reading reading)
      throws IOException {
    var text = new StringBuilder();
    var asked = new HashSet<String>(List.of(question(first)));
    for (ReadOptions trial = answering(first, options); trial != null; ) {
      try {
        for (String note : reading.with(trial)) {
          if (note.startsWith("warning: ") && note.contains(setting("unit") + " ")) {
            text.append("\nBesides, ").append(note.substring("warning: ".length()));
          }
        }
        break;
      } catch (InputException next) {
        // Any other fault may come of a wrong trial answer.
        if (!Ambiguity.caused(next) || !asked.add(question(next))) {
          break;
        }
        text.append("\nBesides, ").append(next.getMessage());
        trial = answering(next, trial);
      }
    }
    return text.isEmpty() ? first : new InputException(first.getMessage() + text, first);
  }

  private static String question(InputException fault) {
    return fault.getCause() instanceof Ambiguity open
        ? open.setting() + (open.setting().equals("column") ? open.value() : "")
        : "";
  }

  private static @Nullable ReadOptions answering(InputException fault, ReadOptions options) {
    if (!(fault.getCause() instanceof Ambiguity open)) {
      return null;
    }
    String[] sides = open.value().split("=", 2);
    return switch (open.setting()) {
      case "column" -> options.withColumn(sides[0], sides[1]);
      case "date-order" ->
          open.value().isEmpty() ? null : options.withDateOrder(DateOrder.valueOf(open.value()));
      case "decimal" -> options.withDecimal(DecimalMark.POINT);
      case "year" -> options.withYear(Year.of(2024));
      case "blank-is-zero" -> options.withBlankAsZero();
      default -> null;
    };
  }
}
