package stipple.app.develop.compile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.ProcessFixture;

class CompilationTest extends ProcessFixture {
    private static final String PLACE =
            "(list (file-relative-name buffer-file-name \"~\") (line-number-at-pos) (current-column))";
    private static final String SOURCE = "one\n\ttwo words\n  three\nfour\n";

    private void finish(String form) {
        run(form);
        await("(null (process-list))");
    }

    private void compile(String output) throws IOException {
        write("log", output);
        finish("(compile \"cat log\")");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '§', textBlock = """
            a.c:2:17: error: expected ';'                          | a.c 2 17 2
            my dir/a 2.c:3:6: warning: unused variable             | my dir/a 2.c 3 6 1
            a.c:2:17: note: declared here                          | a.c 2 17 0
            In file included from a.h:7,                           | a.h 7 0 0
            src/A.java:12: error: cannot find symbol               | src/A.java 12 0 2
            [ERROR] /src/A.java:[12,9] cannot find symbol          | /src/A.java 12 9 2
            [WARNING] /src/A.java:[3,1] [deprecation] old          | /src/A.java 3 1 1
            hello.adb:4:04: error: "X" is undefined                | hello.adb 4 4 2
            hello.adb:5:80: (style) this line is too long          | hello.adb 5 80 1
            §  File "/x/a b.py", line 8, in <module>§              | /x/a b.py 8 0 2
            make: *** [Makefile:2: all] Error 1                    | Makefile 2 0 0
            run.sh: line 3: nope: command not found                | run.sh 3 0 2
            §    at run (/x/a b.js:10:5)§                          | /x/a b.js 10 5 2
            §    at file:///x/a.mjs:3:1§                           | /x/a.mjs 3 1 2
            /x/a.js:7                                              | /x/a.js 7 0 2
            §    at Module._load (node:internal/modules/cjs/loader:9:1)§ | none
            §    a_test.go:12: got 1, want 2§                      | a_test.go 12 0 2
            §\t/x/main.go:8 +0x1d§                                 | /x/main.go 8 0 2
            src/a.ts(3,5): error TS2322: wrong type                | src/a.ts 3 5 2
            src/a.ts:3:5 - error TS2322: wrong type                | src/a.ts 3 5 2
            syntax error at a.pl line 4, near "}"                  | a.pl 4 0 2
            PHP Parse error:  syntax error in /x/a.php on line 3   | /x/a.php 3 0 2
            Warning: Undefined variable $x in /x/a.php on line 9   | /x/a.php 9 0 1
            CMake Error at CMakeLists.txt:5 (add_executable):      | CMakeLists.txt 5 0 2
            CMake Warning (dev) at sub/a.cmake:2 (set):            | sub/a.cmake 2 0 1
            §  CMakeLists.txt:9 (include)§                         | CMakeLists.txt 9 0 0
            §    [javac] /x/A.java:12: error: no such symbol§      | /x/A.java 12 0 2
            §    [javac] /x/A.java:2: warning: old§                | /x/A.java 2 0 1
            In run.sh line 3:                                      | run.sh 3 0 2
            ==77==    at 0x4005F4: main (a.c:6)                    | a.c 6 0 2
            ==77==    by 0x4005F4: f(int) (b.cc:16)                | b.cc 16 0 1
            §#1  0x0000555 in main (argc=1) at a.c:12§             | a.c 12 0 2
            Breakpoint 1, main () at a.c:5                         | a.c 5 0 2
            §\tat a.B.run(B.java:7)§                               | B.java 7 0 0
            /bin/sh: line 1: nope: command not found               | none
            [INFO] 12:30:45: started                               | none
            §  File "<stdin>", line 1, in <module>§                | none
            Compilation finished at Mon Jan  1 04:53:06            | none
            2024-01-01 12:30:45: started                           | none
            [INFO] Finished at: 2024-01-01T12:30:45Z               | none
            """)
    void linesAreRecognised(String line, String expected) {
        editor.buffer().insert(line);
        Diagnostic found =
                editor.lisp.service(Diagnostics.class).in(editor.buffer()).onLine(1);
        assertEquals(
                expected,
                found == null
                        ? "none"
                        : found.file() + " " + found.line() + " " + Math.max(0, found.column()) + " "
                                + found.severity());
    }

    @Test
    void nextErrorFollowsEditsAndSkipsNotes() throws IOException {
        write("a.txt", SOURCE);
        compile("a.txt:2:13: error: x\na.txt:1: note: y\na.txt:3: warning: z\n");
        check("(next-error)" + PLACE, "(\"a.txt\" 2 12)");
        check("(insert \"\\n\\n\") (next-error)" + PLACE, "(\"a.txt\" 5 2)");
        check("(next-error)", "ERROR (user-error \"Moved past last error\")");
        check("(previous-error)" + PLACE, "(\"a.txt\" 2 12)");
        check(
                "(with-current-buffer \"*compilation*\" (substring-no-properties (apply #'concat mode-line-process)))",
                "\":exit [0] [1 1 1]\"");
    }

    @Test
    void namesAreRelativeToTheDirectoryThatMakeEntered() throws IOException {
        write("a.txt", SOURCE);
        write("sub/a.txt", SOURCE);
        compile("make[1]: Entering directory 'sub'\na.txt:1: x\nmake[1]: Leaving directory 'sub'\na.txt:4: y\n");
        check("(next-error)" + PLACE, "(\"sub/a.txt\" 1 0)");
        check("(next-error)" + PLACE, "(\"a.txt\" 4 0)");
    }

    @Test
    void aPlaceThatAMessageMentionsIsALinkToo() throws IOException {
        write("lib/b.ads", SOURCE);
        run("(setq compilation-search-path '(\"lib\"))");
        compile("a.adb:1:01: error: non-visible declaration at b.ads:4\n");
        check(
                "(pop-to-buffer \"*compilation*\") (jit-lock-fontify-now) (search-forward \"at b.\") (get-text-property (point) 'mouse-face)",
                "highlight");
        editor.keys("RET");
        check(PLACE, "(\"lib/b.ads\" 4 0)");
    }

    @Test
    void recompileRunsInTheSameDirectory() throws IOException {
        write("sub/file", "");
        finish("(let ((default-directory \"~/sub/\")) (compile \"echo x >>runs\"))");
        finish("(recompile)");
        assertEquals("x\nx\n", read("sub/runs"));
    }

    @Test
    void aRunningCompilationIsKilledOnlyIfWanted() {
        run("(compile \"echo $((2 + 2)); exec sleep 600\") (set-buffer \"*compilation*\")");
        awaitText("\n4\n");
        check(
                "(setq answer nil) (compile \"true\")",
                "ERROR (user-error \"Cannot have two processes in *compilation* at once\")");
        run("(kill-compilation)");
        awaitText("Compilation interrupt");
    }

    @Test
    void rgrepTakesOddNamesAndPatternsAsText() throws IOException {
        write("a: $(touch made)/b:1: c.txt", "nothing\nsay $(touch made); 'x'\n");
        write(".git/skipped.txt", "$(touch made); 'x'\n");
        write("other.el", "$(touch made); 'x'\n");
        finish("(rgrep \"$(touch made); 'x'\" \"*.txt\" \"~\")");
        check("(next-error)" + PLACE, "(\"a: $(touch made)/b:1: c.txt\" 2 4)");
        check("(next-error)", "ERROR (user-error \"Moved past last grep hit\")");
        assertFalse(exists("made"));
    }

    @Test
    void lgrepStaysInOneDirectory() throws IOException {
        write("-a.txt", "Needle\n");
        write("sub/b.txt", "needle\n");
        finish("(lgrep \"needle\" \"*.txt\" \"~\")");
        finish("(lgrep \"NEEDLE\" \"all\" \"~\")");
        assertEquals("Grep finished with 1 match found\nGrep finished with no matches found\n", messages());
    }

    @Test
    void nextErrorAlsoStepsThroughOccur() {
        editor.text("|a\nb\na\n");
        check("(occur \"a\") (next-error) (next-error) (line-number-at-pos)", "3");
    }
}
