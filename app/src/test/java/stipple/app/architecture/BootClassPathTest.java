package stipple.app.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class BootClassPathTest {
    /** The launcher puts core on the boot class path, from where the JDK's other modules cannot be seen. */
    @Test
    void coreUsesOnlyWhatTheBootLoaderHas() {
        List<String> unseen = new ClassFileImporter()
                        .withImportOption(location -> !location.contains("/processor/")
                                && !location.matches(
                                        Pattern.compile(".*/(test-classes|testkit|test)/.*|.*-tests.jar.*")))
                        .importPackages("stipple.core")
                        .stream()
                        .flatMap(user -> user.getDirectDependenciesFromSelf().stream())
                        .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                        .filter(used -> !used.getName().matches("(stipple\\.core|org\\.jspecify)\\..*"))
                        .distinct()
                        .filter(used -> used.reflect().getClassLoader() != null)
                        .map(JavaClass::getName)
                        .toList();
        assertEquals(List.of(), unseen);
    }
}
