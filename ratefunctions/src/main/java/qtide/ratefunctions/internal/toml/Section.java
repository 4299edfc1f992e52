package qtide.ratefunctions.internal.toml;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import qtide.profiles.InputException;

/** A table of a TOML file, whose values are checked and whose errors name the file and line. */
public final class Section {
  private final String file;
  private final @Nullable TomlTable table;
  private final String place;

  Section(String file, @Nullable TomlTable table, String place) {
    this.file = file;
    this.table = table;
    this.place = place;
  }

  /** The keys in the order written. */
  public List<String> keys() {
    return table == null ? List.of() : List.copyOf(table.keySet());
  }

  public boolean has(String key) {
    return table != null && table.contains(List.of(key));
  }

  /** The file and line of a key, or of the table if it has no such key. */
  public String placeOf(String key) {
    TomlPosition position = table == null ? null : table.inputPositionOf(List.of(key));
    return position == null ? place : file + " line " + position.line();
  }

  public InputException error(String key, String cause) {
    return new InputException(cause).at(placeOf(key));
  }

  public void allowOnly(List<String> known) {
    for (String key : keys()) {
      if (!known.contains(key)) {
        throw error(key, Spelling.unknown("key", key, known));
      }
    }
  }

  private Object value(String key) {
    Object value = table == null ? null : table.get(List.of(key));
    if (value == null) {
      throw error(key, "\"" + key + "\" is missing");
    }
    return value;
  }

  public double number(String key) {
    if (value(key) instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw error(key, "\"" + key + "\" must be a finite number, without quotes");
  }

  /** A string, or a number as text. */
  public String text(String key) {
    if (value(key) instanceof String text) {
      return text;
    }
    if (value(key) instanceof Number) {
      return Double.toString(number(key));
    }
    throw error(key, "\"" + key + "\" must be text in quotes");
  }

  /** A string, a number or a truth value, as it would be typed after a flag. */
  public String word(String key) {
    Object value = value(key);
    if (value instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    if (value instanceof String || value instanceof Long || value instanceof Boolean) {
      return value.toString().strip();
    }
    throw error(key, "\"" + key + "\" must be a number, or text in quotes such as \"20s\"");
  }

  public boolean isTable(String key) {
    return value(key) instanceof TomlTable;
  }

  public boolean isList(String key) {
    return value(key) instanceof TomlArray;
  }

  /** The numbers and strings of a list, or of lists within it, by their positions from 1. */
  public Map<List<Integer>, String> items(String key) {
    var items = new LinkedHashMap<List<Integer>, String>();
    addItems(key, value(key), List.of(), items);
    return items;
  }

  private void addItems(
      String key, Object value, List<Integer> position, Map<List<Integer>, String> items) {
    if (value instanceof TomlArray array) {
      for (int i = 0; i < array.size(); i++) {
        var inner = new ArrayList<>(position);
        inner.add(i + 1);
        addItems(key, array.get(i), inner, items);
      }
    } else if (value instanceof String
        || (value instanceof Number number && Double.isFinite(number.doubleValue()))) {
      items.put(position, value.toString());
    } else {
      throw error(key, "\"" + key + "\" may hold only finite numbers, and text in quotes");
    }
  }

  /** A table within this one; empty if there is none. */
  public Section section(String key) {
    if (!has(key)) {
      return new Section(file, null, place);
    }
    if (value(key) instanceof TomlTable inner) {
      return new Section(file, inner, placeOf(key));
    }
    throw error(key, "\"" + key + "\" must be a table of name = value pairs");
  }

  public List<Section> sections(String key) {
    String rule = "each entry must be a table under its own [[" + key + "]]";
    if (!(value(key) instanceof TomlArray array)) {
      throw error(key, rule);
    }
    var sections = new ArrayList<Section>();
    for (int i = 0; i < array.size(); i++) {
      if (!(array.get(i) instanceof TomlTable inner)) {
        throw error(key, rule);
      }
      sections.add(new Section(file, inner, file + " line " + array.inputPositionOf(i).line()));
    }
    return sections;
  }
}
