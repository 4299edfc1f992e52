package qtide.planning.internal.questions;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;

/**
 * The values of one key, written {@code KEY=A,B,C} or {@code KEY=A..B:STEP}, and for a change
 * perhaps a window.
 *
 * @param window empty, or with its {@code @}
 */
public record Sweep(String key, List<String> values, String window) {
  /** The most runs of one sweep, or of a grid. */
  public static final int MOST_RUNS = 1000;

  private static final Pattern RANGE = Pattern.compile("([^:]+?)\\.\\.([^:]+):([^:]+)");

  /** One sweep, or two that make a grid. */
  public static List<Sweep> of(List<Setting> written) {
    String place = written.get(0).place();
    if (written.size() > 2) {
      throw new InputException(
          place + ": give one sweep, or two for a grid, not " + written.size());
    }
    List<Sweep> all = written.stream().map(Sweep::parse).toList();
    if (all.size() == 2 && all.get(0).name().equals(all.get(1).name())) {
      throw new InputException(place + ": " + all.get(0).key + " is swept twice");
    }
    requireFew(
        all.stream()
            .map(sweep -> BigDecimal.valueOf(sweep.values.size()))
            .reduce(BigDecimal.ONE, BigDecimal::multiply),
        place);
    return all;
  }

  private static void requireFew(BigDecimal runs, String place) {
    if (runs.compareTo(BigDecimal.valueOf(MOST_RUNS)) > 0) {
      throw new InputException(
          place
              + ": a sweep makes at most "
              + MOST_RUNS
              + " runs, and this one has "
              + runs.toPlainString()
              + "; take a longer step");
    }
  }

  private static Sweep parse(Setting written) {
    String[] sides = written.text().split("=", 2);
    if (sides.length < 2) {
      throw written.refusal("is not KEY=A,B,C or KEY=A..B:STEP");
    }
    String[] parts = sides[1].split("@", 2);
    var values = new LinkedHashSet<String>();
    for (String item : parts[0].split(",", -1)) {
      if (item.isBlank()) {
        throw written.refusal("has an empty value");
      }
      values.addAll(item.contains("..") ? range(item, written) : List.of(item.strip()));
    }
    String key = sides[0].strip();
    // Among signed values, 0 or 5 is a step up, and not a value in place of the present one.
    boolean isRelative = isChangeKey(key) && parts[0].matches("0%.*|(.*(,|\\.\\.))? *[-+].*");
    return new Sweep(
        key,
        values.stream()
            .map(value -> isRelative && !value.matches("[-+].*") ? "+" + value : value)
            .distinct()
            .toList(),
        parts.length < 2 ? "" : "@" + parts[1]);
  }

  private static List<String> range(String text, Setting written) {
    Matcher range = RANGE.matcher(text);
    List<Amount> amounts =
        !range.matches()
            ? List.of()
            : IntStream.rangeClosed(1, 3)
                .boxed()
                .flatMap(k -> Amount.parse(range.group(k)).stream())
                .toList();
    if (amounts.size() < 3
        || !amounts.stream().allMatch(amount -> amount.fits(amounts.get(2).unit()))) {
      throw written.refusal(
          "needs a range with a step, all in like units, such as 70%..90%:5% or 3m..5m:30s");
    }
    BigDecimal first = amounts.get(0).value();
    BigDecimal length = amounts.get(1).value().subtract(first);
    BigDecimal step = amounts.get(2).value().abs();
    if (step.signum() == 0) {
      throw written.refusal("has a step of zero");
    }
    BigDecimal count = length.abs().divide(step, 0, RoundingMode.FLOOR).add(BigDecimal.ONE);
    requireFew(count, written.place());
    return IntStream.range(0, count.intValue())
        .mapToObj(k -> first.add(step.multiply(BigDecimal.valueOf((long) k * length.signum()))))
        .map(value -> new Amount(value, amounts.get(2).unit(), false).text())
        .toList();
  }

  /** Whether a change can have this key, which may name a queue or a group. */
  public static boolean isChangeKey(String key) {
    return Change.Key.LABELS.contains(key.substring(key.lastIndexOf('.') + 1));
  }

  /** The key with its window. */
  public String name() {
    return key + window;
  }

  /** Whether the values are added to what there is. */
  public boolean isRelative() {
    return isChangeKey(key) && values.get(0).matches("[-+].*");
  }

  /** The values as numbers of one unit. Empty if they are words, or differ in unit. */
  public List<Amount> amounts() {
    List<Amount> all = values.stream().flatMap(value -> Amount.parse(value).stream()).toList();
    return Arrays.stream(Amount.Unit.values())
        .filter(
            unit ->
                all.size() == values.size() && all.stream().allMatch(amount -> amount.fits(unit)))
        .findFirst()
        .map(
            unit ->
                all.stream()
                    .map(amount -> new Amount(amount.value(), unit, amount.isSigned()))
                    .toList())
        .orElse(List.of());
  }

  /** One value as a change would have it. */
  public String written(int value) {
    return key + "=" + values.get(value) + window;
  }

  /** Such as {@code calls=+10%, aht=4m}, for the number of a value in each sweep. */
  public static String nameOf(List<Sweep> sweeps, List<Integer> run) {
    return IntStream.range(0, run.size())
        .mapToObj(k -> sweeps.get(k).written(run.get(k)))
        .collect(Collectors.joining(", "));
  }
}
