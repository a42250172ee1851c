package stipple.core.loop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.keymap.InputEvent.Mouse.Action.*;
import static stipple.core.loop.PlayedTerminal.mouse;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.text.Rope;

@org.junit.jupiter.api.Timeout(60)
class CommandLoopTest {
    @TempDir
    Path home;

    private PlayedTerminal withF5(String body) {
        return new PlayedTerminal(home, "(global-set-key [f5] (lambda () (interactive) " + body + "))");
    }

    @Test
    void failuresAreMessagesAndEditingGoesOn() {
        PlayedTerminal terminal = withF5("(car 1)");
        terminal.lisp.intern("crash").setFunction(JavaFunction.running("crash", () -> {
            throw new IllegalStateException("broken");
        }));
        terminal.eval("(global-set-key [f6] (lambda () (interactive) (crash)))");
        List<String> echoes =
                terminal.keys("<f5>").keys("<f6>").keys("C-c z").keys("ok").playEchoes();
        assertEquals("Wrong type argument: listp, 1", echoes.get(0));
        assertTrue(terminal.eval("(with-current-buffer \"*Messages*\" (buffer-string))")
                .contains("IllegalStateException: broken"));
        assertEquals(List.of("C-c z is undefined", ""), echoes.subList(2, 4));
        assertEquals("\"ok\"", terminal.eval("(buffer-string)"));
    }

    @Test
    void quitStopsAnEndlessCommandAndIsReadOnce() {
        PlayedTerminal terminal = withF5("(while t)");
        assertEquals(List.of("Quit"), terminal.keys("<f5> C-g").playEchoes());
        assertEquals("[f5]", terminal.eval("(recent-keys)"));
    }

    @Test
    void failingHookFunctionIsRemoved() {
        PlayedTerminal terminal = withF5("(add-hook 'post-command-hook 'car)");
        assertTrue(terminal.keys("<f5>").play().get(0).contains("Error in post-command-hook (car)"));
        assertEquals("nil", terminal.eval("(memq 'car post-command-hook)"));
    }

    @Test
    void pasteIsLiteralAndOneUndoStep() {
        PlayedTerminal terminal = new PlayedTerminal(home, "(buffer-enable-undo)");
        List<String> screens = terminal.keys("a")
                .send(new InputEvent.Paste(Rope.of("(x\n  \7y")))
                .keys("C-/")
                .play();
        assertTrue(screens.get(1).contains("a(x\n  ^Gy"), screens.get(1));
        assertEquals("\"a\"", terminal.eval("(buffer-string)"));
    }

    @Test
    void mouseReportsBecomeClicksDragsAndWheelTurns() {
        PlayedTerminal terminal = new PlayedTerminal(home, """
                (defvar seen nil) (setq double-click-time t) (use-global-map (make-sparse-keymap))
                (dolist (key '([mouse-1] [double-mouse-1] [drag-mouse-2] [mouse-3] [mouse-4] [mode-line mouse-1]))
                  (global-set-key key (lambda (event) (interactive "e") (push (list (car event) (posn-col-row (event-end event))) seen))))""");
        terminal.send(mouse(PRESS, 1, 3, 2), mouse(RELEASE, 1, 3, 2), mouse(PRESS, 1, 3, 2), mouse(RELEASE, 1, 3, 2))
                .send(mouse(PRESS, 2, 0, 1), mouse(MOVE, 2, 2, 1), mouse(RELEASE, 2, 5, 3))
                .send(mouse(PRESS, 3, 0, 1), mouse(RELEASE, 3, 1, 1), mouse(WHEEL, 4, 0, 1))
                .send(mouse(PRESS, 1, 9, 22), mouse(RELEASE, 1, 9, 22))
                .play();
        assertEquals(
                "(mouse-1 double-mouse-1 drag-mouse-2 mouse-3 mouse-4 mouse-1)",
                terminal.eval("(mapcar #'car (reverse seen))"));
        assertEquals("(5 . 2)", terminal.eval("(cadr (assq 'drag-mouse-2 seen))"));
    }

    @Test
    void minibufferShowsNotesAfterItsTextAndQuits() {
        List<String> echoes = new PlayedTerminal(home, "")
                .keys("M-x nosuch TAB")
                .keys("M-p")
                .keys("C-g")
                .keys("C-u M-x")
                .playEchoes();
        assertEquals(
                List.of(
                        "M-x nosuch [No match]",
                        "M-x nosuch [Beginning of history; no preceding item]",
                        "Quit",
                        "C-u M-x"),
                echoes);
    }

    @Test
    void completionIsChosenByClick() {
        PlayedTerminal terminal = withF5("(insert (completing-read \"Fruit: \" '(\"plum\" \"pear\" \"fig\")))");
        List<String> rows = terminal.keys("<f5> p TAB").play().get(0).lines().toList();
        int row = rows.indexOf("plum");
        assertEquals("pear", rows.get(row - 1));
        PlayedTerminal again = withF5("(insert (completing-read \"Fruit: \" '(\"plum\" \"pear\" \"fig\")))");
        again.keys("<f5> p TAB")
                .send(mouse(PRESS, 1, 1, row), mouse(RELEASE, 1, 1, row))
                .play();
        assertEquals("(\"plum\" 1)", again.eval("(list (buffer-string) (length (window-list)))"));
    }

    @Test
    void fidoTakesTheBestLooseMatch() {
        PlayedTerminal terminal = withF5("(insert (completing-read \"? \" '(\"pineapple\" \"apple\" \"fig\")))");
        terminal.eval("(fido-mode 1)");
        assertEquals(
                "? apl{apple | pineapple}",
                terminal.keys("<f5> apl").keys("C-s RET").playEchoes().get(0));
        assertEquals("\"pineapple\"", terminal.eval("(buffer-string)"));
    }

    @Test
    void passwordIsNeitherShownNorRemembered() {
        PlayedTerminal terminal = withF5("(setq secret (read-passwd \"Key: \"))");
        assertEquals(
                "Key: ***", terminal.keys("<f5> abc").keys("RET").playEchoes().get(0));
        assertEquals("(\"abc\" [] nil)", terminal.eval("(list secret (recent-keys) minibuffer-history)"));
    }

    @Test
    void macrosAreRecordedCountedAndRepeated() {
        assertTyped("0,1,2,3,", "<f3> <f3> , <f4> <f4> C-x e e");
        assertTyped("abab", "<f3> a <f4> C-u C-u <f3> b <f4> <f4>");
        assertTyped("aba", "<f3> a <f4> <f3> b <f4> C-x C-k C-p <f4>");
        assertTyped("07 08 ", "C-x C-k C-f %02d RET C-u 7 <f3> <f3> SPC <f4> <f4>");
        assertTyped("-a\n-b\n", "<f3> - <f4> DEL a RET b RET C-x h C-x C-k r");
    }

    @Test
    void macroAsksAtItsQuery() {
        assertTyped("ababaa", "<f3> a C-x q b <f4> C-u 5 <f4> y n q");
    }

    @Test
    void macrosAreEdited() {
        assertTyped("abcaxcaxc", "<f3> abc <f4> C-x C-k SPC y n i x c <f4>");
    }

    @Test
    void recursiveEditResumesItsCommand() {
        PlayedTerminal terminal = withF5("(insert \"<\") (recursive-edit) (insert \">\")");
        terminal.keys("<f5> a C-M-c <f5> b C-] c").play();
        assertEquals("\"<a><bc\"", terminal.eval("(buffer-string)"));
    }

    private void assertTyped(String expected, String keys) {
        PlayedTerminal terminal = new PlayedTerminal(home, "");
        terminal.keys(keys).play();
        assertEquals(expected, terminal.lisp.call("buffer-string").toString(), keys);
    }

    @Test
    void announcedWorkIsShownBeforeItEnds() {
        PlayedTerminal terminal = withF5("(message \"Working...\") (message \"Working...done\")");
        assertEquals(List.of("Working...done"), terminal.keys("<f5>").playEchoes());
        assertEquals("Working...", terminal.progress.get(0));
    }
}
