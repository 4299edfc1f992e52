package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.internal.questions.SweepRow;

/** A command that {@code --sweep} can run once for each value. */
interface Sweepable extends Action {
  /** The files that it reads. */
  List<Path> inputs();

  /** Reads and checks the input, and returns the work that solves it. Nothing is written. */
  Supplier<List<SweepRow>> prepare(Invocation invocation, Summary summary);
}
