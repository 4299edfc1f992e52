package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.Reading.profile;
import static qtide.profiles.Reading.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayoutsTest {
  private static final Path LAYOUTS = Path.of(System.getProperty("qtide.data", ""), "layouts");

  @Test
  void eachLayoutEqualsItsCleanTwin() throws IOException {
    assumeTrue(Files.isDirectory(LAYOUTS));
    List<Path> twins;
    try (Stream<Path> files = Files.list(LAYOUTS)) {
      twins = files.filter(file -> file.toString().endsWith(".clean.csv")).toList();
    }
    assertFalse(twins.isEmpty());
    for (Path twin : twins) {
      Path messy = Path.of(twin.toString().replace(".clean", ""));
      ReadOptions options = DEFAULTS;
      if (messy.getFileName().toString().startsWith("11")) {
        assertThrows(InputException.class, () -> ProfileReader.read(messy, DEFAULTS));
        options = options.withColumn("calls", "Non-unique incoming");
      }
      assertEquals(meaning(twin, DEFAULTS), meaning(messy, options), messy.toString());
    }
  }

  /** A lone queue's name, and whether demand is a count or a rate, change no result. */
  private static String meaning(Path path, ReadOptions options) {
    List<Profile> profiles = ProfileReader.read(path, options).profiles();
    var plain = new ArrayList<Profile>();
    for (Profile profile : profiles) {
      Grid grid = profile.grid();
      Profile copy =
          Profile.of(profile.axis(), grid).with("rate", sample(profile.arrivalRate(), grid));
      for (String column : List.of("agents", "aht", "patience")) {
        copy = profile.has(column) ? copy.with(column, sample(profile.column(column), grid)) : copy;
      }
      plain.add(profiles.size() > 1 ? copy.named(profile.queue().orElseThrow()) : copy);
    }
    return rows(new ProfileFile("", plain, List.of()));
  }

  private static double[] sample(Piecewise function, Grid grid) {
    return IntStream.range(0, grid.size()).mapToDouble(i -> function.at(grid.start(i))).toArray();
  }
}
