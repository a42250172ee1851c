package stipple.app.reading.mail.gnus;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

/** An editor whose home is a temporary folder. */
abstract class GnusFixture {
    @TempDir
    Path home;

    TestEditor editor;

    static String message(int number, String subject, String more) {
        return "From: Ann <ann@example.invalid>\nSubject: " + subject + "\nMessage-ID: <" + number + "@x>\n" + more
                + "\nBody " + number + "\n";
    }

    void write(String name, String text) throws IOException {
        Files.createDirectories(home.resolve(name).getParent());
        Files.writeString(home.resolve(name), text);
    }

    void maildir() throws IOException {
        write("Maildir/cur/1:2,", message(1, "First", ""));
        write("Maildir/new/2", message(2, "=?iso-8859-1?q?Caf=E9=1B?=", ""));
        write("Maildir/cur/3:2,", message(3, "Re: First", "References: <1@x>\n"));
    }

    String start(String method) {
        editor = new TestEditor(home);
        return editor.eval("(setq gnus-select-method '" + method + ") (gnus)");
    }

    String text(String buffer) {
        return editor.lisp
                .eval(editor.lisp.read("(with-current-buffer \"" + buffer + "\" (buffer-string))"))
                .toString();
    }

    /** The selected window's text after the keys, with runs of spaces as one. */
    String after(String keys) {
        if (!keys.isEmpty()) editor.keys(keys);
        return editor.lisp
                .eval(editor.lisp.read("(with-current-buffer (window-buffer) (buffer-string))"))
                .toString()
                .replaceAll(" +", " ");
    }

    String failure(String keys) {
        return editor.eval("(execute-kbd-macro (kbd \"" + keys + "\"))");
    }

    static void assertHas(String part, String whole) {
        assertTrue(whole.contains(part), whole);
    }
}
