package stipple.app.develop.compare.ediff;

import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.file.visit.Saving_Calls.setVisitedFileName;
import static stipple.core.file.visit.UnsavedBuffers_Calls.saveBuffersKillEmacs;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandLoop_Calls.killEmacs;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;

/** Ediff as a program of its own, for git difftool and git mergetool. The files are the rest of the command line. */
@Feature("ediff")
final class GitTools {
    private static final String ARGUMENTS = "command-line-args-left";
    private static final long UNRESOLVED = 1;
    private static final long AFTER_OTHER_HOOKS = 101;

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final FileSystems files;
    private final EdiffSessions sessions;
    private final EdiffCommands commands;
    private final SessionView view;

    GitTools(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            FileSystems files,
            EdiffSessions sessions,
            EdiffCommands commands,
            SessionView view) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.files = files;
        this.sessions = sessions;
        this.commands = commands;
        this.view = view;
    }

    private List<String> arguments(String usage) {
        List<Object> left = toList(lisp.value(ARGUMENTS));
        if (left.size() != usage.split(" ", -1).length) throw LispError.userError("Expected these arguments: " + usage);
        lisp.set(ARGUMENTS, NIL);
        return left.stream()
                .map(name -> toText(name).isEmpty() ? "/dev/null" : names.expand(toText(name)))
                .toList();
    }

    /** Git names /dev/null for a file that is added or deleted. */
    private Buffer visit(String file) {
        return file.equals("/dev/null") ? buffers.generate("*no file*") : commands.visit(file);
    }

    private void begin(Session session) {
        session.asksToQuit = false;
        session.current = 0;
        while (session.merges && session.hasSelection() && !session.selected().clashes()) session.current++;
        if (!session.hasSelection()) session.current = 0;
        view.show(session);
    }

    /** Compare the two files that follow on the command line, and exit when the session ends. */
    @Defun
    void ediffDiffTool() {
        List<String> given = arguments("LOCAL REMOTE");
        Session session = sessions.compare(
                given.stream().map(this::visit).map(Session::whole).toList(), false, NIL);
        session.atQuit = () -> saveBuffersKillEmacs(lisp);
        begin(session);
    }

    /**
     * Merge the files LOCAL, REMOTE and BASE, which follow on the command line, into MERGED, which follows them. Ending the
     * session saves it and exits. The exit status is 0 only if MERGED has been saved with no conflict marked in it.
     */
    @Defun
    void ediffMergeTool() {

        if (!lisp.isTrue(ARGUMENTS)) throw LispError.userError("This takes its files from the command line");
        boolean[] resolved = {false};
        addHook(
                lisp,
                lisp.intern("kill-emacs-hook"),
                JavaFunction.running("ediff-merge-status", () -> {
                    if (!resolved[0])
                        try (Restore once = lisp.bind("kill-emacs-hook", NIL)) {
                            killEmacs(lisp, UNRESOLVED);
                        }
                }),
                AFTER_OTHER_HOOKS);
        List<String> given = arguments("LOCAL REMOTE BASE MERGED");
        String merged = given.get(3);
        List<Buffer> sources = new ArrayList<>(List.of(visit(given.get(0)), visit(given.get(1))));
        if (files.isRegular(given.get(2))) sources.add(visit(given.get(2)));
        if (sources.stream().anyMatch(source -> source.rope().toString().indexOf(0) >= 0))
            throw LispError.userError("Cannot merge the binary file " + merged);
        Session session = sessions.merge(sources, NIL);
        Buffer result = session.buffer(Session.C);
        try (Restore current = buffers.select(result)) {
            setVisitedFileName(lisp, merged, true);
            lisp.setLocal("require-final-newline", NIL);
            lisp.setLocal("backup-inhibited", true);
            // The first draft is no work of the user's, so giving up asks nothing and leaves no auto-save file.
            setBufferModifiedP(lisp, NIL);
            addHook(
                    lisp,
                    lisp.intern("after-save-hook"),
                    JavaFunction.running("ediff-merge-saved", () -> resolved[0] = Merging.unresolved(result) == 0),
                    NIL,
                    true);
        }
        session.finishing = () -> finish(result);
        session.atQuit = () -> saveBuffersKillEmacs(lisp);
        begin(session);
    }

    private void finish(Buffer result) {
        if (!result.isLive()) return;
        long left = Merging.unresolved(result);
        if (left > 0
                && !yOrNP(lisp, left + (left == 1 ? " conflict is" : " conflicts are") + " unresolved. Quit anyway? "))
            throw LispError.userError("The merge goes on");
        try (Restore current = buffers.select(result)) {
            setBufferModifiedP(lisp, T);
            saveBuffer(lisp);
        }
    }
}
