package qtide.cli.internal.output;

/** What the command tells the shell. */
public final class ExitCode {
  public static final int OK = 0;
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;

  /** What a shell reports for a program that a closed pipe stopped. */
  public static final int CLOSED_PIPE = 141;

  private ExitCode() {}
}
