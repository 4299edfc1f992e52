package qtide.profiles.internal.sheet;

import java.io.IOException;
import java.io.InputStream;

/** One quick pass over a text file, which tests it for UTF-8 and refuses too many lines. */
final class ByteSurvey {
  private long size;
  private long lineFeeds;
  private long returns;
  private long controls;
  private long sequences;
  private long strays;

  /** The bytes still missing from a UTF-8 sequence. */
  private int awaited;

  ByteSurvey(Source source) throws IOException {
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = source.open()) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        size += count;
        for (int i = 0; i < count; i++) {
          if (buffer[i] < ' ' || awaited > 0) {
            tally(buffer[i] & 0xff);
          }
        }
        if (Math.max(lineFeeds, returns) > InputLimits.ROWS) {
          throw InputLimits.exceeded(source.name(), "the file", InputLimits.ROWS, "rows");
        }
      }
    }
    strays += awaited;
  }

  private void tally(int value) {
    if (awaited > 0 && value >= 0x80 && value < 0xc0) {
      sequences += --awaited == 0 ? 1 : 0;
      return;
    }
    strays += awaited > 0 ? 1 : 0;
    awaited = value < 0xc2 || value > 0xf4 ? 0 : value < 0xe0 ? 1 : value < 0xf0 ? 2 : 3;
    if (value == '\n') {
      lineFeeds++;
    } else if (value == '\r') {
      returns++;
    } else if (value < ' ' && value != '\t') {
      controls++;
    } else if (value >= 0x80 && awaited == 0) {
      strays++;
    }
  }

  boolean isBinary() {
    return controls > 8 && controls > size / 20 && controls > 2 * (lineFeeds + returns);
  }

  boolean isUtf8() {
    return strays == 0;
  }

  boolean isMostlyUtf8() {
    return sequences > 2 * strays;
  }
}
