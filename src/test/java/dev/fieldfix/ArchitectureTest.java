package dev.fieldfix;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.fieldfix");

  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          Map.entry("model", ""),
          Map.entry("hal", ""),
          Map.entry("estimate", "model"),
          Map.entry("driver", "model hal"),
          Map.entry("radio", "model"),
          Map.entry("io", "model"),
          Map.entry("sim", "model hal"),
          Map.entry("report", "model"),
          Map.entry("node", "model estimate radio"),
          Map.entry("gateway", "model estimate radio io"),
          Map.entry("bounds", "model estimate"),
          Map.entry("study", "model estimate bounds report"));

  private static final Pattern WALL_TIME =
      Pattern.compile(
          String.join(
              "|",
              "java\\.lang\\.System\\.currentTimeMillis.*",
              "java\\.time\\..*\\.now\\(.*",
              "java\\.time\\.(Clock|InstantSource)\\..*",
              "java\\.util\\.(Date|Timer|Calendar|GregorianCalendar)\\..*",
              "java\\..*\\.(parkUntil|awaitUntil|lastModified|getLastModifiedTime).*",
              "org\\.agrona\\..*Epoch.*"));

  @Test
  void eachPackageUsesOnlyWhatTheDesignAllows() {
    MAY_USE.forEach(
        (user, allowed) -> {
          List<String> permitted = Arrays.asList((user + " " + allowed).split(" "));
          String[] forbidden =
              everyPackage()
                  .filter(name -> !permitted.contains(name))
                  .map(ArchitectureTest::tree)
                  .toArray(String[]::new);
          noClasses()
              .that()
              .resideInAPackage(tree(user))
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(forbidden)
              .allowEmptyShould(true)
              .check(PRODUCT);
        });
  }

  @Test
  void everyClassIsInAPackageOfTheDesign() {
    classes()
        .should()
        .resideInAnyPackage(everyPackage().map(ArchitectureTest::tree).toArray(String[]::new))
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.fieldfix.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheHardwareLayerTouchesNativeLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage(tree("hal"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.pi4j..", "com.sun.jna..", "com.fazecast..")
        .check(PRODUCT);
  }

  @Test
  void estimatorsHaveNoInputOutputClockOrThread() {
    noClasses()
        .that()
        .resideInAPackage(tree("estimate"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.io..", "java.nio.file..", "java.net..", "java.time..", "java.util.concurrent..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .allowEmptyShould(true)
        .check(PRODUCT);
  }

  /** So a step of the wall clock cannot reach a node. The gateway dates its history by it. */
  @Test
  void onlyTheStartOfTheClockAndTheGatewayReadTheWallClock() {
    assertThat(
            PRODUCT.stream()
                .filter(type -> !type.getPackageName().startsWith("dev.fieldfix.gateway"))
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(access -> WALL_TIME.matcher(access.getTarget().getFullName()).matches())
                .map(access -> access.getOrigin().getFullName()))
        .containsExactly("dev.fieldfix.model.Clock.system()");
  }

  private static Stream<String> everyPackage() {
    return Stream.concat(MAY_USE.keySet().stream(), Stream.of("cli"));
  }

  private static String tree(String name) {
    return "dev.fieldfix." + name + "..";
  }
}
