package qtide.planning.calibration;

import java.util.List;
import qtide.profiles.InputException;
import qtide.profiles.Table;

/** Fitted parameters, and what to beware of in them. */
public record Estimates(List<Estimate> all, List<String> warnings) {
  /** A value and its 95% interval. All three are NaN if the data do not hold the parameter. */
  public record Estimate(String parameter, double value, double low, double high) {}

  public Estimates {
    all = List.copyOf(all);
    warnings = List.copyOf(warnings);
  }

  public Estimate get(String parameter) {
    return all.stream()
        .filter(each -> each.parameter.equals(parameter))
        .findFirst()
        .orElseThrow(() -> new InputException(parameter + " was not fitted"));
  }

  public Table table() {
    return Table.builder()
        .text("parameter", all.stream().map(Estimate::parameter).toList())
        .numbers("estimate", all.stream().mapToDouble(Estimate::value).toArray())
        .numbers("low", all.stream().mapToDouble(Estimate::low).toArray())
        .numbers("high", all.stream().mapToDouble(Estimate::high).toArray())
        .build();
  }
}
