package dev.sluice.library;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
