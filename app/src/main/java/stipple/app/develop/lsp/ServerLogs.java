package stipple.app.develop.lsp;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferDisableUndo;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.mode.BasicModes_Calls.specialMode;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.process.KeywordOptions;

/** The buffers that keep what was said to and by a server. */
@Feature("eglot")
final class ServerLogs {
    /** How `eglot-events-buffer' is kept: a plist of :size, in characters (0 for no log, nil for no limit), and :format, `full' or `short'. */
    @Defvar("(:size 2000000 :format full)")
    static final String CONFIG = "eglot-events-buffer-config";

    /** A number here takes the place of the :size in `eglot-events-buffer-config'. */
    @Defvar
    static final String SIZE = "eglot-events-buffer-size";

    private static final long ERRORS_KEPT = 1_000_000;

    private final Lisp lisp;
    private final Buffers buffers;

    ServerLogs(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    void event(LspServer server, String direction, String text) {
        KeywordOptions config = new KeywordOptions(lisp.value(CONFIG));
        Object size = lisp.isTrue(SIZE) ? lisp.value(SIZE) : config.get(":size");
        long most = size instanceof Long given ? given : Long.MAX_VALUE;
        if (most > 0)
            append(
                    of(server, "events"),
                    direction + " " + (isSymbol(config.get(":format"), "short") ? ServerCalls.brief(text) : text)
                            + "\n",
                    most);
    }

    void printed(LspServer server, String text) {
        append(of(server, "stderr"), text, ERRORS_KEPT);
    }

    private static String name(LspServer server, String kind) {
        return "*EGLOT (" + server.project() + "/" + server.name + ") " + kind + "*";
    }

    Buffer of(LspServer server, String kind) {
        Buffer log = buffers.find(name(server, kind));
        if (log != null) return log;
        log = buffers.getOrCreate(name(server, kind));
        try (Restore current = buffers.select(log)) {
            specialMode(lisp);
            bufferDisableUndo(lisp);
        }
        return log;
    }

    private void append(Buffer log, String text, long most) {
        try (Restore current = buffers.select(log);
                Restore active = lisp.bind(EditPath.DEACTIVATE_MARK, NIL);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            log.widen();
            long point = log.point();
            boolean follows = point == log.end();
            log.setPoint(log.end());
            log.insert(text);
            if (!follows) log.setPoint(point);
            if (log.size() > most) log.delete(1, log.end() - most);
        }
    }

    void discard(LspServer server) {
        for (String kind : List.of("events", "stderr")) {
            Buffer log = buffers.find(name(server, kind));
            if (log != null) killBuffer(lisp, log);
        }
    }
}
