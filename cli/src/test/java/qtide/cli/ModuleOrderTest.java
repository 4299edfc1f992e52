package qtide.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ModuleOrderTest {
  private static final String TESTS =
      ModuleOrderTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();

  static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains(TESTS))
          .importPackages("qtide");

  /** The modules that each one may use. */
  private static final Map<String, String> USES =
      Map.of(
          "profiles", "",
          "ode", "",
          "ratefunctions", "profiles",
          "limits", "profiles ode ratefunctions",
          "exact", "profiles ode ratefunctions",
          "volumes", "profiles",
          "planning", "profiles ode ratefunctions limits exact volumes",
          "scheduling", "profiles ode ratefunctions limits exact volumes planning",
          "cli", "profiles ode ratefunctions limits exact volumes planning scheduling");

  /** The sentence of an internal package's package-info.java that opens it to other modules. */
  private static final Pattern OFFER = Pattern.compile("Offered to ([^.]+)\\.");

  /** Each use of a package by a module that does not hold it, with one example. */
  private static final Map<Use, String> CROSSINGS = crossings();

  private record Use(String module, String packageName) {}

  @Test
  void eachModuleUsesOnlyThoseAboveIt() {
    assertFalse(CROSSINGS.isEmpty());
    CROSSINGS.forEach(
        (use, example) ->
            assertTrue(words(USES.get(use.module)).contains(module(use.packageName)), example));
  }

  @Test
  void anInternalPackageServesOnlyTheModulesThatItIsOfferedTo() throws IOException {
    var faults = new TreeSet<String>();
    for (Use use : CROSSINGS.keySet()) {
      if (use.packageName.contains(".internal") && !offers(use.packageName).contains(use.module)) {
        faults.add(
            "%s lacks \"Offered to %s.\" in its package-info.java: %s"
                .formatted(use.packageName, use.module, CROSSINGS.get(use)));
      }
    }
    assertTrue(faults.isEmpty(), String.join("\n", faults));
  }

  @Test
  void librariesNeitherPrintNorExit() {
    var libraries = noClasses().that().resideOutsideOfPackage("qtide.cli..");
    libraries.should(GeneralCodingRules.ACCESS_STANDARD_STREAMS).check(MAIN);
    libraries.should().callMethod(System.class, "exit", int.class).check(MAIN);
  }

  private static Map<Use, String> crossings() {
    var crossings = new HashMap<Use, String>();
    for (JavaClass origin : MAIN) {
      String module = module(origin.getPackageName());
      for (Dependency dependency : origin.getDirectDependenciesFromSelf()) {
        String target = dependency.getTargetClass().getPackageName();
        if (target.startsWith("qtide.") && !module(target).equals(module)) {
          crossings.putIfAbsent(new Use(module, target), dependency.getDescription());
        }
      }
    }
    return crossings;
  }

  /** The volumes keep the package names that they were released under. */
  private static String module(String packageName) {
    return packageName.startsWith("qtide.planning.volumes")
        ? "volumes"
        : packageName.split("\\.", -1)[1];
  }

  private static List<String> offers(String packageName) throws IOException {
    Path info =
        Path.of(
            "..",
            module(packageName),
            "src/main/java",
            packageName.replace('.', '/'),
            "package-info.java");
    Matcher offer = OFFER.matcher(Files.readString(info).replaceAll("\\s*\\n \\*\\s*", " "));
    return offer.find() ? words(offer.group(1)) : List.of();
  }

  private static List<String> words(String text) {
    return List.of(text.split("\\W+", -1));
  }
}
