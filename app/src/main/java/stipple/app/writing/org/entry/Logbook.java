package stipple.app.writing.org.entry;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.window.WindowConfiguration;

/** Records changes and notes under a heading. */
@Feature("org")
public final class Logbook {
    /** Non-nil puts notes and changes of state in the LOGBOOK drawer, or in the drawer of this name. */
    @Defvar
    static final String INTO_DRAWER = "org-log-into-drawer";

    /** What `C-c C-c' does in a buffer that is waiting to be filed. */
    @Defvar(local = true)
    public static final String FINISH = "org-finish-function";

    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgText text;

    private record Draft(Marker entry, String title, WindowConfiguration windows) {}

    Logbook(Lisp lisp, Buffers buffers, OrgText text) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.text = text;
    }

    /** Records a line under the heading at point. With a note, it waits until the user has written that. */
    public void record(String title, boolean withNote) {
        if (!withNote) {
            store(title, "");
            return;
        }
        Draft draft =
                new Draft(new Marker(text.buffer(), text.heading(), false), title, currentWindowConfiguration(lisp));
        Buffer note = buffers.generate("*Org Note*");
        note.attachment(Draft.class, unused -> draft);
        try (Restore selected = buffers.select(note)) {
            text.startMode();
            note.insert("# Finish the note with C-c C-c, or cancel with C-c C-k.\n\n");
            lisp.set(FINISH, lisp.intern("org-store-log-note"));
            switchToBufferOtherWindow(lisp, note);
        }
    }

    /** Take a note on this entry, with the time. */
    @Command(value = "*", keys = "org-mode-map: C-c C-z")
    void orgAddNote() {
        record("Note taken on " + text.stampNow(), true);
    }

    /** File the note that this buffer holds. */
    @Defun
    void orgStoreLogNote() {
        Draft draft = text.buffer().existingAttachment(Draft.class);
        if (draft == null) throw LispError.userError("This buffer is not a note");
        String note = text.document()
                .text(1, text.document().end())
                .replaceFirst("\\A# .*\\n", "")
                .strip();
        try (Restore back = text.visit(draft.entry)) {
            store(draft.title, note);
        }
        dropNote();
    }

    /** Closes the current buffer if it is a note. */
    public boolean dropNote() {
        Draft draft = text.buffer().existingAttachment(Draft.class);
        if (draft == null) return false;
        killBuffer(lisp, text.buffer());
        setWindowConfiguration(lisp, draft.windows);
        draft.entry.clear();
        return true;
    }

    private void store(String title, String note) {
        String property = text.document().inheritedProperty(text.heading(), "LOG_INTO_DRAWER");
        Object option = lisp.value(INTO_DRAWER);
        String drawer = property != null
                ? property
                : option instanceof LispString ? toText(option) : option == NIL ? "nil" : "t";
        add(
                drawer.equals("nil") ? null : drawer.equals("t") ? "LOGBOOK" : drawer,
                "- " + title + (note.isEmpty() ? "" : " \\\\\n  " + note.replace("\n", "\n  ")));
    }

    /** Puts lines first in a drawer of the entry at point, or for null first in its body, and returns where they start. */
    public long add(@Nullable String drawer, String lines) {
        OrgDocument document = text.document();
        long at = document.data(text.heading()).end();
        for (OrgNode old : drawer == null
                ? List.<OrgNode>of()
                : document.section(text.heading()).all(OrgKind.DRAWER))
            if (old.text("drawer-name").equalsIgnoreCase(drawer)) {
                String indent = OrgText.indentOf(document.line(old.postAffiliated()));
                text.insertAt(old.contentsBegin(), indent + lines.replace("\n", "\n" + indent) + "\n");
                return old.contentsBegin();
            }
        text.insertLines(at, drawer == null ? lines : ":" + drawer + ":\n" + lines + "\n:END:");
        long first = text.document().nextLine(at - 1);
        return drawer == null ? first : text.document().nextLine(first);
    }
}
