package qtide.profiles.internal.messages;

import java.util.function.UnaryOperator;

/**
 * Spells the name of a setting in a message. The library knows no flags, so its messages say {@code
 * give `zone`}; the command has the same message say {@code give --zone}. Any module writes
 *
 * <pre>{@code "if the clocks changed, give " + setting("zone")}</pre>
 *
 * <p>The spelling holds for the whole process, as a locale does. So it reaches errors, notes and
 * reports alike, and no finished message, which may quote the user's text, has to be rewritten.
 */
public final class SettingNames {
  private static volatile UnaryOperator<String> spelling = name -> "`" + name + "`";

  private SettingNames() {}

  /** The setting with this name, such as {@code date-order}, as the user knows it. */
  public static String setting(String name) {
    return spelling.apply(name);
  }

  /** Called by a front end, once, before it calls the library. */
  public static void spellWith(UnaryOperator<String> newSpelling) {
    spelling = newSpelling;
  }
}
