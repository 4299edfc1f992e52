package qtide.cli.internal.commands;

import java.util.List;
import java.util.function.Function;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;

/**
 * The declaration of a command.
 *
 * @param name the word that selects it
 * @param description the first line of its help
 * @param flags its flags, in the order of its help
 * @param footer the last lines of its help, with an example
 * @param action what it does with the values of its flags
 */
record Command(
    String name,
    String description,
    List<Flag> flags,
    List<String> footer,
    Function<GivenFlags, Action> action) {}
