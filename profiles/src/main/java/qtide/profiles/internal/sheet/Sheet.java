package qtide.profiles.internal.sheet;

import java.io.IOException;

/** Rows of text cells, from delimited text or from a workbook, before any of them has a meaning. */
public interface Sheet {
  /** The file, and the sheet of a workbook, for messages. */
  String name();

  /** Starts a pass from the first row. */
  Rows open() throws IOException;

  /** Whether commas separate the cells, which makes a decimal comma unlikely. */
  boolean isCommaSeparated();

  /** Whether serial dates count from 1904, as in workbooks from old Macs, and not from 1900. */
  default boolean countsFrom1904() {
    return false;
  }
}
