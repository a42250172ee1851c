package stipple.app.writing.org;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.RecordedChecks;
import stipple.core.testkit.TestEditor;

class OrgSourceBlocksTest {
    @TempDir
    Path folder;

    private TestEditor visit(String text) throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("notes")).resolve("a.org"), text);
        TestEditor editor = new TestEditor(folder);
        editor.eval(
                "(setq asked 0 ran nil answer nil) (fset 'yes-or-no-p (lambda (_) (setq asked (1+ asked)) answer)) (find-file \"notes/a.org\")");
        return editor;
    }

    private static String block(String header, String code) {
        return "#+begin_src " + header + "\n" + code + "\n#+end_src\n";
    }

    private static String text(TestEditor editor) {
        return editor.buffer().rope().toString();
    }

    @TestFactory
    Stream<DynamicTest> recorded() throws IOException {
        return RecordedChecks.lisp(folder, "org-babel");
    }

    @TestFactory
    @Tag("real")
    Stream<DynamicTest> recordedWithPrograms() throws IOException {
        return RecordedChecks.lisp(folder, "org-babel-programs");
    }

    @Test
    void nothingRunsAfterANo() throws IOException {
        String named = "#+name: n\n" + block("elisp", "(setq ran t)");
        TestEditor editor = visit("");
        for (String text : List.of(
                block("elisp :eval yes", "(setq ran t)"),
                block("elisp :eval (setq ran t)", "1"),
                "#+CALL: n()\n" + named,
                "src_elisp{(setq ran t)}\n",
                block("sh :tangle (setq ran \"x\")", ""),
                block("sh :tangle x :var v=(setq ran t)", ""),
                block("sh :tangle x :noweb yes", "<<n()>>") + named)) {
            editor.eval("(erase-buffer) (setq asked 0)");
            editor.buffer().insert(text);
            String command = text.contains(":tangle") ? "org-babel-tangle" : "org-babel-execute-src-block";
            assertEquals(
                    "(1 nil)", editor.eval("(goto-char 2) (ignore-errors (" + command + ")) (list asked ran)"), text);
            assertEquals(text, text(editor));
        }
    }

    @Test
    void resultsAreReplacedCachedAndRemoved() throws IOException {
        String code = block("elisp :cache yes", "(setq ran (1+ (or ran 0)))");
        TestEditor editor = visit(code);
        editor.eval("(setq answer t)");
        editor.keys("C-c C-c C-c C-c C-u C-c C-c");
        assertTrue(text(editor).matches("(?s).*end_src\n\n#\\+RESULTS\\[\\w+]:\n: 2\n"), text(editor));
        editor.keys("C-c C-v k");
        assertEquals(code, text(editor));
    }

    @Test
    void tanglesWithReferencesAndComments() throws IOException {
        TestEditor editor =
                visit("* Top\n" + block("elisp :tangle yes :noweb yes :comments link", "  (list\n   <<parts>>)")
                        + block("elisp :noweb-ref parts", "1\n2")
                        + block("sh :tangle bin/go :mkdirp yes :shebang #!/bin/sh :var w=\"it's\"", ",* x")
                        + "* COMMENT Off\n" + block("elisp :tangle yes", "3"));
        editor.keys("C-c C-v t");
        assertEquals(
                ";; [[file:a.org::*Top][Top:1]]\n(list\n 1\n 2)\n;; Top:1 ends here\n",
                Files.readString(folder.resolve("notes/a.el")));
        assertEquals("#!/bin/sh\nw='it'\"'\"'s'\n* x\n", Files.readString(folder.resolve("notes/bin/go")));
        assertTrue(Files.isExecutable(folder.resolve("notes/bin/go")));
        assertEquals("0", editor.eval("asked"));
    }

    @Test
    void tanglingOutsideTheFolderAsks() throws IOException {
        TestEditor editor = visit("");
        Files.createSymbolicLink(folder.resolve("notes/up"), folder);
        Files.createSymbolicLink(folder.resolve("notes/dangling"), folder.resolve("out"));
        for (String target : List.of("../out", "up/out", "dangling", folder + "/out")) {
            editor.eval("(erase-buffer) (setq asked 0)");
            editor.buffer().insert(block("sh :tangle " + target, "x"));
            assertEquals("1", editor.eval("(ignore-errors (org-babel-tangle)) asked"), target);
            assertFalse(Files.exists(folder.resolve("out")), target);
        }
        editor.eval("(setq answer t) (org-babel-tangle)");
        assertEquals("x\n", Files.readString(folder.resolve("out")));
    }

    @Test
    void referencesThatLoopAreRefused() throws IOException {
        TestEditor editor = visit(
                "#+name: a\n" + block("elisp :noweb yes", "<<a>>") + "#+name: b\n" + block("elisp :var x=b()", "x"));
        String refusal =
                "(org-babel-next-src-block) (condition-case e (org-babel-execute-src-block) (user-error (cadr e)))";
        assertTrue(editor.eval("(setq answer t)" + refusal).contains("contains itself"));
        assertTrue(editor.eval(refusal).contains("without end"));
    }

    @Test
    void codeIsEditedInItsOwnMode() throws IOException {
        TestEditor editor = visit(block("emacs-lisp", "(list\n1)"));
        editor.keys("C-n C-n TAB C-c '");
        assertEquals(
                "(emacs-lisp-mode \"(list\n 1)\")",
                editor.eval("(list major-mode (buffer-substring-no-properties 1 (point-max)))"));
        editor.keys("M-> RET * C-c ' C-c ' lost C-c C-k");
        assertEquals(block("emacs-lisp", "  (list\n   1)\n  ,*"), text(editor));
    }
}
