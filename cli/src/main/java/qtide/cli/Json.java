package qtide.cli;

import qtide.profiles.Decimals;

/** Writes JSON values. Strings are safe inside an HTML script element too. */
final class Json {
  private Json() {}

  static StringBuilder string(StringBuilder json, String text) {
    json.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        json.append('\\').append(c);
      } else if (c < ' ' || c == '<' || c == '\u2028' || c == '\u2029') {
        json.append("\\u").append(Integer.toHexString(0x10000 + c), 1, 5);
      } else {
        json.append(c);
      }
    }
    return json.append('"');
  }

  /** An undefined or infinite number is null. */
  static StringBuilder number(StringBuilder json, double value) {
    if (!Double.isFinite(value)) {
      return json.append("null");
    }
    Decimals.append(json, value);
    return json;
  }
}
