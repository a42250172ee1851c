package stipple.app.system.eshell.run;

import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assocDefault;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;

import stipple.app.system.eshell.syntax.Script.Writing;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Writes output to a file: at the end, so that the command can still read it, or earlier when there is much. */
final class FileSink implements Sink {
    private static final int MOST_HELD = 1 << 20;

    private final Lisp lisp;
    private final String file;
    private final ShellFiles contents;
    private final boolean held;
    private Writing writing;
    private Capture waiting = new Capture();
    private long size;
    private boolean lineOpen;

    /** If {@code held}, nothing is written before the end. */
    FileSink(Lisp lisp, ShellFiles contents, String file, Writing writing, boolean held) {
        this.contents = contents;
        this.lisp = lisp;
        this.file = file;
        this.writing = writing;
        this.held = held || writing == Writing.INSERT;
    }

    static void store(Lisp lisp, String file, LispString text, boolean appending) {
        try (Restore coding = lisp.bind("coding-system-for-write", lisp.intern(ProgramStarts.CODING))) {
            writeRegion(lisp, text, NIL, file, bool(appending), lisp.intern("quiet"));
        }
    }

    @Override
    public void write(LispString text) {
        waiting.write(text);
        size += text.length();
        lineOpen = false;
        if (size > MOST_HELD && !held) flush();
    }

    @Override
    public void accept(Lisp caller, Object value) {
        LispString text = Argument.shown(caller, value);
        write(text);
        lineOpen = text.length() > 0 && text.get(text.length() - 1) != '\n';
    }

    boolean isHeld() {
        return held;
    }

    private void flush() {
        store(lisp, file, waiting.text(), writing == Writing.APPEND);
        waiting = new Capture();
        size = 0;
        writing = Writing.APPEND;
    }

    @Override
    public void close() {
        if (writing == Writing.INSERT && fileExistsP(lisp, file)) waiting.write(contents.read(file));
        // A file of a known kind of text gets its last newline, as it would if the value were saved from a buffer.
        else if (lineOpen
                && lisp.isTrue("mode-require-final-newline")
                && assocDefault(lisp, file, lisp.value("auto-mode-alist"), lisp.intern("string-match-p")) != NIL)
            waiting.write(LispString.of("\n"));
        flush();
    }
}
