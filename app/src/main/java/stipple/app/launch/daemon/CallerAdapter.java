package stipple.app.launch.daemon;

import static stipple.app.launch.daemon.Clients_Calls.daemonp;
import static stipple.app.launch.daemon.Clients_Calls.serverEdit;
import static stipple.app.launch.daemon.Clients_Calls.serverEditAbort;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.UnsavedBuffers_Calls.saveBuffersKillEmacs;
import static stipple.core.file.visit.UnsavedBuffers_Calls.saveSomeBuffers;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandLoop_Calls.killEmacs;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;

import stipple.app.kit.caller.Callers;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Finds who waits for a buffer: a client, or the program that started this editor. */
@Adapter
final class CallerAdapter implements Callers {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Lazy<Clients> clients;

    CallerAdapter(Lisp lisp, Buffers buffers, Lazy<Clients> clients) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.clients = clients;
    }

    @Override
    public void answer(Buffer buffer, boolean succeeded) {
        Clients known = clients.ifMade();
        if (known != null && !known.waitingFor(buffer).isEmpty()) {
            try (Restore current = buffers.select(buffer)) {
                if (succeeded) serverEdit(lisp);
                else serverEditAbort(lisp);
            }
        } else if (!lisp.host().batch() && !daemonp(lisp) && isOnCommandLine(buffer)) {
            if (succeeded) {
                saveBuffersKillEmacs(lisp);
                return;
            }
            saveSomeBuffers(lisp);
            if (!hasUnsavedFiles() || yesOrNoP(lisp, "Modified buffers exist; exit anyway? ")) killEmacs(lisp, 1L);
            return;
        }
        if (buffer.isLive()) killBuffer(lisp, buffer);
    }

    private boolean hasUnsavedFiles() {
        return buffers.all().stream().anyMatch(other -> other.isModified() && other.isTrue(Buffers.FILE_NAME));
    }

    private boolean isOnCommandLine(Buffer buffer) {
        Object start = lisp.value("command-line-default-directory");
        for (Object argument : toList(cdr(lisp.value("command-line-args"))))
            if (getFileBuffer(lisp, expandFileName(lisp, toText(argument), start == NIL ? null : toText(start)))
                    == buffer) return true;
        return false;
    }
}
