package stipple.app.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.app.architecture.Product.CLASSES;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String FEATURES = "app";
    private static final List<String> LAYERS = List.of(
            "core.declare",
            "core.text",
            "core.regex",
            "core.lisp.value",
            "core.lisp.syntax",
            "core.lisp.runtime",
            "core.lisp.library",
            "core.lisp.builtin",
            "core.os",
            "core.buffer",
            "core.keymap",
            "core.window",
            "core.display",
            "core.terminal",
            "core.loop",
            "core.file",
            "core.process",
            "core.minibuffer",
            "core.mode",
            "core.ui",
            "core.edit",
            "tty",
            "app.kit",
            FEATURES,
            "app.launch");

    @Test
    void lowerLayersNeverUseHigherOnes() {
        assertEquals(Set.of(), uses((user, used) -> layerOf(user) < layerOf(used)));
    }

    @Test
    void aFeatureDoesNotUseItsNeighbours() {
        int features = LAYERS.indexOf(FEATURES);
        assertEquals(
                Set.of(),
                uses((user, used) -> layerOf(user) == features
                        && layerOf(used) == features
                        && !featureOf(user).equals(featureOf(used))));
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

    @Test
    void everyPackageSaysWhatItIsFor() throws IOException {
        Set<Path> silent = new TreeSet<>();
        for (Path source : Product.sources(".java")) {
            Path info = source.resolveSibling("package-info.java");
            if (source.toString().contains("/java/stipple/")
                    && !(Files.exists(info) && Files.readString(info).matches("(?s)/\\*\\*.{10,}\\.\\s+\\*/.*")))
                silent.add(source.getParent());
        }
        assertEquals(Set.of(), silent);
    }

    /** The dependencies between our packages that pass the test, leaving out the modules' generated indexes. */
    private static Set<String> uses(BiPredicate<String, String> test) {
        Set<String> found = new TreeSet<>();
        for (JavaClass user : CLASSES) {
            user.getDirectDependenciesFromSelf().forEach(dependency -> {
                JavaClass used = dependency.getTargetClass().getBaseComponentType();
                if (isInALayer(user) && isInALayer(used) && test.test(user.getPackageName(), used.getPackageName()))
                    found.add(user.getName() + " uses " + used.getName());
            });
        }
        return found;
    }

    private static boolean isInALayer(JavaClass type) {
        return type.getPackageName().matches("stipple\\.\\w+\\..+");
    }

    private static int layerOf(String packageName) {
        return IntStream.range(0, LAYERS.size())
                .boxed()
                .filter(layer -> (packageName + ".").startsWith("stipple." + LAYERS.get(layer) + "."))
                .max((a, b) -> LAYERS.get(a).length() - LAYERS.get(b).length())
                .orElseThrow(() -> new AssertionError(packageName + " is in no layer"));
    }

    /** Drawing with charts is one feature, and so are the languages; the other groups hold several. */
    private static String featureOf(String packageName) {
        return packageName.replaceFirst("^(stipple\\.app\\.(braille|language|\\w+\\.\\w+)).*", "$1");
    }
}
