package qtide.cli;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Builds one JSON object for the report's scripts. An undefined number is null. */
final class ReportData {
  /** A digit more than the page ever shows; further digits would only make the file larger. */
  private static final int COLUMN_DIGITS = 6;

  private final StringBuilder json = new StringBuilder("{");

  ReportData text(String name, @Nullable String value) {
    if (value != null) {
      Json.string(member(name), value);
    }
    return this;
  }

  ReportData flag(String name, boolean value) {
    member(name).append(value);
    return this;
  }

  ReportData number(String name, double value) {
    member(name);
    appendInFull(value);
    return this;
  }

  ReportData object(String name, ReportData value) {
    member(name).append(value.json());
    return this;
  }

  ReportData texts(String name, List<String> values) {
    return array(name, values.size(), i -> Json.string(json, values.get(i)));
  }

  ReportData objects(String name, List<ReportData> values) {
    return array(name, values.size(), i -> json.append(values.get(i).json()));
  }

  /** Figures to be drawn, which are rounded. */
  ReportData column(String name, int rows, IntToDoubleFunction value) {
    return array(name, rows, i -> Json.number(json, rounded(value.applyAsDouble(i))));
  }

  ReportData column(String name, double[] values) {
    return column(name, values.length, i -> values[i]);
  }

  /** Ones and zeros. */
  ReportData marks(String name, int rows, IntPredicate isMarked) {
    return array(name, rows, i -> json.append(isMarked.test(i) ? '1' : '0'));
  }

  /** Times, which keep every digit so that neighbours stay apart. */
  ReportData times(String name, int rows, IntToDoubleFunction time) {
    return array(name, rows, i -> appendInFull(time.applyAsDouble(i)));
  }

  String json() {
    return json + "}";
  }

  private void appendInFull(double value) {
    if (value == (long) value) {
      json.append((long) value);
    } else {
      json.append(Double.isFinite(value) ? Double.toString(value) : "null");
    }
  }

  private ReportData array(String name, int size, IntConsumer appendElement) {
    member(name).append('[');
    for (int i = 0; i < size; i++) {
      json.append(i == 0 ? "" : ",");
      appendElement.accept(i);
    }
    json.append(']');
    return this;
  }

  private StringBuilder member(String name) {
    return Json.string(json.append(json.length() == 1 ? "" : ","), name).append(':');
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
