package stipple.app.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.app.architecture.Product.CLASSES;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import stipple.core.declare.Command;
import stipple.core.declare.Declaration;
import stipple.core.declare.DeclarationIndex;
import stipple.core.declare.Defun;
import stipple.core.declare.Primitive;
import stipple.core.lisp.value.Body;
import stipple.core.testkit.TestEditor;

/** Java calls a Lisp function through its handle, and gets a service through its constructor. */
class CallRuleTest {
    private static final int MOST_CALLS_BY_NAME = 150;
    private static final int MOST_LOOK_UPS = 50;
    private static final Set<String> DEFINED_BY_USERS = Set.of("system-move-file-to-trash");
    private static final Pattern CALL_BY_NAME = Pattern.compile(
            "lisp(?:\\(\\))?\\s*\\.(?:call\\(\\s*([^,)]+)|funcall\\(\\s*lisp\\.intern\\((\"[^\"]+\")\\))");

    @Test
    void onlyPrimitivesAreCalledDirectly() {
        Set<String> direct = new TreeSet<>();
        for (JavaClass type : CLASSES) {
            for (JavaMethod method : type.getMethods()) {
                if (!needsItsHandle(method)) continue;
                for (JavaAccess<?> call : method.getAccessesToSelf())
                    if (!call.getOrigin().equals(method)) direct.add(call.getDescription());
            }
        }
        assertEquals(Set.of(), direct);
    }

    /** A function that is written in Lisp has no handle. */
    @Test
    void aCallByNameIsOfBundledLispThatTheModuleHas() throws IOException {
        Set<String> bundled = new TreeSet<>(DEFINED_BY_USERS);
        List<String> wrong = new ArrayList<>();
        int calls = 0;
        for (String module : Product.MODULES) {
            bundled.addAll(lispFunctionsOf(TestEditor.indexes().get(Product.MODULES.indexOf(module))));
            for (Path source : Product.sources(module, ".java")) {
                for (Matcher call = CALL_BY_NAME.matcher(Files.readString(source)); call.find(); calls++) {
                    String name = call.group(1) != null ? call.group(1) : call.group(2);
                    if (!bundled.contains(name.replace("\"", ""))) wrong.add(source.getFileName() + " calls " + name);
                }
            }
        }
        assertEquals(List.of(), wrong);
        assertTrue(calls <= MOST_CALLS_BY_NAME, calls + " calls by name");
    }

    @Test
    void fewServicesAreLookedUp() {
        List<String> lookUps = CLASSES.stream()
                .flatMap(type -> type.getMethodCallsFromSelf().stream())
                .filter(call -> call.getTargetOwner().getSimpleName().equals("Lisp")
                        && call.getName().matches("service|existingService"))
                .map(call -> call.getSourceCodeLocation().toString())
                .toList();
        assertTrue(lookUps.size() <= MOST_LOOK_UPS, lookUps.toString());
    }

    private static List<String> lispFunctionsOf(DeclarationIndex index) {
        List<Declaration> all = new ArrayList<>();
        for (int bucket = 0; bucket < Declaration.BUCKETS; bucket++)
            Declaration.decode(index.bucket(bucket), null, all);
        return all.stream()
                .filter(declaration -> declaration.kind() == Declaration.Kind.LIBRARY_FUNCTION)
                .map(Declaration::name)
                .toList();
    }

    private static boolean needsItsHandle(JavaMethod method) {
        String[] names = method.tryGetAnnotationOfType(Defun.class)
                .map(Defun::value)
                .or(() -> method.tryGetAnnotationOfType(Command.class).map(Command::name))
                .orElse(null);
        return names != null
                && !(names.length > 0 && names[0].contains("--"))
                && !method.isAnnotatedWith(Primitive.class)
                && method.getRawParameterTypes().stream().noneMatch(type -> type.isEquivalentTo(Body.class))
                && !method.getModifiers().contains(JavaModifier.STATIC);
    }
}
