package stipple.core.edit.tab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import stipple.core.display.TestScreen;

class TabsTest {
    private final TestScreen screen = new TestScreen(40, 14, "|one\ntwo\n").eval("(rename-buffer \"a\")");

    @Test
    void keysArrangeTheTabs() {
        String[][] steps = {
            {"C-x t 2", "a [a]"},
            {"C-x t r x RET", "a [x]"},
            {"C-x t b b RET", "a x [b]"},
            {"C-x t m", "[b] a x"},
            {"C-x t O", "b a [x]"},
            {"C-x t 0", "[b] a"},
            {"C-x t u", "b a [x]"},
            {"C-u 2 C-x t M", "b [x] a"},
            {"C-x t RET a RET", "b x [a]"},
            {"C-u 1 C-x t N", "[a] b x a"},
            {"C-<tab>", "a [b] x a"},
            {"C-x t 1", "[b]"},
            {"C-x t t C-x b c RET", "b [c]"},
            {"C-x t RET new RET", "b c [new]"},
            {"M-x tab-recent RET", "b [c] new"},
            {"M-x quit-window RET", "b [new]"}
        };
        for (String[] step : steps) {
            screen.keys(step[0]);
            assertEquals(step[1], names(), step[0]);
        }
    }

    @Test
    void eachTabKeepsItsWindowsAndPoint() {
        screen.keys("C-f C-x 3", "C-x t 2", "M->").assertRows("|a x|a x| +", "one", "two");
        screen.keys("C-x t o").assertCursor(1, 1);
        assertEquals("2", screen.editor.eval("(length (window-list))"));
        screen.keys("C-x t n");
        assertEquals("(2 2)", screen.editor.eval("(list (length (window-list)) (point))"));
        screen.keys("C-x t 1", "C-x 1").eval("(setq tab-bar-show 1)").assertRows("one");
        assertTrue(screen.editor.eval("(tab-close)").contains("sole tab"));
    }

    @Test
    void historyUndoesOnlyItsOwnTabsChanges() {
        screen.eval("(tab-bar-history-mode)").keys("C-x 2", "C-x 3", "C-x t 2", "C-x t o", "C-c <left>");
        assertEquals(2, screen.windows.frame().windows().size());
        assertEquals(3, screen.keys("C-c <right>").windows.frame().windows().size());
        assertTrue(screen.keys("C-x t o").editor.eval("(tab-bar-history-back)").contains("No more"));
    }

    @Test
    void mouseSelectsMovesClosesAndAdds() {
        screen.keys("C-x t b b RET", "C-x t b c RET");
        assertEquals("[a] b c", mouse("mouse-1", 1, 1));
        assertEquals("b c [a]", mouse("drag-mouse-1", 1, 9));
        assertEquals("b [a]", mouse("mouse-1", 7, 7));
        assertEquals("b a [a]", mouse("mouse-1", 10, 10));
        assertEquals("a [a]", mouse("mouse-2", 1, 1));
        assertEquals("[a] a", mouse("wheel-up", 30, 30));
    }

    @Test
    void barFollowsItsOptions() {
        screen.eval("""
                (setq tab-bar-tab-hints t tab-bar-close-button-show nil tab-bar-select-tab-modifiers '(meta))
                (tab-new) (tab-group "g") (display-buffer (get-buffer-create "b") '(display-buffer-in-tab (tab-name . "n")))""");
        screen.assertRows("|1 a|2 a|3 n| +");
        screen.eval("(setq tab-bar-format '(tab-bar-format-tabs-groups))")
                .keys("M-1")
                .assertRows("|1 a|[g]");
        screen.eval("(setq tab-bar-format '(tab-bar-format-tabs)) (tab-close-group \"g\") (dotimes (_ 20) (tab-new))");
        assertTrue(screen.row(0).startsWith("<") && screen.row(0).endsWith("|21 a"), screen.row(0));
        assertTrue(screen.eval("(setq tab-bar-format '(car))").row(0).startsWith("Error in the tab bar"));
    }

    @Test
    void tabLineKeepsItsOrder() {
        screen.eval("(set-window-prev-buffers nil nil) (global-tab-line-mode)").keys("C-x b %b RET", "C-x b c RET");
        screen.assertRows("|a x|%b x|c x| +");
        mouse("mouse-1", 1, 1);
        screen.assertRows("|a x|%b x|c x| +", "one");
        mouse("mouse-1", 8, 8);
        screen.assertRows("|a x|c x| +", "one");
        screen.eval("(global-tab-line-mode -1)").assertRows("one");
    }

    private String mouse(String name, int from, int to) {
        screen.editor.lisp.set("from", screen.redisplay.posnAt(from, 0, -1, -1));
        screen.editor.lisp.set("to", screen.redisplay.posnAt(to, 0, -1, -1));
        screen.eval("(execute-kbd-macro (vector (list '" + name + " from to)))");
        return names();
    }

    private String names() {
        return screen.editor.eval("""
                (mapconcat (lambda (tab) (format (if (eq (car tab) 'current-tab) "[%s]" "%s") (alist-get 'name tab)))
                           (tab-bar-tabs) " ")""").replace("\"", "");
    }
}
