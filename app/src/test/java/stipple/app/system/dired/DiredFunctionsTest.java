package stipple.app.system.dired;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class DiredFunctionsTest extends FileFixture {
    @BeforeEach
    void list() throws IOException {
        write("d/a", "a");
        write("d/b.log", "b");
        write("d/sub/c", "c");
        run(
                "(require 'dired-aux) (dired \"d\") (defun marks () (mapcar (lambda (mark) (format \"%c%s\" (cdr mark) (dired-make-relative (car mark)))) (dired-remember-marks 1 (point-max))))");
    }

    @Test
    void commandsGoThroughThePublicFunctions() {
        run(
                "(defvar seen nil) (dolist (f '(dired-get-marked-files dired-do-create-files dired-create-files dired-copy-file dired-rename-file dired-internal-do-deletions dired-delete-file dired-clean-up-after-deletion dired-uncache)) (let ((f f)) (advice-add f :before (lambda (&rest _) (push f seen)))))");
        editor.keys("C M-n 2 RET R e RET D g");
        check(
                "(delete-dups (reverse seen))",
                "(dired-do-create-files dired-get-marked-files dired-create-files dired-copy-file dired-rename-file dired-internal-do-deletions dired-delete-file dired-clean-up-after-deletion dired-uncache)");
        check("(list (marks) (directory-files \".\" nil \"^[^.]\"))", "((\"Ca2\") (\"a2\" \"b.log\" \"sub\"))");
    }

    @Test
    void replacingSkipsAFileOrDoesAllTheRest() throws IOException {
        for (String name : List.of("d/a", "d/b.log", "d/sub/c")) write(name, "x x");
        editor.keys("t Q x RET y RET N Y");
        check(
                "(mapcar (lambda (name) (with-current-buffer name (buffer-string))) '(\"a\" \"b.log\" \"c\"))",
                "(\"x x\" \"y y\" \"y y\")");
    }

    @Test
    void lispWorksOnMarks() {
        check("(dired-mark-if (looking-at-p dired-re-dir) \"folder\")", "3");
        editor.keys("U % &");
        check(
                "(let ((dired-marker-char ?x)) (dired-mark-files-regexp \"^a\") (list (marks) (dired-map-over-marks (dired-get-filename t) nil nil t)))",
                "((\"Db.log\" \"xa\") (t \"a\"))");
        check("(dired-get-marked-files t 3 #'file-directory-p)", "(\"sub\")");
        check(
                "(condition-case e (dired-get-marked-files t nil #'ignore nil \"None\") (user-error e))",
                "(user-error \"None\")");
        check(
                "(let ((old (dired-remember-marks 1 (point-max)))) (dired-unmark-all-marks) (dired-mark-remembered (cdr old)) (marks))",
                "(\"xa\")");
        check("(write-region \"\" nil \"n\") (dired-add-file \"n\" ?N) (dired-remove-file \"a\") (marks)", "(\"Nn\")");
    }

    @Test
    void subdirectoriesAreListed() {
        editor.keys("j sub RET i C-M-u");
        check(
                "(list (dired-get-subdir) (mapcar #'car dired-subdir-alist) (= (1+ (dired-subdir-max)) (cdar dired-subdir-alist)) (dired-buffers-for-dir \"sub\"))",
                "(\"DIR/d/\" (\"DIR/d/sub/\" \"DIR/d/\") t (#<buffer d>))");
        editor.keys("C-M-d C-M-p C-M-n");
        check("(list (dired-get-subdir) (dired-next-subdir 1 t))", "(\"DIR/d/sub/\" nil)");
        check("(dired-do-kill-lines) (length dired-subdir-alist)", "1");
    }

    @Test
    void optionsGuardDirectories() {
        run(
                "(dired-goto-file \"sub\") (setq dired-recursive-deletes nil dired-recursive-copies nil) (ignore-errors (dired-do-delete)) (ignore-errors (dired-do-copy-regexp \"s\" \"t\"))");
        assertTrue(exists("d/sub/c"));
        assertFalse(exists("d/tub"));
        check("(with-current-buffer dired-log-buffer (count-lines 1 (point-max)))", "2");
    }

    @Test
    void packsAndUnpacksDirectories() throws IOException {
        editor.keys("j sub RET Z");
        run(
                "(delete-directory \"sub\" t) (rename-file \"sub.tar.gz\" \"-s:x.tgz\") (revert-buffer) (dired-goto-file \"-s:x.tgz\")");
        editor.keys("Z");
        assertEquals("c", read("d/sub/c"));
        write("d/sub/c", "edited");
        run("(ignore-errors (dired-do-compress))");
        assertEquals("edited", read("d/sub/c"));
        editor.keys("j a RET c all.tar RET");
        check("(dired-get-filename t)", "\"all.tar\"");
    }

    @Test
    void aHandlerWritesTheListing() {
        run("""
(defvar asked nil)
(defun handler (operation &rest arguments)
  (push operation asked)
  (when (eq operation 'insert-directory)
    (insert "total 1\\n-rw-r--r-- 1 u g 5 2020-01-02 10:00 x y\\nlrwxrwxrwx 1 u g 1 Jan  2  2020 l -> x y\\n")))
(put 'handler 'operations '(insert-directory dired-uncache dired-compress-file))
(push '("/d/" . handler) file-name-handler-alist)""");
        editor.keys("g t");
        check(
                "(dired-compress-file \"a\") (list (dired-get-marked-files t) asked)",
                "((\"x y\" \"l\") (dired-compress-file insert-directory dired-uncache))");
    }

    @Test
    void adviceSeesTheListingOfLs() throws IOException {
        write("d/a b\\\n  -rw-r--r-- 1 u g 5 Jan  2  2020 z", "");
        run("(advice-add 'insert-directory :after (lambda (&rest _) (flush-lines \"log$\" 1 (point-max))))");
        editor.keys("g t");
        check("(mapcar #'file-exists-p (dired-get-marked-files))", "(t t t)");
        check(
                "(advice-mapc (lambda (f _) (advice-remove 'insert-directory f)) 'insert-directory) (with-temp-buffer (insert-directory \"s*\" \"\" t) (insert-directory \"sub\" nil nil t) (buffer-string))",
                "\"sub\nc\n\"");
    }

    @Test
    void linesOfOtherProgramsBecomeAListing() {
        check(
                "(with-temp-buffer (insert \"  /top:\\n  find . -ls\\n   12  4 -rw-r--r--   1 u g   5 Dec 24 23:08 ./in/f\\n\") (dired-mode) (dired-insert-set-properties 1 (point-max)) (forward-line -1) (dired-get-filename))",
                "\"/top/in/f\"");
    }
}
