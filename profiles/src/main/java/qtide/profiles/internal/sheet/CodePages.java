package qtide.profiles.internal.sheet;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.mozilla.universalchardet.UniversalDetector;

/** Text that is not Unicode. Only such text loads this class, and the detector with it. */
final class CodePages {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int EVIDENCE_BYTES = 1 << 16;

  private CodePages() {}

  /** Accents stand among ASCII letters, whereas other scripts fill whole words with high bytes. */
  static Charset guess(Source source) throws IOException {
    byte[] words = wordsWithHighBytes(source);
    int high = 0;
    int letters = 0;
    for (byte value : words) {
      high += value < 0 ? 1 : 0;
      letters += value >= 'A' ? 1 : 0;
    }
    if (high <= letters || high < 4) {
      return WESTERN;
    }
    var detector = new UniversalDetector();
    detector.handleData(words);
    detector.dataEnd();
    String name = detector.getDetectedCharset();
    return name != null && Charset.isSupported(name) ? Charset.forName(name) : WESTERN;
  }

  private static byte[] wordsWithHighBytes(Source source) throws IOException {
    var words = new ByteArrayOutputStream();
    var word = new ByteArrayOutputStream();
    boolean high = false;
    try (InputStream in = new BufferedInputStream(source.open())) {
      for (int value = 0; value >= 0 && words.size() < EVIDENCE_BYTES; ) {
        value = in.read();
        if (value >= '@' && word.size() < EVIDENCE_BYTES) {
          word.write(value);
          high |= value >= 0x80;
          continue;
        }
        if (high) {
          word.writeTo(words);
          words.write(' ');
        }
        word.reset();
        high = false;
      }
    }
    return words.toByteArray();
  }

  /** Reads UTF-8, and each byte that does not fit it as Windows-1252. */
  static final class MixedReader extends Reader {
    private static final int CHUNK = 8192;

    private final InputStream in;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK);
    private final CharBuffer chars = CharBuffer.allocate(CHUNK).limit(0);

    MixedReader(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      if (!chars.hasRemaining()) {
        decodeChunk();
      }
      int count = Math.min(length, chars.remaining());
      chars.get(target, offset, count);
      return count == 0 && length > 0 ? -1 : count;
    }

    private void decodeChunk() throws IOException {
      bytes.put(in.readNBytes(bytes.remaining()));
      boolean last = bytes.hasRemaining();
      bytes.flip();
      chars.clear();
      while (utf8.reset().decode(bytes, chars, last).isError()) {
        chars.put(new String(new byte[] {bytes.get()}, WESTERN));
      }
      bytes.compact();
      chars.flip();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
