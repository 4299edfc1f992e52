package qtide.cli.internal.summaries;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.planning.fit.FittedSettings;
import qtide.planning.fit.KaplanMeier;
import qtide.planning.fit.LawFit;
import qtide.planning.fit.LawFit.Candidate;
import qtide.planning.fit.QueueFit;
import qtide.profiles.Decimals;
import qtide.profiles.TimeAxis;

/** Words a queue's fit: each law that was tried, and the flags to paste. */
public final class FitSummary {
  private static final List<Integer> SECONDS_SHOWN = List.of(10, 30, 60, 120, 300, 600, 1800);

  private final QueueFit fit;
  private final TimeAxis axis;
  private final FittedSettings settings;

  public FitSummary(QueueFit fit, TimeAxis axis) {
    this.fit = fit;
    this.axis = axis;
    settings = new FittedSettings(fit, axis);
  }

  public void addTo(Summary summary, boolean inFull) {
    if (inFull) {
      fit.handleTime().ifPresent(laws -> handleTime(laws).forEach(summary::total));
      fit.patience().ifPresent(laws -> patience(laws).forEach(summary::total));
      summary.total("");
      if (fit.volumeCv().isEmpty()) {
        summary.total("volume cv: unknown, because it needs several dates of the same weekday");
      }
    }
    String queue = inFull ? "" : " for queue \"" + fit.queue().orElse("") + "\"";
    summary.total("flags" + queue + ": " + flags());
    summary.warn(fit.queue(), fit.warnings());
  }

  private String flags() {
    var flags = new StringJoiner(" ").setEmptyValue("none");
    settings
        .values()
        .forEach((key, value) -> flags.add("--" + key.label().replace('_', '-') + " " + value));
    return flags.toString();
  }

  private List<String> handleTime(LawFit laws) {
    var lines = new ArrayList<>(List.of(""));
    lines.add(
        "handle time: mean "
            + settings.text(laws.exponential())
            + ", scv "
            + TextFormat.fixed(fit.handleTimeScv(), 2)
            + ", from "
            + Summary.count(laws.observed(), "answered call"));
    lines.add(row(' ', "law", "gap", "", "as a flag"));
    for (Candidate each : laws.candidates()) {
      lines.add(row(laws, each, ""));
    }
    return lines;
  }

  private List<String> patience(LawFit laws) {
    var lines = new ArrayList<>(List.of(""));
    lines.add(
        "patience: exponential mean "
            + settings.text(laws.exponential())
            + ", from "
            + Summary.count(laws.observed(), "hang-up")
            + " and the waits that an answer cut short");
    lines.add(row(' ', "law", "gap", "BIC", "as a flag"));
    for (Candidate each : laws.candidates()) {
      double worse = laws.bic(each) - laws.bic(laws.best());
      lines.add(row(laws, each, Double.isFinite(worse) ? "+" + TextFormat.fixed(worse, 0) : "-"));
    }
    lines.add("  would have hung up (Kaplan-Meier): " + shares(laws.estimate()));
    return lines;
  }

  /** The share of callers whose patience is over by some round times. */
  private String shares(KaplanMeier estimate) {
    var times = new ArrayList<Double>();
    for (int seconds : axis.isClock() ? SECONDS_SHOWN : List.<Integer>of()) {
      if (seconds < estimate.horizon()) {
        times.add((double) seconds);
      }
    }
    times.add(estimate.horizon());
    var shares = new StringJoiner(", ");
    for (double time : times) {
      String when =
          Decimals.format(new BigDecimal(time, new MathContext(4)).doubleValue())
              + (axis.isClock() ? "s" : "");
      shares.add(TextFormat.percent(1 - estimate.survival(time), 0) + " by " + when);
    }
    return shares.toString();
  }

  private String row(LawFit laws, Candidate each, String bic) {
    char mark = each.equals(laws.best()) ? '*' : ' ';
    return row(
        mark,
        each.family(),
        TextFormat.percent(each.largestGap(), 1),
        bic,
        settings.text(each.law()));
  }

  private static String row(char mark, String law, String gap, String bic, String flag) {
    String score = bic.isEmpty() ? "" : String.format(Locale.ROOT, " %7s", bic);
    return String.format(Locale.ROOT, "%c %-13s %6s%s  %s", mark, law, gap, score, flag);
  }
}
