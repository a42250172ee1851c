package stipple.app.cli;

import static stipple.core.lisp.Values.NIL;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import stipple.app.daemon.Daemon;
import stipple.app.daemon.SocketDirectory;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.JavaFunction;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;

/** Lets an editor that runs on a terminal take files from `stipple --attach'. */
final class EditorServer {
    private final Lisp lisp;
    private @Nullable Closeable serving;

    EditorServer(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Let `stipple --attach FILE' show files in this editor, and wait until C-x # is typed. With the prefix argument STOP, end that. */
    @Command("P")
    void serverStart(@Opt boolean stop, Object unusedNoQuestion) {
        if (lisp.call("daemonp") != NIL) return;
        try {
            if (serving != null && stop) {
                serving.close();
                serving = null;
            }
            if (serving == null && !stop) {
                serving = new Daemon(lisp, SocketDirectory.open(lisp.host().environment()))
                        .serveBesideTerminal(new DaemonRun(lisp));
                lisp.call(
                        "add-hook",
                        lisp.intern("kill-emacs-hook"),
                        JavaFunction.running("server-stop", () -> serverStart(true, NIL)));
            }
        } catch (IOException failure) {
            throw LispError.error("The server cannot " + (stop ? "stop: " : "start: ") + failure.getMessage());
        } finally {
            lisp.set("server-mode", serving != null);
        }
    }

    /** Toggle taking files from `stipple --attach'. See `server-start'. */
    @MinorMode(global = true)
    void serverMode(boolean on) {
        serverStart(!on, NIL);
    }

    /** Return t if this editor takes files from `stipple --attach'. */
    @Defun
    boolean serverRunningP(@Opt Object unusedName) {
        return serving != null || lisp.call("daemonp") != NIL;
    }
}
