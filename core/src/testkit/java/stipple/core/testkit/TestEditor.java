package stipple.core.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.lisp.value.Values.NIL;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.declare.DeclarationIndex;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.Editor;
import stipple.core.text.Chars;

/** An editor in batch mode, with every module that is on the class path, for tests. */
public final class TestEditor {
    public final ByteArrayOutputStream out = new ByteArrayOutputStream();
    public final ByteArrayOutputStream err = new ByteArrayOutputStream();
    public final Editor editor;
    public final Lisp lisp;

    public TestEditor() {
        this(Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** The directory is its working directory and its home. */
    public TestEditor(Path directory) {
        Map<String, String> environment =
                Map.of("HOME", directory.toString(), "PATH", System.getenv("PATH"), "LC_ALL", "C.UTF-8");
        editor = new Editor(
                new Host(InputStream.nullInputStream(), out, err, environment, directory.toString(), true), indexes());
        lisp = editor.lisp();
    }

    public static List<DeclarationIndex> indexes() {
        List<DeclarationIndex> indexes = new ArrayList<>();
        for (String name : List.of("stipple.core.CoreIndex", "stipple.tty.TtyIndex", "stipple.app.AppIndex")) {
            try {
                indexes.add(Class.forName(name)
                        .asSubclass(DeclarationIndex.class)
                        .getConstructor()
                        .newInstance());
            } catch (ReflectiveOperationException higherModule) {
                break;
            }
        }
        return indexes;
    }

    /** Asserts what the forms give in a new editor, as {@link #eval} has it. */
    public static void assertEval(String forms, String expected) {
        assertEquals(expected, new TestEditor().eval(forms), forms);
    }

    /** Asserts what the keys make of a text. In both texts, | is point and ^ is the active mark. */
    public static void assertKeys(String before, String keys, String after) {
        assertEquals(after, new TestEditor().text(before).keys(keys).marked(), keys);
    }

    /** The last form's value as prin1 prints it, or "ERROR " and the error. */
    public String eval(String forms) {
        try {
            return Printer.print(lisp.eval(lisp.read("(progn " + forms + "\n)")));
        } catch (LispError error) {
            return "ERROR " + Printer.print(error.value(lisp));
        }
    }

    public Buffer buffer() {
        return editor.buffers().current();
    }

    /** Shows a new buffer with this text, in which | is point and ^ is the active mark. */
    public TestEditor text(String marked) {
        lisp.call("switch-to-buffer", editor.buffers().generate("test"));
        lisp.set("transient-mark-mode", true);
        buffer().insert(marked.replace("|", "").replace("^", ""));
        buffer().setLocal("buffer-undo-list", NIL);
        if (marked.contains("^")) lisp.call("set-mark", positionOf('^', marked.replace("|", "")));
        buffer().setPoint(marked.contains("|") ? positionOf('|', marked.replace("^", "")) : 1);
        return this;
    }

    public TestEditor keys(String keys) {
        lisp.call("execute-kbd-macro", lisp.call("kbd", keys));
        return this;
    }

    /** The buffer's text, with | at point and ^ at the mark if it is active. */
    public String marked() {
        Buffer buffer = buffer();
        long mark = buffer.isTrue("mark-active") ? buffer.mark().position() : 0;
        StringBuilder text = new StringBuilder();
        for (long at = buffer.begin(); at <= buffer.end(); at++) {
            text.append(at == mark ? "^" : "").append(at == buffer.point() ? "|" : "");
            if (at < buffer.end()) text.appendCodePoint(Chars.toJava(buffer.charAfter(at)));
        }
        return text.toString();
    }

    private static long positionOf(char sign, String text) {
        return text.codePointCount(0, text.indexOf(sign)) + 1L;
    }
}
