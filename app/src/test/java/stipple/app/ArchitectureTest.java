package stipple.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "core.declare",
            "core.text",
            "core.regex",
            "core.lisp",
            "core.buffer",
            "core.keymap",
            "core.window",
            "core.display",
            "core.loop",
            "core.file",
            "core.process",
            "core.edit",
            "core.canvas",
            "tty",
            "app");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location ->
                    !location.contains("/test/") && !location.contains("/testkit/") && !location.contains("_Table"))
            .importPackages("stipple");

    @Test
    void lowerLayersNeverImportHigherOnes() {
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            String[] higher = LAYERS.subList(i + 1, LAYERS.size()).stream()
                    .map(layer -> "stipple." + layer + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("stipple." + LAYERS.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(higher)
                    .check(CLASSES);
        }
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("stipple.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void coreNeedsNoTerminalOrOptionLibrary() {
        noClasses()
                .that()
                .resideInAPackage("stipple.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.jline..", "com.googlecode.lanterna..", "picocli..")
                .check(CLASSES);
    }

    @Test
    void noStaticFieldIsMutable() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }
}
