package stipple.core.loop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.testkit.TestEditor.assertEval;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.InputEvent.Mouse.Action;

/** One editor on three terminals of different sizes and colours. */
@Timeout(30)
class SeveralTerminalsTest {
    private static final String HELD = "Another terminal is in use; C-g takes over";

    private SharedEditor editor;
    private SharedEditor.Seat wide;
    private SharedEditor.Seat narrow;
    private SharedEditor.Seat mono;

    @BeforeEach
    void openThree(@TempDir Path home) {
        editor = new SharedEditor(home);
        editor.eval("(switch-to-buffer \"shared\")");
        wide = editor.open("wide", 90, 30, 256);
        narrow = editor.open("narrow", 50, 10, 8);
        mono = editor.open("mono", 60, 20, 0);
    }

    @Test
    void eachTypesAtItsOwnPointAndAllSeeIt() {
        wide.type("one RET");
        narrow.type("M-> two");
        wide.type("M-< 1");
        narrow.type("!");
        editor.check(() -> {
            for (SharedEditor.Seat seat : List.of(wide, narrow, mono))
                assertEquals("1one two!", seat.row(1) + " " + seat.row(2));
            assertEquals(List.of("90x30", "50x10", "60x20"), List.of(wide.size(), narrow.size(), mono.size()));
        });
        editor.play();
    }

    @Test
    void windowsSizesAndEchoAreasAreSeparate() {
        narrow.type("C-x 2 C-x =");
        mono.send(new InputEvent.Resize(44, 12));
        wide.type("a");
        editor.check(() -> {
            assertEquals("(1 2 1)", editor.ofEach("(length (window-list (car (frames-on-display-list it))))"));
            assertTrue(narrow.echo().startsWith("point=1"), narrow.echo());
            assertEquals("", wide.echo());
            assertEquals("44x12", mono.size());
            assertEquals(
                    "(90 50 44)",
                    editor.ofEach("(window-width (minibuffer-window (car (frames-on-display-list it))))"));
        });
        editor.play();
    }

    @Test
    void facesFollowEachTerminalsColours() {
        editor.eval("""
                (defface probe '((((min-colors 256) (background light)) :foreground "blue")
                                 (((min-colors 256)) :foreground "red")
                                 (((class color)) :foreground "green")
                                 (t :underline t)) "")
                (insert (propertize "x" 'face 'probe))""");
        editor.check(() -> {
            assertEquals("(256 8 0)", editor.ofEach("(display-color-cells it)"));
            assertEquals("(t t nil)", editor.ofEach("(display-color-p (car (frames-on-display-list it)))"));
            assertEquals(
                    "(\"red\" \"green\" nil)",
                    editor.ofEach("(face-foreground 'probe (car (frames-on-display-list it)))"));
            assertEquals(editor.styleOf("(:foreground \"red\")"), wide.styleAt(1, 0));
            assertEquals(editor.styleOf("(:foreground \"green\")"), narrow.styleAt(1, 0));
            assertEquals(editor.styleOf("(:underline t)"), mono.styleAt(1, 0));
        });
        wide.send(new InputEvent.Background(false));
        editor.check(() -> {
            assertEquals(editor.styleOf("(:foreground \"blue\")"), wide.styleAt(1, 0));
            assertEquals("(light dark dark)", editor.ofEach("(frame-terminal-default-bg-mode it)"));
        });
        editor.play();
    }

    @Test
    void aPromptHoldsTheOthersAndTheirKeysWait() {
        narrow.type("M-x");
        wide.type("abc");
        editor.check(() -> {
            assertEquals(List.of("M-x", HELD, ""), List.of(narrow.echo(), wide.echo(), mono.echo()));
            assertEquals("", wide.row(1));
        });
        narrow.type("ignore RET");
        editor.check(() -> assertEquals(List.of("abc", ""), List.of(mono.row(1), wide.echo())));
        editor.play();
    }

    @Test
    void aHalfTypedKeyHoldsTheOthers() {
        wide.type("C-u 3");
        narrow.type("n");
        editor.check(() -> assertEquals(HELD, narrow.echo()));
        wide.type("w C-x");
        mono.type("2");
        editor.check(() -> assertEquals(List.of(HELD, "nwww"), List.of(mono.echo(), mono.row(1))));
        wide.type("3");
        editor.check(() -> {
            assertEquals("(2 1 1)", editor.ofEach("(length (window-list (car (frames-on-display-list it))))"));
            assertEquals("2nwww", mono.row(1));
        });
        editor.play();
    }

    @Test
    void aDragHoldsTheOthers() {
        editor.eval("(insert \"some words\")");
        wide.send(PlayedTerminal.mouse(Action.PRESS, 1, 0, 1));
        narrow.type("M-> !");
        editor.check(() -> assertEquals(HELD, narrow.echo()));
        wide.send(PlayedTerminal.mouse(Action.RELEASE, 1, 0, 1));
        editor.check(() -> assertEquals("some words!", wide.row(1)));
        editor.play();
    }

    @Test
    void quitOnAHeldTerminalTakesOver() {
        narrow.type("M-x forw");
        wide.type("lost C-g kept");
        editor.check(
                () -> assertEquals(List.of("kept", "0"), List.of(narrow.row(1), editor.eval("(minibuffer-depth)"))));
        editor.play();
    }

    @Test
    void aLostTerminalsPromptIsQuitAndItsFramesGo() {
        editor.eval(
                "(setq gone nil) (add-hook 'delete-terminal-functions (lambda (it) (push (terminal-name it) gone)))");
        narrow.type("C-x 5 2 M-x forw");
        wide.type("waited");
        narrow.send(new InputEvent.Hangup());
        editor.check(() -> {
            assertEquals("((\"narrow\") 0 2)", editor.eval("(list gone (minibuffer-depth) (length (frame-list)))"));
            assertEquals("waited", mono.row(1));
            assertTrue(narrow.released);
        });
        editor.play();
    }

    @Test
    void aTerminalLostInADragFreesTheOthers() {
        mono.send(PlayedTerminal.mouse(Action.PRESS, 1, 0, 1));
        wide.type("free");
        mono.send(new InputEvent.Hangup());
        editor.check(() -> assertEquals("free", narrow.row(1)));
        editor.play();
    }

    @Test
    void losingAnotherTerminalLeavesAPromptAlone() {
        wide.type("M-x forw");
        mono.send(new InputEvent.Hangup());
        editor.check(() -> assertEquals(List.of("M-x forw", true), List.of(wide.echo(), mono.released)));
        editor.play();
    }

    @Test
    void macrosAndTheLastCommandAreEachTerminalsOwn() {
        wide.type("C-x ( a");
        narrow.type("M-> b C-a");
        wide.type("C-e c C-x )");
        editor.check(() -> {
            String values =
                    "(with-selected-frame (car (frames-on-display-list it)) (list last-command (length last-kbd-macro)))";
            assertEquals("((kmacro-end-macro 3) (move-beginning-of-line 0) (nil 0))", editor.ofEach(values));
        });
        editor.play();
    }

    @Test
    void decodingAndTransientMapsAreEachTerminalsOwn() {
        editor.eval("""
                (with-selected-frame (car (frames-on-display-list "narrow"))
                  (define-key input-decode-map "a" "A")
                  (set-transient-map '(keymap (?x . end-of-line))))""");
        wide.type("ax");
        narrow.type("xa");
        editor.check(() -> assertEquals("axA", wide.row(1)));
        editor.play();
    }

    @Test
    void framesStayOnTheirTerminalWhichGoesWithTheLast() {
        editor.eval("(setq it (get-device-terminal \"mono\") made (make-frame (list (cons 'terminal it))))");
        assertEquals(
                "(t 60 t)",
                editor.eval(
                        "(list (eq (frame-terminal made) it) (frame-width made) (eq (next-frame) (selected-frame)))"));
        mono.type("C-x 5 0");
        editor.check(() -> assertFalse(mono.released));
        mono.type("C-x 5 0");
        editor.check(() -> {
            assertTrue(mono.released);
            assertEquals("(nil nil #<terminal 2>)", editor.eval("(list (terminal-live-p it) (frame-live-p made) it)"));
        });
        editor.play();
    }

    @Test
    void parametersAndControlSequencesGoToOneTerminal() {
        editor.eval(
                "(set-terminal-parameter (nth 1 (terminal-list)) 'a 1) (send-string-to-terminal \"hi\" (nth 1 (terminal-list)))");
        assertEquals("(nil 1 nil)", editor.ofEach("(terminal-parameter it 'a)"));
        assertEquals(List.of("", "hi"), List.of(wide.sent.toString(), narrow.sent.toString()));
    }

    @Test
    void batchHasTheInitialTerminal() {
        assertEval(
                "(list (terminal-list) (type-of (frame-terminal)) (tty-type) (terminal-live-p 3) (display-color-p (frame-terminal)))",
                "((#<terminal 0 on initial_terminal>) terminal nil nil nil)");
        assertEval("(delete-terminal)", "ERROR (error \"Attempt to delete the sole active display terminal\")");
        assertEval("(terminal-name 3)", "ERROR (wrong-type-argument terminal-live-p 3)");
    }
}
