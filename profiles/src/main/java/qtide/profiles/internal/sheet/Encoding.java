package qtide.profiles.internal.sheet;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.profiles.internal.messages.Notes;

/** How a file's bytes become text. */
public final class Encoding {
  private final Source source;

  /** Null for UTF-8 into which some Windows-1252 has strayed. */
  private final @Nullable Charset charset;

  private Encoding(Source source, @Nullable Charset charset) {
    this.source = source;
    this.charset = charset;
  }

  /** Believes a byte-order mark first, then the user, then the bytes. */
  public static Encoding of(Source source, @Nullable Charset chosen, Notes notes)
      throws IOException {
    var survey = new ByteSurvey(source);
    Charset wide = wideCharset(source);
    boolean marked = source.startsWith(0xef, 0xbb, 0xbf);
    if (wide != null || (chosen != null && !marked)) {
      return new Encoding(source, wide != null ? wide : chosen);
    }
    if (survey.isBinary()) {
      throw new InputException(source.name() + ": this is neither text nor an .xlsx workbook");
    }
    if (survey.isUtf8()) {
      return new Encoding(source, StandardCharsets.UTF_8);
    }
    if (marked || survey.isMostlyUtf8()) {
      notes.add("text: UTF-8 with stray bytes, which were read as windows-1252");
      return new Encoding(source, null);
    }
    Charset guess = CodePages.guess(source);
    notes.add(
        "text: not UTF-8, read as "
            + guess.name()
            + "; use "
            + setting("encoding")
            + " if names look wrong");
    return new Encoding(source, guess);
  }

  /** UTF-16 and UTF-32 show by their mark, or by the zero in every other byte. */
  private static @Nullable Charset wideCharset(Source source) {
    if (source.startsWith(0xff, 0xfe, 0, 0) || source.startsWith(0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32");
    }
    if (source.startsWith(0xff, 0xfe) || source.startsWith(0xfe, 0xff)) {
      return StandardCharsets.UTF_16;
    }
    int[] zeros = new int[2];
    int size = 0;
    for (; size < 400 && source.byteAt(size) >= 0; size++) {
      zeros[size % 2] += source.byteAt(size) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) * 3 <= size) {
      return null;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  Reader open() throws IOException {
    InputStream in = source.open();
    if (source.startsWith(0xef, 0xbb, 0xbf)) {
      in.skipNBytes(3);
    }
    return charset == null ? new CodePages.MixedReader(in) : new InputStreamReader(in, charset);
  }
}
