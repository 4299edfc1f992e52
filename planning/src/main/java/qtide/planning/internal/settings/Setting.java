package qtide.planning.internal.settings;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import qtide.planning.Method;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;

/**
 * A value as the user wrote it, and the ways to read it.
 *
 * @param place where it was written, such as {@code --aht}; errors begin with this
 * @param text what was written
 */
public record Setting(String place, String text) {
  public double number() {
    try {
      double value = new BigDecimal(text.strip()).doubleValue();
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw refusal("is not a number");
    }
    throw refusal("is too large");
  }

  public int whole() {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw refusal("is not a whole number");
    }
  }

  /** A number that is not negative, and need not be whole. */
  public double count() {
    double value = number();
    if (value < 0) {
      throw refusal("is negative");
    }
    return value;
  }

  /** A share from 0 to 1, written as {@code 0.8} or {@code 80%}. */
  public double share() {
    double value =
        text.endsWith("%")
            ? new Setting(place, text.substring(0, text.length() - 1)).number() / 100
            : number();
    if (value < 0 || value > 1) {
      throw refusal("is not a share from 0 to 1, such as 0.8 or 80%");
    }
    return value;
  }

  public double duration(TimeAxis axis) {
    try {
      return axis.parseDuration(text);
    } catch (InputException e) {
      throw e.at(place);
    }
  }

  public boolean truth() {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw refusal("is not true or false");
    }
    return Boolean.parseBoolean(text);
  }

  /** The constant whose name this is, in any letter case and with dashes for underscores. */
  public <E extends Enum<E>> E choice(E[] constants) {
    var labels = new StringJoiner(", ");
    for (E constant : constants) {
      if (constant.name().equalsIgnoreCase(text.strip().replace('-', '_'))) {
        return constant;
      }
      labels.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    throw refusal("is not one of " + labels);
  }

  /** One of the allowed methods. An error lists the {@code others} too, which the caller reads. */
  public Method method(List<Method> allowed, String... others) {
    var labels = new StringJoiner(", ");
    for (Method method : allowed) {
      if (method.label().equalsIgnoreCase(text)) {
        return method;
      }
      labels.add(method.label());
    }
    for (String other : others) {
      labels.add(other);
    }
    throw refusal("is not one of " + labels);
  }

  /** Numbers by name, from texts such as {@code system=50,orbit=3}. */
  public static Map<String, Double> pairs(List<Setting> settings) {
    var pairs = new LinkedHashMap<String, Double>();
    for (Setting setting : settings) {
      for (String pair : setting.text.split(",", -1)) {
        int equals = pair.indexOf('=');
        if (equals < 1) {
          throw new Setting(setting.place, pair).refusal("is not NAME=NUMBER");
        }
        String name = pair.substring(0, equals).strip();
        var value = new Setting(setting.place + " " + name, pair.substring(equals + 1));
        if (pairs.put(name, value.number()) != null) {
          throw new InputException(setting.place + ": " + name + " is given twice");
        }
      }
    }
    return pairs;
  }

  /** An error that names the place and the text, and then says what is wrong. */
  public InputException refusal(String fault) {
    return new InputException(place + ": \"" + text + "\" " + fault);
  }
}
