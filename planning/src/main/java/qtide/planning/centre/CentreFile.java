package qtide.planning.centre;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import qtide.planning.internal.settings.Setting;
import qtide.ratefunctions.internal.toml.Section;
import qtide.ratefunctions.internal.toml.TomlText;

/** Reads a centre file: TOML whose top-level keys are those of {@link CentreKey}. */
final class CentreFile {
  private static final String FORMAT = "format";

  /** The tables, which those who use them read and check. */
  private static final List<String> TABLES =
      List.of("shifts", "teams", "groups", SkillTables.CALLS, SkillTables.TOGETHER);

  private CentreFile() {}

  static Values read(Path path) {
    Section file = TomlText.parse(TomlText.read(path), path.toString());
    if (file.has(FORMAT) && !file.word(FORMAT).equals("1")) {
      throw file.error(
          FORMAT,
          "format "
              + file.word(FORMAT)
              + " is not known to this release of Qtide, which reads format 1");
    }
    var known = new ArrayList<>(TABLES);
    known.add(FORMAT);
    known.add("overtime_cost");
    known.addAll(labels());
    file.allowOnly(known);
    Map<CentreKey, Setting> written = keysOf(file);
    requireKeysBefore(file, "shifts", Set.of());
    requireKeysBefore(file, "teams", Set.of());
    requireKeysBefore(file, "groups", SkillTables.OF_GROUPS);
    written.putIfAbsent(CentreKey.SHIFT_END, new Setting(path.toString(), "finish"));
    return new Values(written, file);
  }

  static List<String> labels() {
    return Arrays.stream(CentreKey.values()).map(CentreKey::label).toList();
  }

  /** The centre's keys that a table has. */
  static Map<CentreKey, Setting> keysOf(Section table) {
    var written = new HashMap<CentreKey, Setting>();
    for (CentreKey key : CentreKey.values()) {
      if (table.has(key.label())) {
        written.put(
            key,
            new Setting(
                table.placeOf(key.label()) + ", key " + key.label(), table.word(key.label())));
      }
    }
    return written;
  }

  /** A key that is added at the end of a file falls in its last table, and would be lost there. */
  private static void requireKeysBefore(Section file, String table, Set<CentreKey> own) {
    for (Section entry : file.has(table) ? file.sections(table) : List.<Section>of()) {
      for (CentreKey key : CentreKey.values()) {
        if (entry.has(key.label()) && !own.contains(key)) {
          throw entry.error(
              key.label(),
              "\""
                  + key.label()
                  + "\" is a key of the centre; move it above the first [["
                  + table
                  + "]]");
        }
      }
    }
  }
}
