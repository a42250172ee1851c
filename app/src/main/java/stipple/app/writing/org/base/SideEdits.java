package stipple.app.writing.org.base;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.window.WindowConfiguration;

/** Lets a part of an Org buffer be edited in a buffer of its own, from which it is written back. */
@Feature("org-src")
public final class SideEdits {
    /** Where `org-edit-special' shows its buffer: current-window, or anything else for another window. */
    @Defvar("other-window")
    static final String WINDOW = "org-src-window-setup";

    /** Writes edited text back. It runs in the Org buffer, with point at the part's start. */
    public interface Writer {
        void write(String edited, long end);
    }

    private static final class Edit {
        final Marker start;
        final Marker end;
        final Writer writer;
        final WindowConfiguration windows;
        String original;

        Edit(Marker start, Marker end, Writer writer, WindowConfiguration windows, String original) {
            this.start = start;
            this.end = end;
            this.writer = writer;
            this.windows = windows;
            this.original = original;
        }
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgText text;
    private final Map<Buffer, Edit> edits = new HashMap<>();

    SideEdits(Lisp lisp, Buffers buffers, OrgText text) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.text = text;
        buffers.onKill(buffer -> {
            Edit edit = edits.remove(buffer);
            if (edit != null) List.of(edit.start, edit.end).forEach(Marker::clear);
        });
    }

    /** Shows the contents in a new buffer, set up by the action, or goes to the one in which this part is being edited. */
    public void open(String name, long from, long to, String contents, Runnable setUp, Writer writer) {
        Buffer source = text.buffer();
        for (Map.Entry<Buffer, Edit> each : edits.entrySet()) {
            Marker start = each.getValue().start;
            if (source.equals(start.buffer()) && start.position() == from) {
                show(each.getKey());
                return;
            }
        }
        Edit edit = new Edit(
                new Marker(source, from, false),
                new Marker(source, to, true),
                writer,
                currentWindowConfiguration(lisp),
                text.document().text(from, to));
        Buffer buffer = buffers.generate(name);
        edits.put(buffer, edit);
        show(buffer);
        buffer.setLocal(Buffers.DEFAULT_DIRECTORY, source.value(Buffers.DEFAULT_DIRECTORY));
        try (Restore unrecorded = lisp.bind("buffer-undo-list", T)) {
            buffer.insert(contents);
        }
        buffer.setPoint(1);
        setBufferModifiedP(lisp, NIL);
        try {
            setUp.run();
        } finally {
            SideEdits_Calls.orgSrcMode(lisp, 1L);
        }
    }

    private void show(Buffer buffer) {
        if (isSymbol(lisp.value(WINDOW), "current-window")) switchToBuffer(lisp, buffer);
        else switchToBufferOtherWindow(lisp, buffer);
    }

    /** Edit a part of an Org buffer. C-c ' writes it back and leaves, C-x C-s writes it back and saves, and C-c C-k drops the changes. */
    @MinorMode(
            lighter = " OrgSrc",
            menu =
                    "(\"OrgSrc\" [\"Finish\" org-edit-src-exit] [\"Save\" org-edit-src-save] [\"Abort\" org-edit-src-abort])")
    void orgSrcMode(boolean on) {
        if (!edits.containsKey(text.buffer())) return;
        lisp.setLocal(
                "header-line-format", on ? LispString.of("Edit, then exit with C-c ' or abort with C-c C-k") : NIL);
        lisp.setLocal("buffer-offer-save", bool(on));
        lisp.setLocal("write-contents-functions", on ? list(lisp.intern("org-edit-src-save")) : NIL);
    }

    private Edit current() {
        Edit edit = edits.get(text.buffer());
        if (edit == null) throw LispError.userError("Not in a sub-editing buffer");
        return edit;
    }

    private void writeBack(Edit edit) {
        if (!edit.start.isSet()) throw LispError.userError("The Org buffer is gone; your text is still here");
        if (!text.buffer().isModified()) return;
        String edited = text.buffer().rope().toString();
        try (Restore back = text.visit(edit.start)) {
            if (!text.document().text(text.point(), edit.end.position()).equals(edit.original)
                    && !yesOrNoP(
                            lisp, "This part of " + text.buffer().name() + " has changed meanwhile; overwrite it? "))
                throw LispError.userError("Nothing was written back");
            edit.writer.write(edited, edit.end.position());
            edit.original = text.document().text(edit.start.position(), edit.end.position());
        }
        setBufferModifiedP(lisp, NIL);
    }

    /** Write this text back to its Org buffer, and return there. */
    @Command(keys = "org-src-mode-map: C-c '")
    void orgEditSrcExit() {
        writeBack(current());
        SideEdits_Calls.orgEditSrcAbort(lisp);
    }

    /** Return to the Org buffer, dropping the changes made here. */
    @Command(keys = "org-src-mode-map: C-c C-k")
    void orgEditSrcAbort() {
        Edit edit = current();
        Buffer source = edit.start.buffer();
        setBufferModifiedP(lisp, NIL);
        killBuffer(lisp, text.buffer());
        setWindowConfiguration(lisp, edit.windows);
        if (source != null && source.isLive()) switchToBuffer(lisp, source);
    }

    /** Write this text back to its Org buffer, and save that. */
    @Command(keys = "org-src-mode-map: C-x C-s")
    Object orgEditSrcSave() {
        Edit edit = current();
        writeBack(edit);
        try (Restore back = text.visit(edit.start)) {
            saveBuffer(lisp);
        }
        return T;
    }
}
