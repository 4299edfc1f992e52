package qtide.planning.centre;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Profile;

/** Words what the settings assume of a profile's callers. */
record CentreText(Values values, Profile profile) {
  List<String> lines() {
    var lines = new ArrayList<>(List.of(callers()));
    start(values).ifPresent(lines::add);
    Setting volumeCv = values.get(CentreKey.VOLUME_CV);
    if (volumeCv != null) {
      lines.add("the volume is uncertain, with a coefficient of variation of " + volumeCv.text());
    }
    return lines;
  }

  static Optional<String> start(Values values) {
    Setting initial = values.get(CentreKey.INITIAL);
    return initial == null
        ? Optional.empty()
        : Optional.of("starts " + (initial.text().contains("=") ? "from " : "") + initial.text());
  }

  private String callers() {
    Setting aht = values.get(CentreKey.AHT);
    Setting patience = values.get(CentreKey.PATIENCE);
    Setting probability = values.get(CentreKey.REDIAL_PROBABILITY);
    Setting time = values.get(CentreKey.REDIAL_TIME);
    boolean holdsOn =
        patience == null
            ? !profile.has(Profile.PATIENCE)
            : patience.text().equalsIgnoreCase("none");
    return "handle time "
        + (aht == null ? "from the file" : aht.text())
        + "; patience "
        + (holdsOn
            ? "none, so nobody hangs up"
            : patience == null ? "from the file" : patience.text())
        + (probability == null || time == null
            ? ""
            : "; redial probability " + probability.text() + " after " + time.text());
  }
}
