package qtide.planning.centre;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qtide.planning.internal.settings.Setting;

/**
 * The settings of a centre, by key.
 *
 * @param profileName what messages call the profile
 * @param unread what a message about a missing column adds, about those that were not read
 */
record Values(Map<CentreKey, Setting> given, String profileName, String unread) {
  Values() {
    this(Map.of(), "the profile", "");
  }

  Values with(CentreKey key, Setting value) {
    var more = new HashMap<>(given);
    more.put(key, value);
    return new Values(more, profileName, unread);
  }

  Values forFile(String name, String newUnread) {
    return new Values(given, name, newUnread);
  }

  @Nullable Setting get(CentreKey key) {
    return given.get(key);
  }

  Setting getOr(CentreKey key, String byDefault) {
    Setting setting = get(key);
    return setting == null ? new Setting(key.setting(), byDefault) : setting;
  }
}
