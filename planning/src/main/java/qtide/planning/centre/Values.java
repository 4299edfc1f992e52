package qtide.planning.centre;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.internal.toml.Section;

/**
 * The settings of a centre, by key.
 *
 * @param given those that override a profile's columns, as flags do
 * @param written those of a centre file, which the columns override
 * @param file the centre file, if there is one
 * @param profileName what messages call the profile
 * @param unread what a message about a missing column adds, about those that were not read
 */
record Values(
    Map<CentreKey, Setting> given,
    Map<CentreKey, Setting> written,
    @Nullable Section file,
    String profileName,
    String unread) {
  Values(Map<CentreKey, Setting> written, @Nullable Section file) {
    this(Map.of(), written, file, "the profile", "");
  }

  Values with(CentreKey key, Setting value) {
    var more = new HashMap<>(given);
    more.put(key, value);
    return new Values(more, written, file, profileName, unread);
  }

  /** These values with no file behind them, and with some of a table's in place of the file's. */
  Values within(Map<CentreKey, Setting> table) {
    var all = new HashMap<>(written);
    all.putAll(table);
    return new Values(given, all, null, profileName, unread);
  }

  /** The same with a key not set at all. */
  Values without(CentreKey key) {
    var fewerGiven = new HashMap<>(given);
    var fewerWritten = new HashMap<>(written);
    fewerGiven.remove(key);
    fewerWritten.remove(key);
    return new Values(fewerGiven, fewerWritten, file, profileName, unread);
  }

  boolean hasSkills() {
    return file != null && (file.has("groups") || file.has(SkillTables.CALLS));
  }

  Values forFile(String name, String newUnread) {
    return new Values(given, written, file, name, newUnread);
  }

  @Nullable Setting get(CentreKey key) {
    return given.containsKey(key) ? given.get(key) : written.get(key);
  }

  Setting getOr(CentreKey key, String byDefault) {
    Setting setting = get(key);
    return setting == null ? new Setting(key.setting(), byDefault) : setting;
  }

  /** Whether a key's value is the profile's column of that name. */
  boolean comesFrom(Profile profile, CentreKey key) {
    return profile.has(key.label()) && !given.containsKey(key);
  }

  /** Refuses a bad value in the file, even one that is overridden or not needed. */
  void check(TimeAxis axis) {
    if (file != null && !hasSkills() && file.has(SkillTables.TOGETHER)) {
      throw file.error(
          SkillTables.TOGETHER, "targets for all queues together need [[calls]] or [[groups]]");
    }
    for (CentreKey key : CentreKey.values()) {
      Setting value = written.get(key);
      if (value != null) {
        Object unused = key.kind().read(value, axis);
      }
    }
  }

  /** Refuses keys that would otherwise be ignored in silence. */
  void refuse(String reason, CentreKey... keys) {
    for (CentreKey key : keys) {
      Setting value = get(key);
      if (value != null) {
        throw new InputException(reason).at(value.place());
      }
    }
  }
}
