package stipple.core.file.visit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class FileHooksTest extends FileFixture {
    @Test
    void hooksConvertOnTheWayInAndOut() throws IOException {
        write("a", "#abc");
        run(
                "(setq after-insert-file-functions (list (lambda (n) (delete-char 1) (1- n))) write-region-annotate-functions (list (lambda (_ _) '((1 . \"#\")))))");
        check("(find-file \"a\") (list (buffer-string) (buffer-modified-p) buffer-undo-list)", "(\"abc\" nil nil)");
        run("(insert \"x\") (save-buffer)");
        assertEquals("#xabc", read("a"));
        check("(revert-buffer t t) (list (buffer-string) (buffer-modified-p))", "(\"xabc\" nil)");
        check(
                "(with-temp-buffer (insert \"<\") (list (cadr (insert-file-contents \"a\")) (point) (buffer-string)))",
                "(4 2 \"<xabc\")");
        check("(with-temp-buffer (insert-file-contents-literally \"a\") (buffer-string))", "\"#xabc\"");
    }

    @Test
    void annotationsKeepToTheRegionOrComeFromAnotherBuffer() throws IOException {
        run(
                "(insert \"abcdef\") (let ((write-region-annotate-functions (list (lambda (_ _) '((1 . \"<\") (3 . \"|\") (7 . \">\")))))) (write-region nil nil \"o\") (write-region 2 4 \"o\" t) (write-region \"s\" nil \"o\" t))");
        assertEquals("<ab|cdef>b|cs", read("o"));
        check(
                "(let ((write-region-annotate-functions (list (lambda (_ _) (set-buffer (get-buffer-create \"w\")) (insert \"w\") (setq-local write-region-post-annotation-function #'kill-buffer) nil)))) (write-region nil nil \"o\")) (get-buffer \"w\")",
                "nil");
        assertEquals("w", read("o"));
    }

    @Test
    void visitingAndRevertingGoThroughTheirParts() throws IOException {
        write("a", "a");
        write("b", "b");
        run("(advice-add 'find-file-noselect-1 :filter-args (lambda (all) (cons (car all) (cons \"b\" (cddr all)))))");
        check("(find-file \"a\") (buffer-string)", "\"b\"");
        check(
                "(let ((revert-buffer-insert-file-contents-function (lambda (_ _) (insert (format \"%s\" revert-buffer-in-progress-p))))) (revert-buffer t t)) (buffer-string)",
                "\"tb\"");
        check("(advice-add 'revert-buffer--default :override #'list) (revert-buffer 1 t)", "(1 t)");
        check(
                "(let ((file-name-handler-alist (list (cons \"zz\" (lambda (operation name &rest _) (if (eq operation 'get-file-buffer) (get-buffer \"*scratch*\") name)))))) (buffer-name (get-file-buffer \"/zz\")))",
                "\"*scratch*\"");
    }

    @Test
    void optionsAreObeyed() throws IOException {
        write("a", "-*- fill-column: 3; tab-width: 5 -*-");
        check(
                "(let ((large-file-warning-threshold 3)) (setq answer nil) (list (ignore-errors (find-file \"a\")) questions))",
                "(nil (\"File a is large (36), really open? \"))");
        check("(let ((ignored-local-variables '(tab-width))) (find-file \"a\") (list fill-column tab-width))", "(3 8)");
        check(
                "(let ((before-hack-local-variables-hook (list (lambda () (setq file-local-variables-alist '((tab-width . 2) (load-path))))))) (normal-mode) (list tab-width (local-variable-p 'load-path)))",
                "(2 nil)");
        check(
                "(let ((directory-abbrev-alist '((\"\\\\`/long/\" . \"/l/\")))) (abbreviate-file-name \"/long/x\"))",
                "\"/l/x\"");
        check(
                "(let ((make-backup-file-name-function (lambda (file) (concat file \".bak\")))) (find-backup-file-name \"a\"))",
                "(\"DIR/a.bak\")");
        check("(insert \"x\") (setq buffer-save-without-query t) (save-some-buffers) (buffer-modified-p)", "nil");
        check(
                "(let ((after-set-visited-file-name-hook '(erase-buffer))) (set-visited-file-name \"c\") (buffer-size))",
                "0");
    }

    @Test
    void buffersAreNamedInEachStyle() {
        run(
                "(defun names (style least strip) (let* ((uniquify-buffer-name-style style) (uniquify-min-dir-content least) (uniquify-strip-common-suffix strip) (all (mapcar #'find-file-noselect '(\"w/a/x/n\" \"w/b/x/n\" \"w/z/lone\")))) (prog1 (mapconcat #'buffer-name all \" \") (mapc #'kill-buffer all))))");
        check("(names 'forward 0 t)", "\"a/n b/n lone\"");
        check("(names 'reverse 0 nil)", "\"n\\\\x\\\\a n\\\\x\\\\b lone\"");
        check("(names 'post-forward 2 nil)", "\"n|a/x n|b/x lone|w/z\"");
        check("(names 'post-forward-angle-brackets 1 t)", "\"n<w/a> n<w/b> lone<z>\"");
    }

    @Test
    void autoRevertingAsksTheBuffer() {
        run(
                "(setq-local buffer-stale-function #'identity revert-buffer-function (lambda (&rest _) (setq answer 'reverted))) (global-auto-revert-mode 1)");
        check("(auto-revert-buffers) answer", "t");
        check(
                "(setq global-auto-revert-non-file-buffers t) (let ((global-auto-revert-ignore-modes (list major-mode))) (auto-revert-buffers)) answer",
                "t");
        check("(auto-revert-buffers) (global-auto-revert-mode -1) (list answer auto-revert-timer)", "(reverted nil)");
    }

    @Test
    void directoriesAndConnectionsHaveVariables() {
        check(
                "(add-dir-local-variable nil 'tab-width 3) (add-dir-local-variable 'c-mode 'a nil) (add-dir-local-variable nil 'tab-width 4) (buffer-string)",
                "\"((c-mode (a))\n (nil (tab-width . 4)))\n\"");
        check("(delete-dir-local-variable 'c-mode 'a) (buffer-string)", "\"((nil (tab-width . 4)))\n\"");
        run(
                "(connection-local-set-profile-variables 'p '((null-device . \"NUL\"))) (connection-local-set-profiles '(:machine \"m\") 'p)");
        check(
                "(list (null-device) (connection-local-get-profiles '(:machine \"n\")) (cl-letf (((symbol-function 'file-remote-p) (lambda (&rest _) \"m\"))) (null-device)))",
                "(\"/dev/null\" nil \"NUL\")");
    }
}
