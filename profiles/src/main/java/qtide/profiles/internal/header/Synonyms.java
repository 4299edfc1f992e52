package qtide.profiles.internal.header;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import qtide.profiles.internal.text.Cursor;
import qtide.profiles.internal.text.DurationText;

/** The words and rules of {@code headers.txt}, which explains its own format. */
final class Synonyms {
  static final Synonyms INSTANCE = new Synonyms();

  private static final int LONGEST_PHRASE = 3;
  private static final int SHORTEST_PART = 3;
  private static final int LONGEST_HEADER = 120;

  /** The idea of a word that is not listed. */
  static final String UNKNOWN = "?";

  private final Map<String, List<String>> words = new HashMap<>();
  private final Map<String, List<Rule>> rules = new HashMap<>();

  /** A header fits if it has an idea from each of {@code needed}, and only {@code allowed} ones. */
  record Rule(Role role, int rank, List<List<String>> needed, Set<String> allowed) {
    boolean fits(Set<String> ideas) {
      for (List<String> choice : needed) {
        if (Collections.disjoint(choice, ideas)) {
          return false;
        }
      }
      return allowed.containsAll(ideas);
    }
  }

  private Synonyms() {
    var section = new ArrayList<Rule>();
    for (String raw : resource().split("\n", -1)) {
      String line = raw.strip();
      int equals = line.indexOf('=');
      if (line.startsWith("[")) {
        section = new ArrayList<>();
        rules.put(line, section);
      } else if (equals >= 0) {
        List<String> ideas = split(line.substring(0, equals));
        for (String word : split(line.substring(equals + 1))) {
          words.put(word, ideas);
        }
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        section.add(rule(split(line.replace(":", ""))));
      }
    }
  }

  private static String resource() {
    try (InputStream in = requireNonNull(Synonyms.class.getResourceAsStream("headers.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> split(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split(" ", -1));
  }

  private static Rule rule(List<String> terms) {
    var needed = new ArrayList<List<String>>();
    var allowed = new HashSet<String>();
    for (String term : terms.subList(2, terms.size())) {
      String units = String.join(" ", Heading.UNITS) + " hhmm";
      List<String> choice =
          split(
              term.replace("?", "")
                  .replace('|', ' ')
                  .replace("UNIT", units)
                  .replace("CALL", "calls caller"));
      allowed.addAll(choice);
      if (!term.endsWith("?")) {
        needed.add(choice);
      }
    }
    return new Rule(
        requireNonNull(Role.withKey(terms.get(0))),
        Integer.parseInt(terms.get(1)),
        needed,
        allowed);
  }

  List<Rule> rules(String section) {
    return requireNonNull(rules.get(section));
  }

  /** What the header's words stand for. A word that is not listed fits no rule. */
  Set<String> ideas(String header) {
    var ideas = new HashSet<String>();
    List<String> tokens = header.length() > LONGEST_HEADER ? List.of(UNKNOWN) : tokens(header);
    for (int from = 0, to; from < tokens.size(); from = to) {
      to = Math.min(tokens.size(), from + LONGEST_PHRASE);
      while (to > from + 1 && !words.containsKey(String.join("", tokens.subList(from, to)))) {
        to--;
      }
      String word = String.join("", tokens.subList(from, to));
      if (Character.isDigit(word.charAt(0))) {
        ideas.add("NUMBER");
      } else if (!addParts(word, ideas)) {
        ideas.add(UNKNOWN);
      }
    }
    return ideas;
  }

  /** Adds the ideas of a listed word, or of listed words written together. */
  private boolean addParts(String word, Set<String> ideas) {
    List<String> whole = words.get(word);
    if (whole != null) {
      ideas.addAll(whole);
      return true;
    }
    for (int cut = word.length() - SHORTEST_PART; cut >= SHORTEST_PART; cut--) {
      List<String> head = words.get(word.substring(0, cut));
      // German joins words with an s, as in Bearbeitungszeit.
      boolean linked = word.charAt(cut) == 's' && words.containsKey(word.substring(cut + 1));
      if (head != null && addParts(word.substring(linked ? cut + 1 : cut), ideas)) {
        ideas.addAll(head);
        return true;
      }
    }
    return false;
  }

  /** Cuts at punctuation, between letters and digits, and before the capitals of CamelCase. */
  private static List<String> tokens(String header) {
    String text =
        Cursor.fold(header.replace("º", "").replace("Ø", " avg ").replace("ø", " avg "))
            .replace("%", " percent ");
    var tokens = new ArrayList<String>();
    for (int from = 0, to; from < text.length(); from = to) {
      to = from + 1;
      if (!Character.isLetterOrDigit(text.charAt(from))) {
        continue;
      }
      while (to < text.length() && continuesWord(text, to)) {
        to++;
      }
      String token = text.substring(from, to).toLowerCase(Locale.ROOT);
      if (DurationText.unit(token) > 0 && isRateSlash(text.substring(0, from).strip(), tokens)) {
        tokens.add("per");
      }
      tokens.add(token);
    }
    return tokens;
  }

  /** The slash of "calls/h", as against that of "Fecha/Hora". */
  private static boolean isRateSlash(String before, List<String> tokens) {
    return before.endsWith("/")
        && !tokens.isEmpty()
        && !List.of("date").equals(INSTANCE.words.get(tokens.get(tokens.size() - 1)));
  }

  private static boolean continuesWord(String text, int at) {
    char last = text.charAt(at - 1);
    char c = text.charAt(at);
    if (!Character.isLetter(last) || !Character.isLetter(c)) {
      return Character.isDigit(last) && Character.isDigit(c);
    }
    boolean lowerNext = at + 2 < text.length() && Character.isLowerCase(text.charAt(at + 1));
    return !(Character.isUpperCase(c) && (Character.isLowerCase(last) || lowerNext));
  }
}
