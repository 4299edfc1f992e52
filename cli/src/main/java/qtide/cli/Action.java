package qtide.cli;

/** A command whose flags picocli has filled in. */
interface Action {
  /** Returns the exit code. {@link Main} reports what is thrown. */
  int run(Invocation invocation);
}
