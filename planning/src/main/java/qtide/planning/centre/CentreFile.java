package qtide.planning.centre;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import qtide.planning.internal.settings.Setting;
import qtide.ratefunctions.internal.toml.Section;
import qtide.ratefunctions.internal.toml.TomlText;

/** Reads a centre file: TOML whose top-level keys are those of {@link CentreKey}. */
final class CentreFile {
  private static final String FORMAT = "format";

  /** The tables, which those who use them read and check. */
  private static final List<String> TABLES = List.of("shifts");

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
    var written = new HashMap<CentreKey, Setting>();
    for (CentreKey key : CentreKey.values()) {
      known.add(key.label());
      if (file.has(key.label())) {
        written.put(
            key,
            new Setting(
                file.placeOf(key.label()) + ", key " + key.label(), file.word(key.label())));
      }
    }
    file.allowOnly(known);
    for (String table : TABLES) {
      requireKeysBefore(file, table);
    }
    written.putIfAbsent(CentreKey.SHIFT_END, new Setting(path.toString(), "finish"));
    return new Values(written, file);
  }

  /** A key that is added at the end of a file falls in its last table, and would be lost there. */
  private static void requireKeysBefore(Section file, String table) {
    for (Section entry : file.has(table) ? file.sections(table) : List.<Section>of()) {
      for (CentreKey key : CentreKey.values()) {
        if (entry.has(key.label())) {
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
