package qtide.cli.internal.output;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Finds the process's own streams, and whether people read them. */
public final class Terminal {
  private Terminal() {}

  public static Invocation invocation(List<String> arguments) {
    // Java cannot ask about one stream alone, so the launcher says which are terminals.
    String told = System.getProperty("qtide.terminals");
    String terminals = told != null ? told : hasConsole() ? "out,err" : "";
    var err =
        new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), StandardCharsets.UTF_8);
    return new Invocation(
        System.in,
        new StandardOutput(),
        new PrintWriter(err),
        terminals.contains("out"),
        terminals.contains("err"),
        arguments);
  }

  /** Some Java versions from 22 on have a console even when output is redirected. */
  @SuppressWarnings("SystemConsoleNull") // It can be null on the versions before and after those.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
