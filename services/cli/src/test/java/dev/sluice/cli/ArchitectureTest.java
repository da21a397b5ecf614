package dev.sluice.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.sluice");
  private static final String[] PURE = {
    "dev.sluice.optimizer..",
    "dev.sluice.engine.search..",
    "dev.sluice.engine.space..",
    "dev.sluice.engine.measure..",
    "dev.sluice.engine.dispatch.."
  };

  @ParameterizedTest
  @CsvSource({
    "optimizer, ''",
    "protocol, ''",
    "simulators, ''",
    "engine, optimizer protocol",
    "evaluator, protocol simulators",
    "broker, protocol",
    "kafka, engine optimizer protocol",
    "monitor, engine optimizer protocol",
    "solver, kafka monitor engine optimizer protocol simulators"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    Set<String> modules = Set.of((module + " " + allowed).strip().split(" "));

    noClasses()
        .that()
        .resideInAPackage("dev.sluice." + module + "..")
        .should()
        .dependOnClassesThat(
            describe(
                "are in another module",
                (JavaClass used) ->
                    used.getPackageName().startsWith("dev.sluice.")
                        && !modules.contains(used.getPackageName().split("\\.", -1)[2])))
        .check(CLASSES);
  }

  @Test
  void kafkaStaysInItsModules() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "dev.sluice.kafka..",
            "dev.sluice.broker..",
            "dev.sluice.solver..",
            "dev.sluice.bench..",
            "dev.sluice.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "kafka..")
        .check(CLASSES);
  }

  @Test
  void solversAndTheSearchHaveNoInputOutputClockOrThread() {
    noClasses()
        .that()
        .resideInAnyPackage(PURE)
        .should()
        .dependOnClassesThat(
            describe(
                "do I/O, tell the time or run threads",
                (JavaClass used) ->
                    used.getName()
                            .matches(
                                "(java\\.(io|net|nio\\.file|nio\\.channels|util\\.concurrent|util\\.logging)|reactor|org\\.slf4j)\\..*|java\\.lang\\.(Thread|Runtime|Process).*|java\\.time\\.(Clock|Instant|Local.*)|java\\.util\\.(Date|Timer)")
                        && !used.getName().equals("java.lang.RuntimeException")))
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAnyPackage(PURE)
        .should()
        .accessTargetWhere(
            describe(
                "is the system or a parallel stream",
                access ->
                    (access.getTargetOwner().isEquivalentTo(System.class)
                            && !access.getName().equals("arraycopy"))
                        || (access.getName().startsWith("parallel")
                            && access.getTargetOwner().getPackageName().startsWith("java."))))
        .check(CLASSES);
  }

  @Test
  void resultsAreTheSameOnEveryPlatform() {
    String[] exact =
        Stream.concat(Stream.of(PURE), Stream.of("dev.sluice.simulators..")).toArray(String[]::new);

    noClasses()
        .that()
        .resideInAnyPackage(exact)
        .should()
        .accessTargetWhere(
            describe(
                "is Math's, and may round differently elsewhere",
                access ->
                    access.getTargetOwner().isEquivalentTo(Math.class)
                        && access
                            .getName()
                            .matches("random|exp.*|log.*|pow|cbrt|hypot|a?(sin|cos|tan)[h2]?")))
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAnyPackage(exact)
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.util\\.Random|java\\.security\\.SecureRandom")
        .check(CLASSES);
  }
}
