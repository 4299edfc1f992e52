package qtide.profiles;

/** The mark before a number's fraction. The other one may group thousands. */
public enum DecimalMark {
  POINT,
  COMMA
}
