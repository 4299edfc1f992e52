package qtide.cli.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of {@code page.html} on either side of its data. Each {@code {{file}}} in it is replaced
 * by that neighbour, and each {@code {{uplot/file}}} by that file of the uPlot webjar.
 */
record ReportTemplate(String beforeData, String afterData) {
  private static final String DATA = "{{data}}";
  private static final String UPLOT = "uplot/";
  private static final Pattern INCLUDE = Pattern.compile("\\{\\{([\\w./-]+)}}");

  static ReportTemplate load() {
    try {
      var webjar = new Properties();
      webjar.load(new StringReader(read("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
      String uplot = "/META-INF/resources/webjars/uplot/" + webjar.getProperty("version") + "/";
      String page = read("page.html");
      int data = page.indexOf(DATA);
      return new ReportTemplate(
          inline(page.substring(0, data), uplot),
          inline(page.substring(data + DATA.length()), uplot));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the report's template: " + e.getMessage(), e);
    }
  }

  private static String inline(String text, String uplot) throws IOException {
    var whole = new StringBuilder();
    Matcher include = INCLUDE.matcher(text);
    while (include.find()) {
      String name = include.group(1);
      include.appendReplacement(whole, "");
      whole.append(read(name.startsWith(UPLOT) ? uplot + name.substring(UPLOT.length()) : name));
    }
    return include.appendTail(whole).toString();
  }

  private static String read(String resource) throws IOException {
    try (InputStream in = ReportTemplate.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IOException(resource + " is not in the jar");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
