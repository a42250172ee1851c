package stipple.tty.menu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertKeys;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;
import stipple.core.ui.menu.MenuItem;
import stipple.core.ui.menu.MenuReader;

class EasyMenusTest {
    private static final String DEFINE = """
            (setq map (make-sparse-keymap) on t)
            (easy-menu-define my-menu map "Mine."
              '("My Menu" ["One" forward-char t] "--" "--"
                ["Two" ignore :active (not on) :style toggle :selected on :keys "C-c 2"]
                ["Hidden" ignore :visible (not on)]
                ["Faulty" ignore :active (car 1) :suffix (upcase "x")]
                ("Sub" ["Three" (setq on 3)]) "--"))""";

    private final TestEditor editor = new TestEditor();

    @BeforeEach
    void define() {
        editor.eval(DEFINE);
    }

    @Test
    void itemsShowTheirStateAndKey() {
        assertEquals(List.of("One C-f", "--", "([X] Two C-c 2)", "(Faulty X)", "Sub"), shown("my-menu"));
    }

    @Test
    void theMenuIsInTheKeymapAndAFormIsACommand() {
        assertEquals("3", editor.eval("(call-interactively (lookup-key map [menu-bar my\\ menu Sub Three]))"));
    }

    @Test
    void aCircularDescriptionIsAnError() {
        assertEquals("circular-list", editor.eval("""
                (condition-case e (easy-menu-create-menu "M" '#1=(:active t . #1#)) (error (car e)))"""));
    }

    @Test
    void itemsAreAddedReplacedAndRemoved() {
        editor.eval("""
                (easy-menu-add-item my-menu '("Sub") ["New" backward-char] "Three")
                (easy-menu-add-item map '("menu-bar" "My Menu" "Sub") ["Last" ignore])
                (easy-menu-add-item my-menu '("Sub") ["New" next-line])
                (easy-menu-remove-item my-menu '("Sub") "Three")""");
        assertEquals(List.of("New C-n", "Last"), shown("(lookup-key my-menu [Sub])"));
        assertEquals("nil", editor.eval("(easy-menu-item-present-p my-menu '(\"Sub\") \"Three\")"));
    }

    @Test
    void aFilterMakesTheItemsEachTime() {
        editor.eval(
                "(easy-menu-define nil map nil '(\"F\" :filter (lambda (_) (list (vector (format \"%s\" on) 'ignore)))))");
        editor.eval("(setq on 7)");
        assertEquals(List.of("7"), shown("(lookup-key map [menu-bar f])"));
    }

    @Test
    void aMalformedItemIsAnError() {
        assertEquals(
                "ERROR (error \"Invalid menu item in easymenu: 5\")",
                editor.eval("(easy-menu-create-menu \"M\" '(5))"));
    }

    @Test
    void theMenuBarHasTheModesMenusBeforeHelp() {
        editor.eval("(use-local-map map)");
        assertEquals("\"File Edit Options Buffers Tools My Menu Help\"", editor.eval("(internal--menu-bar-text)"));
        editor.eval("(define-key map [menu-bar edit] 'undefined) (global-unset-key [menu-bar tools])");
        assertEquals("\"File Options Buffers My Menu Help\"", editor.eval("(internal--menu-bar-text)"));
    }

    @Test
    void aUserAddsToAStandardMenu() {
        editor.eval("(define-key-after (lookup-key global-map [menu-bar help-menu]) [mine] '(\"Mine\" . ignore))");
        editor.eval("(easy-menu-add-item nil '(\"Help\") [\"Also\" ignore])");
        List<String> help = shown("(key-binding [menu-bar help-menu])");
        assertEquals(List.of("Mine", "Also"), help.subList(help.size() - 2, help.size()));
    }

    @Test
    void theMenuBarIsReachedByCompletionToo() {
        assertKeys("a|b", "M-` edit RET select SPC all RET", "|ab^");
    }

    /** What cannot be chosen is in parentheses. */
    private List<String> shown(String keymap) {
        return editor.lisp.service(MenuReader.class).items(editor.lisp.eval(editor.lisp.read(keymap))).stream()
                .map(item -> {
                    String text = (item.mark().text + item.label() + " " + item.keys()).strip();
                    return item.enabled() || item.kind() == MenuItem.Kind.RULE ? text : "(" + text + ")";
                })
                .toList();
    }
}
