package qtide.planning.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
    return heading(fit.calls())
        + lines(CentreKey.AHT, CentreKey.PATIENCE, CentreKey.VOLUME_CV)
        + usualChoices();
  }

  /**
   * The text of a network's centre file. This fit is that of its calls from outside, and gives
   * their uncertainty.
   *
   * @param stations the fit of all visits to each
   */
  public String centreFile(List<QueueFit> stations, RouteFit.Found routes) {
    var text =
        new StringBuilder(
            heading(routes.entries().size()) + lines(CentreKey.VOLUME_CV) + usualChoices());
    for (QueueFit station : stations) {
      String name = station.queue().orElse("");
      var own = new FittedSettings(station, axis);
      text.append("\n[[calls]]\nname = " + quoted(name) + "\n" + own.lines(CentreKey.AHT))
          .append(
              routes.ample().contains(name)
                  ? "agents = \"ample\"  # Nobody waited.\n"
                  : own.lines(CentreKey.PATIENCE))
          .append(own.then(routes).map(then -> then + "\n").orElse(""));
    }
    return text.toString();
  }

  /** The line of a centre file that says where this queue's callers go on to, if any do. */
  public Optional<String> then(RouteFit.Found routes) {
    // Rounding down keeps the sum within 100%.
    return Optional.ofNullable(routes.then().get(fit.queue().orElse("")))
        .map(
            shares ->
                shares.entrySet().stream()
                    .map(
                        route ->
                            (route.getKey().matches("[\\w-]+")
                                    ? route.getKey()
                                    : quoted(route.getKey()))
                                + " = \""
                                + Decimals.format(Math.floor(1e4 * route.getValue() + 1e-9) / 100)
                                + "%\"")
                    .collect(Collectors.joining(", ", "then = { ", " }")));
  }

  private static String quoted(String name) {
    return name.codePoints()
        .mapToObj(
            c ->
                c == '"' || c == '\\' || Character.isISOControl(c)
                    ? String.format(Locale.ROOT, "\\u%04x", c)
                    : Character.toString(c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  private static String heading(long calls) {
    return "format = 1\n\n# Fitted to " + calls + " calls.\n";
  }

  private String lines(CentreKey... keys) {
    Map<CentreKey, String> values = values();
    var text = new StringBuilder();
    for (CentreKey key : keys) {
      String value = values.get(key);
      text.append(
          value == null
              ? "# The log does not show " + key.label() + ".\n"
              : key.label() + " = \"" + value + "\"\n");
    }
    return text.toString();
  }

  private String usualChoices() {
    var text =
        new StringBuilder(
            "\n# These are usual choices, and not from the log. Change them to your own.\n");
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
