package stipple.core.edit;

import static stipple.core.testkit.TestEditor.assertEval;
import static stipple.core.testkit.TestEditor.assertKeys;

import org.junit.jupiter.api.Test;

class EverydayCommandsTest {
    @Test
    void boxesAComment() {
        assertKeys(
                "|ab\ncdef\n",
                "M-x emacs-lisp-mode RET C-x h M-x comment-box RET M->",
                ";;;;;;;;;;\n;; ab\t;;\n;; cdef ;;\n;;;;;;;;;;\n|");
    }

    @Test
    void justifiesAParagraphAndTakesThatBack() {
        assertKeys("a b|\nc\n\nd\n", "C-u 7 C-x f M-x set-justification-right RET", "  a b| c\n\nd\n");
        assertKeys(
                "a b|\nc\n\nd\n",
                "C-u 7 C-x f M-x set-justification-center RET M-x set-justification-left RET",
                "a b| c\n\nd\n");
    }

    @Test
    void movesToTheEdgesOfText() {
        assertKeys("x\n - ab| c", "M-x beginning-of-line-text RET", "x\n - |ab c");
        assertKeys("a|b, cd ef", "M-x forward-to-word RET", "ab, |cd ef");
        assertKeys("ab, cd e|f", "M-x backward-to-word RET", "ab, cd| ef");
    }

    @Test
    void copiesFromTheLineAbove() {
        assertKeys("abcdef\n\nxy|", "M-x copy-from-above-command RET", "abcdef\n\nxycdef|");
    }

    @Test
    void repeatsByTheLastKeyUntilAnotherIsTyped() {
        assertKeys("|a\n\fb\n\fc\n\fd", "M-x repeat-mode RET C-x ] ] ] [ x ]", "a\n\fb\n\fx]|c\n\fd");
        assertKeys("ab|", "M-x repeat-mode RET c C-/ u", "abu|");
    }

    @Test
    void spellsCharactersInASearch() {
        assertKeys("|cafe café x", "C-s caf C-x 8 ' e RET", "cafe café| x");
    }

    @Test
    void movesAmongMatchesWhenMotionIsAllowed() {
        assertKeys("|a1 a2 a3 z", "M-: (setq SPC isearch-allow-motion SPC t) RET C-s a M-> RET", "a1 a2 a|3 z");
        assertKeys("|ab ac ab", "M-: (setq SPC isearch-yank-on-move SPC t) RET C-s a C-f C-s RET", "ab ac ab|");
    }

    @Test
    void takesCharactersFromTheBufferWhileASearchIsEdited() {
        assertKeys("|ab ac ab", "C-s a M-e C-f RET C-s RET", "ab ac ab|");
    }

    @Test
    void followsTheOptionsOfDynamicAbbrevs() {
        assertKeys(
                "foo.bar fo|", "M-: (setq SPC dabbrev-abbrev-char-regexp SPC \"[a-z.]\") RET M-/", "foo.bar foo.bar|");
        assertKeys("foo Fob fo|", "M-: (setq SPC dabbrev-case-fold-search SPC nil) RET M-/", "foo Fob foo|");
        assertKeys("home $ho|", "M-: (setq SPC dabbrev-abbrev-skip-leading-regexp SPC \"[$]\") RET M-/", "home $home|");
    }

    @Test
    void readsBackTheHighlightsThatItWrote() {
        assertEval(
                "(progn (insert \"ab\\n\") (highlight-regexp \"a[b]\" 'hi-pink) (hi-lock-write-interactive-patterns) (unhighlight-regexp t) (hi-lock-find-patterns) (get-char-property 1 'face))",
                "hi-pink");
    }

    @Test
    void changesTheCaseOfMuchText() {
        assertEval(
                "(with-temp-buffer (insert (make-string 70000 ?a) \" ß \" (make-string 70000 ?b)) (upcase-region 1 (point-max)) (equal (buffer-string) (concat (make-string 70000 ?A) \" SS \" (make-string 70000 ?B))))",
                "t");
    }

    @Test
    void killsOnlyStaleBuffersWithNothingToLose() {
        assertEval(
                "(progn (dolist (name '(\"old\" \"edited\" \"new\")) (set-buffer (get-buffer-create name)) (setq-local buffer-display-time (if (equal name \"new\") (current-time) 0)) (when (equal name \"edited\") (insert \"x\"))) (clean-buffer-list) (mapcar (lambda (name) (and (get-buffer name) t)) '(\"old\" \"edited\" \"new\")))",
                "(nil t t)");
    }
}
