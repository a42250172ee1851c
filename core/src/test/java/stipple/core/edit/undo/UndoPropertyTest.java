package stipple.core.edit.undo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import stipple.core.lisp.value.LispError;
import stipple.core.testkit.TestEditor;

/** Whatever is done to a text, undoing all of it gives the text back. */
class UndoPropertyTest {
    private static final String TEXT = """
            ;; A note on cafés.  It goes on.
            (defun boat (x)
            \t(when x "straße" 日本語))  \s

              The tide came in, and the grey boat went out past the harbour light. Nobody saw it.
            rope\t12 net
            """;

    private static final List<String> KEYS = List.of(
            "C-f",
            "C-n",
            "C-p",
            "M-f",
            "M-b",
            "C-e",
            "M-<",
            "M->",
            "M-e",
            "C-SPC",
            "C-x h",
            "M-h",
            "abc",
            "RET",
            "TAB",
            "C-o",
            "C-j",
            "DEL",
            "C-d",
            "C-q C-a",
            "<insert> xy <insert>",
            "M-(",
            "C-k",
            "M-d",
            "M-DEL",
            "C-w",
            "M-w",
            "C-y",
            "C-y M-y",
            "C-S-<backspace>",
            "M-z e",
            "C-M-k",
            "C-t",
            "M-t",
            "C-x C-t",
            "C-M-t",
            "M-u",
            "M-c",
            "C-x C-u",
            "M-SPC",
            "M-\\",
            "M-^",
            "C-x C-o",
            "C-M-o",
            "M-q",
            "C-u 20 C-x f C-u M-q",
            "M-;",
            "C-x C-;",
            "M-j",
            "C-M-\\",
            "C-u 3 C-x TAB",
            "C-x r k",
            "C-x r y",
            "C-x r o",
            "C-x r c",
            "C-x r N",
            "C-x SPC C-n C-f C-w",
            "SPC t M-/",
            "M-x sort-lines RET",
            "M-x reverse-region RET",
            "M-x untabify RET",
            "M-x delete-trailing-whitespace RET",
            "C-/",
            "C-/ C-/",
            "C-M-_");

    @Test
    void undoingEverythingGivesTheFirstTextBack() {
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            TestEditor editor = new TestEditor().text(TEXT);
            editor.lisp.call(seed % 2 == 0 ? "text-mode" : "emacs-lisp-mode");
            editor.eval("(set-buffer-modified-p nil)");
            List<String> typed = new ArrayList<>();
            for (int i = 0; i < 25; i++) {
                typed.add(KEYS.get(random.nextInt(KEYS.size())));
                type(editor, typed.get(i));
            }
            type(editor, "C-g");
            type(editor, "M-0 C-f" + " C-/".repeat(400));
            String story = "seed " + seed + ": " + typed;
            assertEquals(TEXT, editor.buffer().rope().toString(), story);
            assertFalse(editor.buffer().isModified(), story);
        }
    }

    /** A command may refuse, as at the end of the buffer, but it must not fail inside. */
    private static void type(TestEditor editor, String keys) {
        try {
            editor.keys(keys);
        } catch (LispError refusal) {
            String message = refusal.message(editor.lisp);
            assertFalse(
                    message.startsWith("Internal error") || refusal.is(editor.lisp, "wrong-type-argument"),
                    keys + ": " + message);
        }
    }
}
