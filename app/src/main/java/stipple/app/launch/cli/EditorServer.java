package stipple.app.launch.cli;

import static stipple.app.launch.daemon.Clients_Calls.daemonp;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import stipple.app.launch.daemon.Daemon;
import stipple.app.launch.daemon.SocketDirectory;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Lets an editor that runs on a terminal take files from `stipple --attach'. */
@Feature("server")
@Provides
final class EditorServer {
    private final Lisp lisp;
    private @Nullable Daemon daemon;
    private @Nullable Closeable serving;

    EditorServer(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Let `stipple --attach FILE' show files in this editor, and wait until C-x # is typed. With the prefix argument STOP, end that; if clients still wait, it asks first, unless NO-QUESTION. */
    @Command("P")
    void serverStart(@Opt boolean stop, boolean noQuestion) {
        if (daemonp(lisp)) return;
        if (stop
                && !noQuestion
                && daemon != null
                && daemon.hasClients()
                && !yesOrNoP(lisp, "Clients still wait for their buffers; let them go? ")) return;
        try {
            if (serving != null && stop) {
                serving.close();
                serving = null;
            }
            if (serving == null && !stop) {
                daemon = new Daemon(lisp, SocketDirectory.open(lisp.host().environment()));
                serving = daemon.serveBesideTerminal(new DaemonRun(lisp));
                addHook(
                        lisp,
                        lisp.intern("kill-emacs-hook"),
                        JavaFunction.running("server-stop", () -> serverStart(true, true)));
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
        EditorServer_Calls.serverStart(lisp, !on);
    }

    /** Return t if this editor takes files from `stipple --attach'. Its NAME is always "server". */
    @Defun
    boolean serverRunningP(@Opt @Nullable String name) {
        if (name != null && !name.equals("server")) return false;
        return serving != null || daemonp(lisp);
    }
}
