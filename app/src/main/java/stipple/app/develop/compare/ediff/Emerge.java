package stipple.app.develop.compare.ediff;

import static stipple.core.keymap.Keymaps_Calls.setKeymapParent;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Merging from within the merge buffer, whose single keys are commands in fast mode and text in edit mode. */
@Feature("emerge")
@Provides
final class Emerge {
    /** The keys of fast mode, which follow C-c C-c in edit mode. */
    @Defmap(prefix = "emerge-edit-mode-map: C-c C-c")
    static final String BASIC_MAP = "emerge-basic-map";

    private final Lisp lisp;
    private final Buffers buffers;
    private final EdiffCommands commands;
    private final SessionView view;

    Emerge(Lisp lisp, Buffers buffers, EdiffCommands commands, SessionView view) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.commands = commands;
        this.view = view;
    }

    /** Make single keys merge commands: n and p move, a and b choose, e goes to edit mode, and q quits. */
    @MinorMode(lighter = " Emerge:F")
    void emergeFastMode(boolean on) {
        setKeymapParent(lisp, lisp.value("emerge-fast-mode-map"), lisp.value(BASIC_MAP));
        if (on) Emerge_Calls.emergeEditMode(lisp, -1);
        lisp.set(EditPath.READ_ONLY, on);
    }

    /** Edit the merge as usual, with the merge commands after C-c C-c. */
    @MinorMode(lighter = " Emerge:E")
    void emergeEditMode(boolean on) {
        if (on) Emerge_Calls.emergeFastMode(lisp, -1);
    }

    /** Go from fast mode to edit mode, or back. */
    @Command(keys = {"emerge-basic-map: e", "emerge-basic-map: f"})
    void emergeToggleFastMode() {
        if (lisp.isTrue("emerge-fast-mode")) Emerge_Calls.emergeEditMode(lisp, 1);
        else Emerge_Calls.emergeFastMode(lisp, 1);
    }

    private void start(@Nullable String output, Object... sources) {
        Session session = commands.merge(NIL, output, sources);
        Buffer result = session.buffer(Session.C);
        session.inMerge = true;
        session.atQuit = () -> {
            if (result.isLive())
                try (Restore current = buffers.select(result)) {
                    Emerge_Calls.emergeFastMode(lisp, -1);
                    Emerge_Calls.emergeEditMode(lisp, -1);
                }
        };
        view.show(session);
        Emerge_Calls.emergeFastMode(lisp, 1);
    }

    private @Nullable String output(boolean asks, @Nullable String given) {
        return given == null && asks ? toText(readFileName(lisp, "Output file: ")) : given;
    }

    /** Merge the files A and B. At the end, offer to save the merge in OUTPUT, which ARG asks for. */
    @Command("P\nfFile A to merge: \nfFile B to merge: ")
    void emergeFiles(boolean arg, String a, String b, @Nullable String output) {
        start(output(arg, output), commands.visit(a), commands.visit(b));
    }

    /** Merge the files A and B, which both come from ANCESTOR. ARG and OUTPUT are as for `emerge-files'. */
    @Command("P\nfFile A to merge: \nfFile B to merge: \nfAncestor file: ")
    void emergeFilesWithAncestor(boolean arg, String a, String b, String ancestor, @Nullable String output) {
        start(output(arg, output), commands.visit(a), commands.visit(b), commands.visit(ancestor));
    }

    /** Merge the buffers A and B. */
    @Command("bBuffer A to merge: \nbBuffer B to merge: ")
    void emergeBuffers(Object a, Object b) {
        start(null, a, b);
    }

    /** Merge the buffers A and B, which both come from ANCESTOR. */
    @Command("bBuffer A to merge: \nbBuffer B to merge: \nbAncestor buffer: ")
    void emergeBuffersWithAncestor(Object a, Object b, Object ancestor) {
        start(null, a, b, ancestor);
    }
}
