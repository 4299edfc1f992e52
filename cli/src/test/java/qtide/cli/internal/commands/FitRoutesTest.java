package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qtide.cli.Qtide;

class FitRoutesTest {
  /**
   * Of four served at the desk, two go on. One row is out of order, and one patient is back the
   * next day.
   */
  private static final String LOG =
      """
      Patient ID,queue,arrival,wait,handle,outcome
      1,x ray,2026-03-02 09:06:00,0,600,answered
      1,desk,2026-03-02 09:00:00,60,300,answered
      2,desk,2026-03-02 09:10:00,30,270,answered
      2,x ray,2026-03-02 09:15:00,0,500,answered
      3,desk,2026-03-02 09:20:00,200,,abandoned
      4,desk,2026-03-02 09:30:00,0,200,answered
      4,desk,2026-03-03 09:30:00,0,200,answered
      """;

  @TempDir Path folder;

  @Test
  void theCentreFileHasTheRoutesAndTheProfileTheCallsFromOutside() throws IOException {
    Path centre = folder.resolve("centre.toml");
    Qtide fit = Qtide.pipe(LOG, "fit - --step 1h --write-centre " + centre);
    assertArrayEquals(new double[] {4, 1}, fit.numbers("calls"));
    String text = Files.readString(centre);
    assertTrue(
        text.contains("then = { \"x ray\" = \"50%\" }") && text.contains("agents = \"ample\""),
        text);
    assertEquals(
        List.of("desk", "desk"),
        Qtide.pipe(fit.out(), "staff - --threads 1 --centre " + centre).succeeded().texts("group"));
  }

  @Test
  void withNoCentreFileEveryVisitIsACall() {
    Qtide fit = Qtide.pipe(LOG, "fit - --step 1h");
    assertEquals(7, Arrays.stream(fit.numbers("calls")).sum());
    assertTrue(fit.err().contains("then = { \"x ray\" = \"50%\" }"), fit.err());
  }
}
