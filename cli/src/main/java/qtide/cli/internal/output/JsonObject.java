package qtide.cli.internal.output;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Decimals;

/**
 * Writes a JSON object on one line, member by member. An undefined or infinite number is null, and
 * strings are safe inside an HTML script element too.
 */
public final class JsonObject {
  /** A digit more than a report ever shows; further digits would only make the file larger. */
  private static final int COLUMN_DIGITS = 6;

  private final StringBuilder json = new StringBuilder("{");

  public JsonObject text(String name, @Nullable String value) {
    if (value != null) {
      member(name);
      appendString(value);
    }
    return this;
  }

  public JsonObject flag(String name, boolean value) {
    member(name).append(value);
    return this;
  }

  /** A number with all its digits. */
  public JsonObject number(String name, double value) {
    member(name);
    appendInFull(value);
    return this;
  }

  /** A number with the digits that CSV gives it. */
  public JsonObject figure(String name, double value) {
    member(name);
    appendFigure(value);
    return this;
  }

  public JsonObject object(String name, JsonObject value) {
    member(name).append(value.json());
    return this;
  }

  public JsonObject texts(String name, List<String> values) {
    return array(name, values.size(), i -> appendString(values.get(i)));
  }

  public JsonObject objects(String name, List<JsonObject> values) {
    return array(name, values.size(), i -> json.append(values.get(i).json()));
  }

  /** Figures to be drawn, which are rounded. */
  public JsonObject column(String name, int rows, IntToDoubleFunction value) {
    return array(name, rows, i -> appendFigure(rounded(value.applyAsDouble(i))));
  }

  public JsonObject column(String name, double[] values) {
    return column(name, values.length, i -> values[i]);
  }

  /** Ones and zeros. */
  public JsonObject marks(String name, int rows, IntPredicate isMarked) {
    return array(name, rows, i -> json.append(isMarked.test(i) ? '1' : '0'));
  }

  /** Times, which keep every digit so that neighbours stay apart. */
  public JsonObject times(String name, int rows, IntToDoubleFunction time) {
    return array(name, rows, i -> appendInFull(time.applyAsDouble(i)));
  }

  public String json() {
    return json + "}";
  }

  private StringBuilder appendString(String text) {
    json.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        json.append('\\').append(c);
      } else if (c < ' ' || c == '<' || c == '\u2028' || c == '\u2029') {
        json.append("\\u").append(Integer.toHexString(0x10000 + c), 1, 5);
      } else {
        json.append(c);
      }
    }
    return json.append('"');
  }

  private void appendFigure(double value) {
    if (Double.isFinite(value)) {
      Decimals.append(json, value);
    } else {
      json.append("null");
    }
  }

  private void appendInFull(double value) {
    if (value == (long) value) {
      json.append((long) value);
    } else {
      json.append(Double.isFinite(value) ? Double.toString(value) : "null");
    }
  }

  private JsonObject array(String name, int size, IntConsumer appendElement) {
    member(name).append('[');
    for (int i = 0; i < size; i++) {
      json.append(i == 0 ? "" : ",");
      appendElement.accept(i);
    }
    json.append(']');
    return this;
  }

  private StringBuilder member(String name) {
    json.append(json.length() == 1 ? "" : ",");
    return appendString(name).append(':');
  }

  private static double rounded(double value) {
    if (Math.abs(value) < 1e-12) {
      return 0;
    }
    double scale =
        Math.pow(10, Math.max(0, COLUMN_DIGITS - Math.ceil(Math.log10(Math.abs(value)))));
    return Math.rint(value * scale) / scale;
  }
}
