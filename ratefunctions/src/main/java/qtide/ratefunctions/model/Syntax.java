package qtide.ratefunctions.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. Each {@code at} is a place in its text, for messages. */
sealed interface Syntax {
  int at();

  /** A number. */
  record Literal(int at, double value) implements Syntax {}

  /** A name, with its indices if it has any. */
  record Name(int at, String name, List<Syntax> indices) implements Syntax {}

  /** A function of some arguments. A sign, a power and {@code not} are functions too. */
  record Call(int at, String function, List<Syntax> arguments) implements Syntax {}

  /** Operands with operators of one precedence between them. */
  record Series(int at, List<Syntax> operands, List<String> operators) implements Syntax {}

  /** A function of a term at every index of a loop, such as {@code sum(x[i] for i in 1..K)}. */
  record Reduction(int at, String function, Syntax term, Loop loop) implements Syntax {}

  /** Whole numbers from one to another, under a name that is empty if nothing refers to them. */
  record Range(int at, String index, Syntax first, Syntax last) {}

  /** Every combination of some ranges that passes a test. With no range it runs once. */
  record Loop(List<Range> ranges, @Nullable Syntax filter) {
    static final Loop ONCE = new Loop(List.of(), null);
  }

  /** The key of a table: one name, or a family of them such as {@code x[1..K]}. */
  record TableKey(String name, Loop loop) {}
}
