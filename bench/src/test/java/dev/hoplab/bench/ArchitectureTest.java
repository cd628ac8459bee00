package dev.hoplab.bench;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.hoplab.emulation.Hoplab;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What each part must not know. Maven's modules keep the rest. */
class ArchitectureTest {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.hoplab");

  private static final String RADIOS = "dev.hoplab.internal.radio..";

  private static void forbid(String[] packages, String... known) {
    assertThat(packages)
        .allSatisfy(each -> assertThat(CLASSES.that(resideInAPackage(each))).as(each).isNotEmpty());
    noClasses()
        .that()
        .resideInAnyPackage(packages)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(known)
        .check(CLASSES);
  }

  @Test
  void protocolsKnowThePublicApiAlone() {
    forbid(
        new String[] {"dev.hoplab.protocols.."},
        "akka..",
        "java.util.concurrent..",
        "java.time..",
        "dev.hoplab.internal..",
        "dev.hoplab.topology..",
        "dev.hoplab.emulation..");
    noClasses()
        .that()
        .resideInAPackage("dev.hoplab.protocols..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, System.class, Random.class)
        .check(CLASSES);
    SlicesRuleDefinition.slices()
        .matching("dev.hoplab.protocols.(*)..")
        .should()
        .notDependOnEachOther()
        .check(CLASSES);
  }

  @Test
  void nothingElseKnowsAProtocol() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.hoplab.protocols..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.hoplab.protocols..")
        .check(CLASSES);
  }

  @Test
  void theCommandLineKnowsNothingOfTheEmulatorsInsides() {
    forbid(
        new String[] {"dev.hoplab.bench.."},
        Stream.of(
                "actor",
                "code",
                "dispatch",
                "isolation",
                "medium",
                "metrics",
                "net",
                "oracle",
                "output",
                "profile",
                "radio",
                "run",
                "scenario",
                "workload")
            .map(name -> "dev.hoplab.internal." + name + "..")
            .toArray(String[]::new));
  }

  @Test
  void theCommandsUseOnlyThePublicPartOfStudies() {
    forbid(new String[] {"dev.hoplab.bench.."}, "dev.hoplab.studies.internal..");
  }

  @Test
  void theRuleAgainstAkkaCoversEveryRadio() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        type.isAssignableTo("dev.hoplab.internal.radio.Radio")
                            || type.isAssignableTo("dev.hoplab.internal.radio.channel.Mac")))
        .hasSizeGreaterThan(Hoplab.radios().size())
        .allMatch(resideInAPackage(RADIOS));
  }

  @Test
  void onlyTheEngineAndTheClusterKnowAkka() {
    forbid(
        new String[] {
          "dev.hoplab",
          "dev.hoplab.topology",
          "dev.hoplab.protocol..",
          "dev.hoplab.internal.medium",
          "dev.hoplab.internal.oracle..",
          RADIOS,
          "dev.hoplab.testkit"
        },
        "akka..");
  }

  @Test
  void everyModelledProtocolHasTheSameParts() {
    assertThat(Hoplab.protocols())
        .filteredOn(provider -> !provider.name().equals("daemon"))
        .isNotEmpty()
        .allSatisfy(
            provider -> {
              String stem = provider.getClass().getName().replaceFirst("Provider$", "");
              assertThat(CLASSES.stream().map(type -> type.getName()))
                  .contains(
                      stem + "Plan",
                      stem + "Message",
                      stem + "Codec",
                      stem + "Table",
                      stem + "Node");
            });
  }
}
