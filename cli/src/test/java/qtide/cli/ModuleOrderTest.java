package qtide.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModuleOrderTest {
  private static final String TESTS =
      ModuleOrderTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();

  static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains(TESTS))
          .importPackages("qtide");

  @Test
  void eachModuleUsesOnlyThoseAboveIt() {
    var modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module :
        List.of(
            "profiles",
            "ode",
            "ratefunctions",
            "limits",
            "exact",
            "planning",
            "scheduling",
            "cli")) {
      modules = modules.layer(module).definedBy("qtide." + module + "..");
    }
    modules
        .whereLayer("profiles")
        .mayNotAccessAnyLayer()
        .whereLayer("ode")
        .mayNotAccessAnyLayer()
        .whereLayer("ratefunctions")
        .mayOnlyAccessLayers("profiles")
        .whereLayer("limits")
        .mayOnlyAccessLayers("profiles", "ode", "ratefunctions")
        .whereLayer("exact")
        .mayOnlyAccessLayers("profiles", "ode", "ratefunctions")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(MAIN);
  }

  @Test
  void librariesNeitherPrintNorExit() {
    var libraries = noClasses().that().resideOutsideOfPackage("qtide.cli..");
    libraries.should(GeneralCodingRules.ACCESS_STANDARD_STREAMS).check(MAIN);
    libraries.should().callMethod(System.class, "exit", int.class).check(MAIN);
  }
}
