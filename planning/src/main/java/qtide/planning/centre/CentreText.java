package qtide.planning.centre;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Profile;

/** Words what the settings assume of a profile's callers. */
record CentreText(Values values, Profile profile) {
  List<String> lines() {
    var lines = new ArrayList<>(List.of(callers()));
    String rules = rules();
    if (!rules.isEmpty()) {
      lines.add(rules);
    }
    start(values).ifPresent(lines::add);
    String volumeCv = text(CentreKey.VOLUME_CV);
    if (volumeCv != null) {
      lines.add(
          "the volume is uncertain, with a coefficient of variation "
              + (values.comesFrom(profile, CentreKey.VOLUME_CV) ? "" : "of ")
              + volumeCv);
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
    String patience = text(CentreKey.PATIENCE);
    String probability = text(CentreKey.REDIAL_PROBABILITY);
    String time = text(CentreKey.REDIAL_TIME);
    return "handle time "
        + Objects.requireNonNullElse(text(CentreKey.AHT), "from the file")
        + "; patience "
        + (patience == null || patience.equalsIgnoreCase("none")
            ? "none, so nobody hangs up"
            : patience)
        + (probability == null || time == null
            ? ""
            : "; redial probability " + probability + " after " + time);
  }

  private String rules() {
    var rules = new StringJoiner("; ");
    if ("finish".equalsIgnoreCase(text(CentreKey.SHIFT_END))) {
      rules.add("agents finish their calls");
    }
    if ("wait".equalsIgnoreCase(text(CentreKey.CLOSED))) {
      rules.add("the backlog waits in closed time");
    }
    for (CentreKey key :
        List.of(
            CentreKey.ARRIVAL_SCV,
            CentreKey.LINES,
            CentreKey.BALK,
            CentreKey.CONCURRENCY,
            CentreKey.AVAILABILITY,
            CentreKey.SERVICE_LEVEL_RULE,
            CentreKey.SHORT_ABANDON)) {
      if (text(key) != null) {
        rules.add(key.label().replace('_', ' ') + " " + text(key));
      }
    }
    return rules.toString();
  }

  /** A key's value as written, or where it comes from. */
  private @Nullable String text(CentreKey key) {
    Setting setting = values.get(key);
    if (!values.comesFrom(profile, key)) {
      return setting == null ? null : setting.text();
    }
    return setting == null
        ? "from the file"
        : "from the profile's column, which overrides the centre file's " + setting.text();
  }
}
