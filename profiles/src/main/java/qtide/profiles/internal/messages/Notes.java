package qtide.profiles.internal.messages;

import java.util.ArrayList;
import java.util.List;

/** What the reader tells the user of its choices. */
public final class Notes {
  /** Opens the note that lists the unread columns, when one that is needed was not found. */
  public static final String UNREAD = "unread: ";

  private final List<String> columns = new ArrayList<>();
  private final List<String> others = new ArrayList<>();

  /** Records that {@code name} comes from the quoted headers, with its unit or form if any. */
  public void column(String name, String headers, String form) {
    boolean same = headers.equalsIgnoreCase("\"" + name + "\"");
    columns.add(name + (same ? "" : " = " + headers) + (form.isEmpty() ? "" : " (" + form + ")"));
  }

  public void add(String note) {
    if (!others.contains(note)) {
      others.add(note);
    }
  }

  public List<String> lines() {
    var lines = new ArrayList<String>();
    lines.add("columns: " + String.join(", ", columns));
    lines.addAll(others);
    return lines;
  }
}
