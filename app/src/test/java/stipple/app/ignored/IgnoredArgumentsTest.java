package stipple.app.ignored;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.app.architecture.Product.sources;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.testkit.TestEditor;

/** docs/ignored.md must name, with a reason, exactly the arguments and variables that nothing reads. */
class IgnoredArgumentsTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| (`.+`) \\| ([^:|]+) \\| (\\S+ \\S+ [^|]+) \\|$");

    private final Lisp lisp = new TestEditor().lisp;

    @Test
    void theManualListsExactlyWhatIsIgnored() throws IOException {
        Declared declared = new Declared();
        JavaSources.read(sources(".java"), declared);
        for (Path library : sources(".el")) LispSources.read(lisp, Files.readString(library), declared);
        Set<String> listed = listedInManual();
        assertEquals("", lacking(declared.ignored(), listed), "ignored, but not in docs/ignored.md");
        assertEquals("", lacking(listed, declared.ignored()), "in docs/ignored.md, but not ignored");
    }

    @Test
    void findsWhatJavaIgnores(@TempDir Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("Sample.java"), """
                class Sample {
                    @Defvar static final String READ = "read-option";
                    @Defvar static final String INERT = "inert-option";
                    @Defun void removeFile(String file, boolean trash) { remove(file, lisp.value(READ)); }
                    @Command(name = {"go", "went"}) void move(long count, Object unusedFrame) { step(count); }
                    @MinorMode void idleMode(boolean on) {}
                }""");
        Declared declared = new Declared();
        JavaSources.read(List.of(source), declared);
        assertEquals(
                Set.of("inert-option variable", "remove-file TRASH", "go FRAME", "idle-mode variable"),
                declared.ignored());
    }

    @Test
    void findsWhatLispIgnores() {
        Declared declared = new Declared();
        LispSources.read(lisp, """
                (defvar wanted nil) (defvar inert nil)
                (defun f (a b _c &optional d) (ignore d) (list a wanted))
                (cl-defun g (&key (size 1) &allow-other-keys) size)""", declared);
        assertEquals(Set.of("inert variable", "f B", "f C", "f D", "g OTHER-KEYS"), declared.ignored());
    }

    private static String lacking(Set<String> wanted, Set<String> present) {
        return String.join(
                "\n", wanted.stream().filter(each -> !present.contains(each)).toList());
    }

    private static Set<String> listedInManual() throws IOException {
        Set<String> listed = new TreeSet<>();
        ROW.matcher(Files.readString(Path.of("../docs/ignored.md"))).results().forEach(row -> {
            for (String name : row.group(1).replace("`", "").split(", "))
                for (String argument : row.group(2).split(", ")) listed.add(name + " " + argument);
        });
        return listed;
    }
}
