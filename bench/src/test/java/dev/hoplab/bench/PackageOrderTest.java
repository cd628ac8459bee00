package dev.hoplab.bench;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The order of the packages, which leaves no circle. */
class PackageOrderTest {
  /** The package {@code emulation} is two layers: these stand on top, and its values below all. */
  private static final String ENTRY_POINTS =
      "dev\\.hoplab\\.emulation\\.(Hoplab|Emulation|Scenario|Recorder|TraceFilter)(\\$.*)?";

  /** Each may use only those after it. */
  private static final List<String> ORDER =
      List.of(
          "entry points",
          "internal.output",
          "internal.run",
          "internal.isolation",
          "internal.metrics",
          "internal.scenario",
          "internal.workload",
          "internal.oracle",
          "internal.profile",
          "internal.code",
          "internal.event",
          "internal.actor",
          "internal.dispatch",
          "internal.medium",
          "internal.radio",
          "internal.net",
          "internal.history",
          "emulation",
          "application",
          "protocol.kit",
          "protocol");

  private static String partOf(JavaClass type) {
    return type.getName().matches(ENTRY_POINTS)
        ? "entry points"
        : type.getPackageName().replaceFirst("^dev\\.hoplab\\.", "");
  }

  private static int rank(JavaClass type) {
    return ORDER.indexOf(partOf(type).replaceFirst("^(internal\\.\\w+)\\..*", "$1"));
  }

  @Test
  void aPackageOfTheEmulatorUsesOnlyThoseBelowIt() {
    assertThat(
            ArchitectureTest.CLASSES.stream()
                .filter(type -> rank(type) >= 0)
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> rank(use.getTargetClass()) >= 0)
                .filter(use -> rank(use.getTargetClass()) < rank(use.getOriginClass()))
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @Test
  void everyPackageOfTheEmulatorHasAPlaceInTheOrder() {
    assertThat(
            ArchitectureTest.CLASSES.stream()
                .filter(type -> type.getSource().orElseThrow().toString().contains("emulator"))
                .map(PackageOrderTest::rank)
                .distinct())
        .hasSameSizeAs(ORDER)
        .doesNotContain(-1);
  }

  @Test
  void thePackagesOfTheEmulatorFormNoCircle() {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return rank(type) < 0 ? SliceIdentifier.ignore() : SliceIdentifier.of(partOf(type));
              }

              @Override
              public String getDescription() {
                return "package";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(ArchitectureTest.CLASSES);
  }

  @Test
  void thePackagesOfTheStudiesFormNoCircle() {
    slices()
        .matching("dev.hoplab.(**)")
        .should()
        .beFreeOfCycles()
        .check(ArchitectureTest.CLASSES.that(resideInAPackage("dev.hoplab.studies..")));
  }
}
