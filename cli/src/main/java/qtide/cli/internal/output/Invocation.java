package qtide.cli.internal.output;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;

/**
 * The streams and the arguments of one run of the command.
 *
 * @param in standard input
 * @param out standard output, whose failures are not swallowed
 * @param err standard error
 * @param outIsTerminal whether a person reads {@code out}
 * @param errIsTerminal whether a person reads {@code err}
 * @param arguments the command line
 */
public record Invocation(
    InputStream in,
    OutputStream out,
    PrintWriter err,
    boolean outIsTerminal,
    boolean errIsTerminal,
    List<String> arguments) {}
