package qtide.planning.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import qtide.planning.centre.CentreKey;
import qtide.profiles.Decimals;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.times.TimeLaw;

/** A queue's fit in the words that flags and centre files take. */
public record FittedSettings(QueueFit fit, TimeAxis axis) {
  private static final Pattern NUMBER = Pattern.compile("(?<=^|=)[0-9.]+(e-?[0-9]+)?");

  /** The handle time, the patience and the volume's uncertainty, where the log shows them. */
  public Map<CentreKey, String> values() {
    var values = new EnumMap<CentreKey, String>(CentreKey.class);
    fit.handleTime().ifPresent(laws -> values.put(CentreKey.AHT, text(laws.best().law())));
    fit.patience().ifPresent(laws -> values.put(CentreKey.PATIENCE, text(laws.best().law())));
    fit.volumeCv()
        .ifPresent(cv -> values.put(CentreKey.VOLUME_CV, String.format(Locale.ROOT, "%.3f", cv)));
    return values;
  }

  /** The text of a centre file to start from. What the log does not show is left as a comment. */
  public String centreFile() {
    Map<CentreKey, String> values = values();
    var text = new StringBuilder("format = 1\n\n# Fitted to " + fit.calls() + " calls.\n");
    for (CentreKey key : List.of(CentreKey.AHT, CentreKey.PATIENCE, CentreKey.VOLUME_CV)) {
      String value = values.get(key);
      text.append(
          value == null
              ? "# The log does not show " + key.label() + ".\n"
              : key.label() + " = \"" + value + "\"\n");
    }
    text.append("\n# These are usual choices, and not from the log. Change them to your own.\n");
    if (axis.isClock()) {
      text.append("service_level = \"80%\"\nanswer_within = \"20s\"\n");
    }
    return text.append("shift_end = \"finish\"\n").toString();
  }

  /** A law as a flag takes it, to four digits. */
  public String text(TimeLaw law) {
    return NUMBER.matcher(law.text(axis)).replaceAll(number -> rounded(number.group()));
  }

  private static String rounded(String number) {
    return Decimals.format(new BigDecimal(number).round(new MathContext(4)).doubleValue());
  }
}
