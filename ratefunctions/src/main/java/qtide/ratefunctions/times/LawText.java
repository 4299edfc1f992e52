package qtide.ratefunctions.times;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;

/** Laws as text: a duration, {@code none}, or {@code name:setting=value,setting=value}. */
final class LawText {
  private static final List<String> NAMES =
      List.of("exponential", "deterministic", "erlang", "uniform", "lognormal", "hyperexp");

  private final String name;
  private final TimeAxis axis;
  private final Map<String, String> settings = new LinkedHashMap<>();

  private LawText(String name, TimeAxis axis) {
    this.name = name;
    this.axis = axis;
  }

  static TimeLaw parseWithMean(String text, TimeAxis axis) {
    TimeLaw.Parsed parsed = parse(text, axis);
    if (!parsed.hasMean()) {
      String example = format(parsed.law().withMean(axis.isClock() ? 230 : 1), axis);
      throw new InputException("\"" + text + "\" needs a mean, as in " + example);
    }
    return parsed.law();
  }

  static TimeLaw.Parsed parse(String text, TimeAxis axis) {
    String bare = text.strip();
    if (bare.equalsIgnoreCase("none")) {
      return new TimeLaw.Parsed(TimeLaw.never(), true);
    }
    if (bare.isEmpty() || !Character.isLetter(bare.charAt(0)) || bare.startsWith("PT")) {
      return new TimeLaw.Parsed(new Exponential(axis.parseDuration(bare)), true);
    }
    int colon = bare.indexOf(':');
    String name = (colon < 0 ? bare : bare.substring(0, colon)).strip().toLowerCase(Locale.ROOT);
    if (!NAMES.contains(name)) {
      throw new InputException(
          "\""
              + text
              + "\" is not a duration, none, or one of the laws "
              + String.join(", ", NAMES));
    }
    try {
      return new LawText(name, axis).read(colon < 0 ? "" : bare.substring(colon + 1));
    } catch (InputException e) {
      throw e.at("\"" + text + "\"");
    }
  }

  static String format(TimeLaw law, TimeAxis axis) {
    String unit = axis.isClock() ? "s" : "";
    if (law.isExponential()) {
      return law.isNever() ? "none" : Decimals.format(law.mean()) + unit;
    }
    if (law instanceof Hyperexponential mix && !mix.isBalanced()) {
      return branches(mix, unit);
    }
    String mean = "mean=" + Decimals.format(law.mean()) + unit;
    String shape = formatShape(law);
    if (law instanceof Erlang) {
      return shape + "," + mean;
    }
    return shape.contains(":") ? shape.replace(":", ":" + mean + ",") : shape + ":" + mean;
  }

  static String formatShape(TimeLaw law) {
    if (law instanceof Erlang erlang) {
      return "erlang:k=" + erlang.k();
    }
    if (law instanceof Hyperexponential mix) {
      return mix.isBalanced()
          ? "hyperexp:scv=" + Decimals.format(law.scv())
          : "hyperexp:p1="
              + Decimals.format(mix.p1())
              + ",ratio="
              + Decimals.format(mix.mean2() / mix.mean1());
    }
    if (law instanceof Lognormal) {
      return "lognormal:scv=" + Decimals.format(law.scv());
    }
    if (law.isExponential()) {
      return law.isNever() ? "none" : "exponential";
    }
    return law instanceof Uniform ? "uniform" : "deterministic";
  }

  private static String branches(Hyperexponential mix, String unit) {
    return "hyperexp:p1="
        + Decimals.format(mix.p1())
        + (",mean1=" + Decimals.format(mix.mean1()) + unit)
        + (",mean2=" + Decimals.format(mix.mean2()) + unit);
  }

  private TimeLaw.Parsed read(String list) {
    for (String setting : list.isBlank() ? new String[0] : list.split(",", -1)) {
      int equals = setting.indexOf('=');
      if (equals < 0) {
        throw new InputException("\"" + setting + "\" is not name=value; " + usage());
      }
      String key = setting.substring(0, equals).strip().toLowerCase(Locale.ROOT);
      if (settings.put(key, setting.substring(equals + 1).strip()) != null) {
        throw new InputException(key + " is given twice");
      }
    }
    boolean hasMean = settings.containsKey("mean") || settings.containsKey("mean1");
    TimeLaw law =
        switch (name) {
          case "exponential" -> new Exponential(mean());
          case "deterministic" -> TimeLaw.deterministic(mean());
          case "uniform" -> TimeLaw.uniform(mean());
          case "erlang" -> TimeLaw.erlang(stages(), mean());
          case "lognormal" -> TimeLaw.lognormal(mean(), number("scv"));
          default -> hyperexponential();
        };
    if (!settings.isEmpty()) {
      throw new InputException(
          "\"" + settings.keySet().iterator().next() + "\" does not belong here; " + usage());
    }
    return new TimeLaw.Parsed(law, hasMean);
  }

  private TimeLaw hyperexponential() {
    if (settings.containsKey("ratio")) {
      double ratio = number("ratio");
      Laws.requirePositive("ratio", ratio);
      return TimeLaw.hyperexponential(number("p1"), 1, ratio).withMean(mean());
    }
    return settings.containsKey("p1")
        ? TimeLaw.hyperexponential(number("p1"), duration("mean1"), duration("mean2"))
        : TimeLaw.hyperexponential(mean(), number("scv"));
  }

  private double mean() {
    return settings.containsKey("mean") ? duration("mean") : 1;
  }

  /** Zero, which no law accepts, stands for a fraction. */
  private int stages() {
    double k = number("k");
    return k == Math.rint(k) ? (int) k : 0;
  }

  private double duration(String key) {
    String value = take(key);
    try {
      return axis.parseDuration(value);
    } catch (InputException e) {
      throw e.at(key);
    }
  }

  private double number(String key) {
    String value = take(key);
    try {
      return TimeAxis.MODEL.parseDuration(value);
    } catch (InputException e) {
      throw new InputException(key + " must be a number above zero, but is \"" + value + "\"", e);
    }
  }

  private String take(String key) {
    String value = settings.remove(key);
    if (value == null) {
      throw new InputException(key + " is missing; " + usage());
    }
    return value;
  }

  private String usage() {
    return "write "
        + switch (name) {
          case "erlang" -> "erlang:k=3,mean=M";
          case "lognormal" -> "lognormal:mean=M,scv=2";
          case "hyperexp" -> "hyperexp:mean=M,scv=2 or hyperexp:p1=0.9,mean1=M,mean2=M";
          default -> name + ":mean=M";
        };
  }
}
