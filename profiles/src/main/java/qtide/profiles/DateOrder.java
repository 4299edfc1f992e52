package qtide.profiles;

/** The order of day, month and year in a date such as {@code 03/04/25}. */
public enum DateOrder {
  DMY,
  MDY,
  YMD
}
