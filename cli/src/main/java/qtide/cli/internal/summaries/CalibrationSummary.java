package qtide.cli.internal.summaries;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.planning.calibration.Calibration;
import qtide.planning.calibration.Calibration.Source;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Profile;
import qtide.ratefunctions.internal.toml.TomlText;

/** Words a calibration, and writes it as a centre file. */
public final class CalibrationSummary {
  private static final Pattern FIRST_TABLE = Pattern.compile("(?m)^[ \\t]*\\[");

  private CalibrationSummary() {}

  public static void add(Calibration fit, Profile rows, Summary summary) {
    fit.notes().forEach(summary::assume);
    fit.settings().describe(rows).forEach(line -> summary.find(rows.queue(), "as fitted: " + line));
    int size = fit.grid().size();
    if (Double.isNaN(fit.serviceLevel(Source.OBSERVED, 0, size))) {
      summary.find(
          rows.queue(),
          "no service level was observed, by the centre's rule, on the days to judge by");
    } else {
      summary.find(
          rows.queue(),
          "service level on "
              + (fit.heldBackDays() > 0
                  ? Summary.count(fit.heldBackDays(), "held-back day")
                  : "the fitted days (--last N holds some back)")
              + ": observed "
              + TextFormat.percent(fit.serviceLevel(Source.OBSERVED, 0, size), 1)
              + ", "
              + each(source -> TextFormat.percent(fit.serviceLevel(source, 0, size), 1)));
      summary.find(
          rows.queue(),
          "mean error in an hour's service level, in points: "
              + each(source -> TextFormat.fixed(100 * fit.hourlyError(source, 0, size), 1)));
    }
    summary.warn(rows.queue(), fit.warnings());
  }

  private static String each(Function<Source, String> figure) {
    return "predicted "
        + figure.apply(Source.PREDICTED)
        + ", Erlang C "
        + figure.apply(Source.ERLANG_C)
        + ", Erlang A "
        + figure.apply(Source.ERLANG_A);
  }

  /**
   * Every key that is set or fitted, and then the tables of the centre file that was read, if any.
   */
  public static String centreFile(Calibration fit, @Nullable Path original) {
    var text = new StringBuilder("format = 1\n");
    CentreSettings settings = fit.settings();
    for (CentreKey key : CentreKey.values()) {
      Setting value = settings.get(key);
      String remark =
          fit.estimates().all().stream()
              .filter(each -> each.parameter().equals(key.label()))
              .map(
                  each ->
                      Double.isNaN(each.value())
                          ? "# The data do not hold " + key.label() + ".\n"
                          : "# Fitted, with 95% from "
                              + TextFormat.fixed(each.low(), digits(key))
                              + " to "
                              + TextFormat.fixed(each.high(), digits(key))
                              + ".\n")
              .findFirst()
              .orElse("");
      text.append(remark)
          .append(
              value == null
                  ? ""
                  : key.label()
                      + " = \""
                      + value.text().replace("\\", "\\\\").replace("\"", "\\\"")
                      + "\"\n");
    }
    String before = original == null ? "" : TomlText.read(original);
    Matcher tables = FIRST_TABLE.matcher(before);
    return text + (tables.find() ? "\n" + before.substring(tables.start()) : "");
  }

  private static int digits(CentreKey key) {
    return key == CentreKey.PATIENCE ? 0 : 3;
  }
}
