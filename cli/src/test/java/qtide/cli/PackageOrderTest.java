package qtide.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.cli.ModuleOrderTest.MAIN;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceRule;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The packages within each module. A new package or module is checked without being listed. */
class PackageOrderTest {
  /** A package should be split at about 25 files. */
  private static final int MAX_FILES = 30;

  /** Each uses only those before it. */
  private static final List<String> COMMAND_PACKAGES =
      Stream.of("flags", "output", "options", "summaries", "report", "commands")
          .map(name -> "qtide.cli.internal." + name + "..")
          .toList();

  /**
   * A package's use of its own internal ones does not count, because promised classes hand their
   * work to internal ones, which take and return promised types.
   */
  @Test
  void packagesFormNoCycle() {
    SliceRule rule = slices().matching("qtide.(**)").should().beFreeOfCycles();
    for (String name : MAIN.stream().map(JavaClass::getPackageName).distinct().toList()) {
      rule = rule.ignoreDependency(resideInAPackage(name), resideInAPackage(name + ".internal.."));
    }
    rule.check(MAIN);
  }

  @Test
  void theCommandsPackagesKeepTheirOrder() {
    classes()
        .that()
        .resideInAPackage("qtide.cli.*..")
        .should()
        .resideInAnyPackage(COMMAND_PACKAGES.toArray(new String[0]))
        .check(MAIN);
    for (int i = 0; i < COMMAND_PACKAGES.size(); i++) {
      var later = new ArrayList<>(COMMAND_PACKAGES.subList(i + 1, COMMAND_PACKAGES.size()));
      later.add("qtide.cli");
      noClasses()
          .that()
          .resideInAPackage(COMMAND_PACKAGES.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later.toArray(new String[0]))
          .check(MAIN);
    }
  }

  static List<Path> packageFolders() throws IOException {
    var folders = new ArrayList<Path>();
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      for (Path sources :
          modules.map(module -> module.resolve("src/main/java")).filter(Files::exists).toList()) {
        try (Stream<Path> files = Files.walk(sources)) {
          files
              .filter(PackageOrderTest::isSource)
              .map(Path::getParent)
              .distinct()
              .forEach(folders::add);
        }
      }
    }
    return folders;
  }

  private static boolean isSource(Path file) {
    return file.toString().endsWith(".java");
  }

  @ParameterizedTest
  @MethodSource("packageFolders")
  void eachPackageIsDescribedAndSmall(Path folder) throws IOException {
    assertTrue(Files.exists(folder.resolve("package-info.java")), folder + " has no package-info");
    String name =
        folder.toString().replace(File.separatorChar, '.').replaceFirst(".*java.qtide.", "");
    assertTrue(
        Files.readString(Path.of("../docs/architecture.md")).contains("`" + name + "`"),
        name + " is not on the architecture page");
    try (Stream<Path> files = Files.list(folder)) {
      long count = files.filter(PackageOrderTest::isSource).count() - 1;
      assertTrue(count <= MAX_FILES, folder + " has " + count + " files; split it by job");
    }
  }
}
