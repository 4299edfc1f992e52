package qtide.cli.internal.commands;

import qtide.cli.internal.output.Invocation;

/** A command that has been given its flags. */
interface Action {
  /** Returns the exit code. {@link Commands} reports what is thrown. */
  int run(Invocation invocation);
}
