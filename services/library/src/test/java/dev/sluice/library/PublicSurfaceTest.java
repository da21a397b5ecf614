package dev.sluice.library;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PublicSurfaceTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sluice.library");

  @Test
  void noInternalTypeShowsInAPublicSignature() {
    assertThat(
            LIBRARY.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(type -> type.getBaseComponentType())
                .filter(type -> !type.isPrimitive()))
        .isNotEmpty()
        .allMatch(resideInAnyPackage("java..", "reactor.core.publisher", "dev.sluice.library"));
  }

  /** Programs are written against each line of the list, so lines are added and never changed. */
  @Test
  void thePublicMethodsAreThoseThatWerePromised() throws IOException {
    Path promised = Path.of("src/test/resources/public-api.txt");

    assertThat(
            LIBRARY.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> Stream.of(type.reflect().getDeclaredMethods()))
                .map(
                    method ->
                        method.toGenericString().replaceAll("\\b([a-z]+\\.)+|synchronized ", ""))
                .filter(signature -> signature.startsWith("public ")))
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(promised));
  }

  @Test
  void onlyFleetNeedsKafka() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Fleet.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..kafka..")
        .check(LIBRARY);
  }
}
