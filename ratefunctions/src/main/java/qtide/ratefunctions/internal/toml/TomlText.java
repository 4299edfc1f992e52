package qtide.ratefunctions.internal.toml;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import qtide.profiles.InputException;

/** Turns a TOML file's bytes into text, and its text into tables. */
public final class TomlText {
  private static final int MAX_BYTES = 1 << 20;
  private static final int MAX_TABLE_NESTING = 8;

  private TomlText() {}

  public static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      requireSize(bytes.length, file.toString());
      return decode(bytes);
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new InputException(file + ": permission denied", e);
    } catch (IOException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  private static void requireSize(int size, String name) {
    if (size > MAX_BYTES) {
      throw new InputException(name + ": a model or centre file may have up to 1 MB");
    }
  }

  /** TOML is UTF-8, but editors on Windows also save UTF-16 and their own code page. */
  private static String decode(byte[] bytes) {
    if (bytes.length >= 2 && bytes[0] + bytes[1] == -3 && bytes[0] * bytes[1] == 2) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  public static Section parse(String text, String name) {
    requireSize(text.length(), name);
    String plain = (text.startsWith("\uFEFF") ? text.substring(1) : text).replaceAll("\r\n?", "\n");
    TomlParseResult result =
        Toml.parse(plain, TomlParseOptions.sourceless().withMaxNestingDepth(MAX_TABLE_NESTING));
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      throw new InputException("this is not valid TOML: " + error.getMessage(), error)
          .at(name + " line " + error.position().line() + ", column " + error.position().column());
    }
    return new Section(name, result, name);
  }
}
