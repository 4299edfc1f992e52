package qtide.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import qtide.cli.Qtide;

/** One run of {@code qtide steady}. */
record SteadyRun(int exit, String out, String err) {
  static SteadyRun of(String flags, String... more) {
    List<String> arguments = new ArrayList<>(List.of(("steady " + flags).split(" ", -1)));
    arguments.addAll(List.of(more));
    Qtide run = Qtide.run("", arguments, false);
    return new SteadyRun(run.exit(), run.out(), run.err());
  }

  String cell(String column) {
    if (exit != 0) {
      throw new AssertionError(err);
    }
    return Qtide.parse(out).get(0).get(column);
  }

  double number(String column) {
    return Double.parseDouble(cell(column));
  }
}
