package stipple.app.language.lisp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class LispChecksTest {
    private static final String CASES = """
        (defun f (a) (setq b a) c) → t 1:20: Warning: assignment to free variable ‘b’ | 1:25: Warning: reference to free variable ‘c’
        (defun f () (g) (g) #'h) → t 1:14: Warning: the function ‘g’ is not known to be defined | 1:21: Warning: the function ‘h’ is not known to be defined
        (defun f () (g 1 2)) (defun g (&optional x) x) → t 1:14: Warning: ‘g’ called with 2 arguments, but accepts only 0-1
        (cons 1) → t 1:2: Warning: ‘cons’ called with 1 argument, but requires 2
        (defun f () (m)) (defmacro m () 1) → t 1:28: Warning: macro ‘m’ defined too late
        (make-obsolete 'old 'new "2") (defun old ()) (old) → t 1:47: Warning: ‘old’ is an obsolete function (as of 2); use ‘new’ instead
        (setq t 1) → t 1:7: Warning: attempt to set constant ‘t’
        (defvar v) (defcustom w 1 "") (let* ((a v) (b a)) (condition-case e (list b w) (error e))) → t
        (when (fboundp 'g) (g)) (or (not (boundp 'v)) v) (cond ((featurep 'xemacs) (h))) (with-no-warnings (i j)) → t
        (declare-function g "g") (g 1) (cl-flet ((k ())) (with-suppressed-warnings ((free-vars v)) v)) → t
        (defmacro m (x) `(list ,x)) (defalias 'n 'm) (n y) → t 1:49: Warning: reference to free variable ‘y’
        (cl-defstruct s a) (cl-defmethod q ((x s)) (setf (s-a x) 1)) (q 1) → t
        (eval-and-compile (defun helper () 1)) (defmacro m () (helper)) (m) (error "Not run") → t
        (defmacro m () (error "Bad")) (m) (n) → nil 1:32: Error: Bad | 1:36: Warning: the function ‘n’ is not known to be defined
        (let ((a 1 2))) (1) → nil 1:2: Error: Malformed binding of ‘a’ | 1:18: Error: Invalid function: 1
        1 (defun f ( → nil 1:3: Error: End of file during parsing
        (g) ; -*- no-byte-compile: t -*- → no-byte-compile
        (g v) ; -*- byte-compile-warnings: (not unresolved) -*- → t 1:4: Warning: reference to free variable ‘v’
        """;

    @TempDir
    Path home;

    @Test
    void filesAreCheckedAndNothingIsWritten() throws IOException {
        TestEditor editor = new TestEditor(home);
        Path file = Files.createDirectory(home.resolve("lisp")).resolve("a.el");
        for (String row : CASES.lines().toList()) {
            String[] parts = row.split(" → ", 2);
            Files.writeString(file, parts[0]);
            assertEquals('"' + parts[1].replace("\"", "\\\"") + '"', editor.eval("""
                (with-current-buffer (get-buffer-create "*Compile-Log*")
                  (let ((inhibit-read-only t)) (erase-buffer))
                  (string-trim (format "%%s %%s" (byte-compile-file "%s")
                    (mapconcat (lambda (line) (substring-no-properties line (+ 5 (string-search "a.el:" line))))
                               (seq-filter (lambda (line) (string-search "a.el:" line)) (split-string (buffer-string) "\\n"))
                               " | "))))""".formatted(file)), parts[0]);
        }
        assertEquals("(nil nil)", editor.eval("(list (fboundp 'f) (fboundp 'm))"));
        try (Stream<Path> files = Files.list(home.resolve("lisp"))) {
            assertEquals(List.of(file), files.toList());
        }
    }

    @Test
    void aCompiledFunctionKeepsItsExpansionAndItsVariables() {
        assertEquals("(1 5 nil)", new TestEditor(home).eval("""
            (progn (defmacro m () 1) (fset 'f '(lambda () (m))) (byte-compile 'f) (defmacro m () 2)
                   (list (f) (funcall (byte-compile (eval '(let ((x 5)) (lambda () (when x x))) t)))
                         (get-buffer "*Compile-Log*")))"""));
    }
}
