package qtide.cli;

import java.util.List;
import qtide.cli.internal.commands.Commands;
import qtide.cli.internal.output.Terminal;

/** The entry point of the {@code qtide} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // No flag has these types, and picocli would load them all to register converters.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.exit(Commands.run(Terminal.invocation(List.of(args))));
  }
}
