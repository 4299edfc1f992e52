package qtide.cli;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;
import qtide.planning.Method;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;

/** Reads flags' values, with errors that name the flag. */
final class Flags {
  private Flags() {}

  /** Runs a step whose bad input is a flag's fault. */
  static <T> T of(String flag, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.at(flag);
    }
  }

  static double number(String flag, String text) {
    try {
      double value = new BigDecimal(text.strip()).doubleValue();
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw new InputException(flag + ": \"" + text + "\" is not a number", e);
    }
    throw new InputException(flag + ": \"" + text + "\" is too large");
  }

  static double count(String flag, String text) {
    double value = number(flag, text);
    if (value < 0) {
      throw new InputException(flag + ": \"" + text + "\" is negative");
    }
    return value;
  }

  /** A share from 0 to 1, written as {@code 0.8} or {@code 80%}. */
  static double share(String flag, String text) {
    boolean percent = text.endsWith("%");
    double value =
        percent ? number(flag, text.substring(0, text.length() - 1)) / 100 : number(flag, text);
    if (value < 0 || value > 1) {
      throw new InputException(
          flag + ": \"" + text + "\" is not a share from 0 to 1, such as 0.8 or 80%");
    }
    return value;
  }

  static double duration(String flag, String text, TimeAxis axis) {
    try {
      return axis.parseDuration(text);
    } catch (InputException e) {
      throw e.at(flag);
    }
  }

  /** Numbers by name, from texts such as {@code system=50,orbit=3}. */
  static Map<String, Double> pairs(String flag, List<String> texts) {
    var pairs = new LinkedHashMap<String, Double>();
    for (String text : texts) {
      for (String pair : text.split(",", -1)) {
        int equals = pair.indexOf('=');
        if (equals < 1) {
          throw new InputException(flag + ": \"" + pair + "\" is not NAME=NUMBER");
        }
        String name = pair.substring(0, equals).strip();
        if (pairs.put(name, number(flag + " " + name, pair.substring(equals + 1))) != null) {
          throw new InputException(flag + ": " + name + " is given twice");
        }
      }
    }
    return pairs;
  }

  static Method method(String flag, String text, List<Method> allowed, String... others) {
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
    throw new InputException(flag + ": \"" + text + "\" is not one of " + labels);
  }
}
