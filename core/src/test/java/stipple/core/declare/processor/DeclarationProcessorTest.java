package stipple.core.declare.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeclarationProcessorTest {
    private Compilation module;

    @BeforeEach
    void makeModule(@TempDir Path directory) throws IOException {
        module = new Compilation(directory);
    }

    private List<String> declared() throws IOException {
        return module.declarations().stream()
                .map(each -> each.name() + " " + each.kind() + " " + each.library() + " " + each.details())
                .toList();
    }

    /** Asserts that there is one error for each part, which holds it. */
    private static void assertFaults(List<String> errors, String... parts) {
        assertEquals(parts.length, errors.size(), errors.toString());
        for (String part : parts)
            assertTrue(errors.stream().anyMatch(error -> error.contains(part)), part + " in " + errors);
    }

    @Test
    void aClassGetsItsDeclarationsItsTableAndItsHandles() throws IOException {
        assertFaults(module.compile("Sample", """
                @Feature("shouting") @Provides(also = "yelling") final class Sample {
                  /** Text. */ @Defvar(value = "3", local = true) static final String LEVEL = "shout-level";
                  /** Text. */ @Feature("whispering") @Defun String sayQuietly(String text, @Opt long times) { return text; }
                  String again(stipple.core.lisp.runtime.Lisp lisp) { return Sample_Calls.sayQuietly(lisp, "a"); }
                }"""));
        assertEquals(
                List.of(
                        "shout-level VARIABLE shouting [3, local]",
                        "say-quietly FUNCTION whispering [1, 2]",
                        "shouting library PROVIDED_IN_JAVA shouting [shouting, yelling]",
                        "yelling library PROVIDED_IN_JAVA shouting [shouting, yelling]"),
                declared());
        assertTrue(module.made("Sample_Table") && module.made("SampleIndex"));
    }

    @Test
    void aBuildOfSomeClassesKeepsWhatTheOthersDeclared() throws IOException {
        assertFaults(module.compile("First", "class First { /** Text. */ @Command void one() {} }"));
        assertFaults(module.members("/** Text. */ @Defmap(keys = \"a = one\") static final String MAP = \"two-map\";"));
        assertFaults(module.compile("Third", "class Third { /** Text. */ @Defun void three() {} }"));
        assertEquals(
                List.of("one", "two-map", "two-map entries", "three"),
                module.declarations().stream().map(each -> each.name()).toList());
        assertFaults(module.compile("First", "class First {}"), "runs one, which is not a declared command");
    }

    @Test
    void nothingElseMayLieUnderADeclaredPrefix() {
        assertFaults(module.members("""
                        /** Text. */ @Defmap(prefix = "C-c z", keys = "a = ignore") static final String MAP = "sample-map";
                        /** Text. */ @Command(keys = "C-c z b") void shout() {}"""), "C-c z b in global-map lies under C-c z, which runs sample-map");
    }

    @Test
    void mistakesInMenusFailTheBuild() {
        assertFaults(
                module.members("""
                        /** Text. */
                        @Defmap(menu = "(\\"A\\" [\\"Good\\" ignore] (\\"B\\" [\\"Bad\\" car] [\\"Form\\" (car nil)]))")
                        static final String MAP = "sample-map";
                        /** Text. */ @MajorMode(value = "Open", menu = "(\\"A\\"") void openMode() {}"""),
                "the menu of sample-map runs car, which is not a declared command",
                "the menu of open-mode-map is not well formed");
    }

    @Test
    void mistakesInKeysFailTheBuild() {
        assertFaults(
                module.members("""
                        /** Text. */
                        @Defmap(parent = "lost-map", keys = {"C-foo = ignore", "a = car", "b = nothing", "c ignore",
                            "ESC = ignore", "M-x = ignore", "TAB = ignore", "C-i = ignore"})
                        static final String MAP = "sample-map";
                        /** Text. */ @Command(keys = {"absent-map: a", "C-f x"}) void shout() {}"""),
                "the parent lost-map of sample-map is not declared",
                "C-foo in sample-map is not valid notation",
                "runs car, which is not a declared command",
                "runs nothing, which is not a declared command",
                "is not of the form KEY = COMMAND",
                "M-x in sample-map lies under ESC",
                "C-i in sample-map is also bound, as TAB",
                "a in absent-map is in a keymap that is not declared",
                "C-f x in global-map lies under C-f, which runs forward-char");
    }

    @Test
    void keysMayRunAliasesLispCommandsAndThoseOfLowerModules() throws IOException {
        module.withLisp("own", "(defun in-lisp () \"Text.\" (interactive)) (defalias 'other-name #'forward-char)");
        assertFaults(module.members("""
                /** Text. */
                @Defmap(parent = "special-mode-map", keys = {"= = in-lisp", "C-M-<up> = other-name", "C-c < = kill-line"})
                static final String MAP = "sample-map";
                /** Text. */ @Defmap(answers = true, keys = "y = agree") static final String ANSWERS = "answer-map";"""));
    }

    @Test
    void mistakesInInteractiveSpecificationsFailTheBuild() {
        assertFaults(
                module.members("""
                        /** Text. */ @Command("*r\\nP") void sound(long start, long end, Object prefix, @Opt Object more) {}
                        /** Text. */ @Command("qWhat? ") void unknown(Object answer) {}
                        /** Text. */ @Command("r") void tooMany(long start) {}
                        /** Text. */ @Command void tooFew(long count) {}
                        /** Text. */ @Command("(list 1 2 3)") void longForm(long first, long second) {}
                        /** Text. */ @Command("(list 1") void openForm(long first) {}
                        /** Text. */ @Command(value = "p", reader = "read") void twice(long count) {}
                        /** Text. */ @Command(reader = "missing") void lost(long count) {}
                        Object read() { return 1; }"""),
                "No code letter starts the line \"qWhat? \"",
                "gives 2 arguments to (start)",
                "gives 0 arguments to (count)",
                "gives 3 arguments to (first second)",
                "cannot be read",
                "may hold only * and ^",
                "No method missing()");
    }

    @Test
    void otherMistakesFailTheBuild() throws IOException {
        module.withLisp("twin", "(defun shout ())").withLisp("broken", "(defun a ())\n(defun b (");
        assertFaults(
                module.members("""
                        /** Text. */ @Defun void shout() {}
                        /** Text. */ @Defun void car() {}
                        @Defun void silent() {}
                        /** Text. */ @Provides @Defun void nameless() {}"""),
                "The function shout is declared in both sample.Sample and twin",
                "The function car is declared in both",
                "A declaration needs Javadoc",
                "Provides needs a Feature",
                "broken.el: line 2: this bracket is never closed");
    }
}
