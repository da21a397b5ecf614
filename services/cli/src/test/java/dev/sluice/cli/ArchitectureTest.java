package dev.sluice.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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
    "dev.sluice.engine.ending..",
    "dev.sluice.engine.dispatch.."
  };

  private static final Pattern MODULE_ROW =
      Pattern.compile("(?m)^\\| `([a-z-]+)` \\| [^|]+ \\|([a-z, ]*)\\|$");
  private static final Path ROOT = Path.of(System.getProperty("sluice.root"));

  /** The page's table: each module, and those that it names under "Uses". */
  private static Map<String, List<String>> modules() throws IOException {
    return MODULE_ROW
        .matcher(
            Files.readString(ROOT.resolve("docs/architecture.md"))
                .split("## Modules", 2)[1]
                .split("\n## ", 2)[0])
        .results()
        .collect(
            Collectors.toMap(
                row -> row.group(1),
                row ->
                    Pattern.compile("[a-z]+")
                        .matcher(row.group(2))
                        .results()
                        .map(MatchResult::group)
                        .toList()));
  }

  static Set<String> javaModules() {
    return CLASSES.stream().map(ArchitectureTest::moduleOf).collect(Collectors.toSet());
  }

  private static String moduleOf(JavaClass type) {
    return type.getPackageName().split("\\.", -1)[2];
  }

  private static Stream<String> withAllBelow(String module, Map<String, List<String>> modules) {
    return Stream.concat(
        Stream.of(module),
        modules.get(module).stream().flatMap(used -> withAllBelow(used, modules)));
  }

  @Test
  void thePageListsEveryModule() throws IOException {
    try (Stream<Path> folders = Files.list(ROOT.resolve("services"))) {
      List<Path> built = folders.filter(folder -> Files.exists(folder.resolve("pom.xml"))).toList();
      assertThat(built)
          .extracting(folder -> folder.getFileName().toString())
          .containsExactlyInAnyOrderElementsOf(modules().keySet());
      assertThat(built.stream().filter(folder -> Files.exists(folder.resolve("src/main/java"))))
          .extracting(folder -> folder.getFileName().toString())
          .containsExactlyInAnyOrderElementsOf(javaModules());
    }
  }

  @ParameterizedTest
  @MethodSource("javaModules")
  void aModuleUsesOnlyThoseBelowIt(String module) throws IOException {
    Set<String> allowed = withAllBelow(module, modules()).collect(Collectors.toSet());

    noClasses()
        .that()
        .resideInAPackage("dev.sluice." + module + "..")
        .should()
        .dependOnClassesThat(
            describe(
                "are in another module",
                (JavaClass used) ->
                    used.getPackageName().startsWith("dev.sluice.")
                        && !allowed.contains(moduleOf(used))))
        .check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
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
