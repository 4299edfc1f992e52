package qtide.cli.internal.report;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One tab of headless Chromium, driven by the DevTools protocol over a pipe. */
final class Chromium implements AutoCloseable {
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome");
  private static final List<String> COMPLAINTS =
      List.of("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded");

  private final Process process;
  private final List<String> complaints = new ArrayList<>();
  private final List<String> requests = new ArrayList<>();
  private String tab;
  private int lastId;
  private boolean loaded;

  /** The program that {@code QTIDE_CHROMIUM} names, or else the first on the path. */
  static Optional<Path> find() {
    String named = System.getenv("QTIDE_CHROMIUM");
    if (named != null && !named.isEmpty()) {
      return Optional.of(Path.of(named));
    }
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(folder -> NAMES.stream().map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  Chromium(Path program, Path profile) throws IOException {
    // Chromium talks on descriptors 3 and 4, which only a shell can hand it. Its sandbox does not
    // start as root, which is who builds in a container.
    process =
        new ProcessBuilder(
                "sh",
                "-c",
                "exec \"$@\" 3<&0 4>&1 </dev/null >/dev/null",
                "sh",
                program.toString(),
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--remote-debugging-pipe",
                "--user-data-dir=" + profile)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    JsonElement target = send("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    tab =
        send("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .get("sessionId")
            .getAsString();
    for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
      send(domain + ".enable", Map.of());
    }
    // Far from UTC, so that any use of the reader's zone shows.
    send("Emulation.setTimezoneOverride", Map.of("timezoneId", "Pacific/Auckland"));
  }

  void open(Path page, int width) {
    send(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
    complaints.clear();
    requests.clear();
    loaded = false;
    send("Page.navigate", Map.of("url", page.toUri().toString()));
    while (!loaded) {
      receive();
    }
  }

  /** The value of a script in the page, once pending drawing is done. */
  JsonElement evaluate(String script) {
    JsonObject reply =
        send("Runtime.evaluate", Map.of("expression", script, "returnByValue", true));
    if (reply.has("exceptionDetails")) {
      throw new AssertionError(reply.toString());
    }
    return reply.getAsJsonObject("result").get("value");
  }

  /** A mouse event, at a share of the way across the first element that a selector finds. */
  void mouse(String type, String selector, double across) {
    JsonObject box =
        evaluate("document.querySelector('" + selector + "').getBoundingClientRect().toJSON()")
            .getAsJsonObject();
    double x = box.get("left").getAsDouble() + across * box.get("width").getAsDouble();
    double y = box.get("top").getAsDouble() + box.get("height").getAsDouble() / 2;
    String button = type.equals("mouseMoved") ? "none" : "left";
    send(
        "Input.dispatchMouseEvent",
        Map.of("type", type, "x", x, "y", y, "button", button, "clickCount", 1));
  }

  void click(String selector, double across) {
    mouse("mousePressed", selector, across);
    mouse("mouseReleased", selector, across);
  }

  /** Uncaught errors and console messages since the page was opened. */
  List<String> complaints() {
    return List.copyOf(complaints);
  }

  /** Every address asked for since the page was opened, its own included. */
  List<String> requests() {
    return List.copyOf(requests);
  }

  JsonObject send(String method, Map<String, Object> parameters) {
    int id = write(method, parameters);
    while (true) {
      JsonObject message = receive();
      if (message.has("id") && message.get("id").getAsInt() == id) {
        if (message.has("error")) {
          throw new AssertionError(method + ": " + message);
        }
        return message.getAsJsonObject("result");
      }
    }
  }

  private int write(String method, Map<String, Object> parameters) {
    var message = new JsonObject();
    message.addProperty("id", ++lastId);
    message.addProperty("method", method);
    message.add("params", new Gson().toJsonTree(parameters));
    if (tab != null) {
      message.addProperty("sessionId", tab);
    }
    try {
      process.getOutputStream().write((message + "\0").getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lastId;
  }

  private JsonObject receive() {
    var bytes = new ByteArrayOutputStream();
    try {
      for (int b = process.getInputStream().read(); b != 0; b = process.getInputStream().read()) {
        if (b < 0) {
          throw new IOException("Chromium has stopped");
        }
        bytes.write(b);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    JsonObject message =
        JsonParser.parseString(bytes.toString(StandardCharsets.UTF_8)).getAsJsonObject();
    String event = message.has("method") ? message.get("method").getAsString() : "";
    loaded |= event.equals("Page.loadEventFired");
    if (COMPLAINTS.contains(event)) {
      complaints.add(message.toString());
    } else if (event.equals("Network.requestWillBeSent")) {
      requests.add(
          message.getAsJsonObject("params").getAsJsonObject("request").get("url").getAsString());
    }
    return message;
  }

  @Override
  public void close() {
    try {
      tab = null;
      write("Browser.close", Map.of());
      process.waitFor(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      process.destroyForcibly();
    }
  }
}
