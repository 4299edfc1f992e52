package qtide.profiles.internal.sheet;

import qtide.profiles.InputException;

/** The largest input that is read. Each limit is checked before memory is spent on the input. */
public final class InputLimits {
  static final long FILE_BYTES = 2L << 30;
  public static final int ROWS = 20_000_000;
  static final int COLUMNS = 16_384;
  static final int CELL_CHARS = 32_767;
  static final int ROW_CHARS = 1 << 20;
  public static final int QUEUES = 100_000;
  static final long UNPACKED_BYTES = 1L << 30;

  /** A workbook's shared strings and styles are held in memory, unlike its sheets. */
  static final long HELD_PART_BYTES = 32L << 20;

  private InputLimits() {}

  public static InputException exceeded(String place, String what, long limit, String unit) {
    return new InputException(place + ": " + what + " is past the limit of " + limit + " " + unit);
  }
}
