package stipple.app.develop.lsp;

import static stipple.app.kit.shell.ShellCommands_Calls.readShellCommand;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.lisp.builtin.WordQuoting_Calls.splitStringShellCommand;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.mode.BasicModes_Calls.specialMode;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import com.google.gson.GsonBuilder;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stipple.app.kit.project.Projects;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** The commands that start, stop and look into language servers. */
@Feature("eglot")
@Provides
final class ServerCommands {
    /** The commands that have been typed for starting language servers. */
    @Defvar
    static final String HISTORY = "eglot-command-history";

    private static final double SECONDS_TO_END = 1.5;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Projects projects;
    private final LspServers servers;
    private final ServerPrograms programs;
    private final ManagedBuffers managed;
    private final ServerLogs logs;
    private final ServerSettings settings;

    ServerCommands(
            Lisp lisp,
            Buffers buffers,
            Projects projects,
            LspServers servers,
            ServerPrograms programs,
            ManagedBuffers managed,
            ServerLogs logs,
            ServerSettings settings) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.projects = projects;
        this.servers = servers;
        this.programs = programs;
        this.managed = managed;
        this.logs = logs;
        this.settings = settings;
    }

    /**
     * Start a language server for this file's project, in place of any that is running. `eglot-server-programs' says
     * which; with a prefix argument, or if it has none, ask for the command. From Lisp, the server is for the major
     * MODES in PROJECT, CLASS is nil or `eglot-lsp-server', CONTACT is as in that variable, and LANGUAGES are the
     * protocol's names for the modes. Return the server.
     */
    @Command(reader = "readServer")
    LspServer eglot(
            Object modes,
            Object project,
            Object kind,
            Object contact,
            Object languages,
            @Opt Object unusedInteractive) {
        if (kind != NIL && !isSymbol(kind, "eglot-lsp-server"))
            throw LispError.userError("Servers have no class but eglot-lsp-server");
        Map<Symbol, String> served = programs.languages(modes);
        Iterator<Object> named = toList(ServerPrograms.asList(languages)).iterator();
        served.replaceAll((mode, usual) -> named.hasNext() ? toText(named.next()) : usual);
        ServerRecipe recipe =
                new ServerRecipe(projects.rootOf(project), served, programs.resolve(contact, false, project));
        for (LspServer old : servers.all())
            if (old.recipe.root().equals(recipe.root())
                    && !Collections.disjoint(old.recipe.languages().keySet(), served.keySet()))
                servers.shutDown(old, SECONDS_TO_END);
        return start(recipe);
    }

    private LspServer start(ServerRecipe recipe) {
        LspServer server = servers.start(recipe);
        try (Restore current = buffers.select(buffers.current())) {
            servers.awaitStart(server);
        }
        return server;
    }

    List<Object> readServer() {
        if (!lisp.isTrue(Buffers.FILE_NAME))
            throw LispError.userError("A language server needs a buffer that visits a file");
        Object entry = programs.entry();
        Object project = managed.project();
        Object contact = entry != NIL && !lisp.isTrue("current-prefix-arg")
                ? programs.resolve(cdr(entry), true, project)
                : readContact();
        return List.of(entry == NIL ? lisp.value("major-mode") : car(entry), project, NIL, contact, NIL, T);
    }

    private Object readContact() {
        String typed = toText(readShellCommand(
                        lisp,
                        "Language server for " + lisp.value("major-mode") + " (command, or host:port): ",
                        NIL,
                        lisp.intern(HISTORY)))
                .strip();
        Matcher address = Pattern.compile("([^\\s/]+):(\\d{1,5})").matcher(typed);
        return address.matches()
                ? list(address.group(1), Long.valueOf(address.group(2)))
                : toLisp(splitStringShellCommand(lisp, typed));
    }

    /** Start a language server for the current buffer, unless one is running, without waiting for it. This is for a major mode's hook. */
    @Defun
    void eglotEnsure() {
        Buffer buffer = buffers.current();
        if (!buffer.isTrue(Buffers.FILE_NAME)) return;
        // By then the file's local variables are set.
        runAtTime(lisp, 0L, NIL, JavaFunction.running("eglot-ensure", () -> {
            if (!buffer.isLive()) return;
            try (Restore current = buffers.select(buffer)) {
                ensure();
            } catch (LispError failure) {
                lisp.message(failure.message(lisp));
            }
        }));
    }

    private void ensure() {
        if (managed.server() != null) {
            managed.adopt();
            return;
        }
        Object entry = programs.entry();
        if (entry == NIL)
            throw LispError.userError(ServerPrograms.PROGRAMS + " has no server for " + lisp.value("major-mode"));
        Object project = managed.project();
        servers.start(new ServerRecipe(
                projects.rootOf(project),
                programs.languages(car(entry)),
                programs.resolve(cdr(entry), false, project)));
    }

    /** The server given, or else that of the current buffer, or else one that the user chooses. */
    private LspServer chosen(Object given) {
        if (given != NIL) return as(LspServer.class, "eglot-lsp-server-p", given);
        LspServer own = managed.server();
        if (own != null) return own;
        List<LspServer> all = servers.all();
        if (all.isEmpty()) throw LispError.userError("No language server is running");
        if (all.size() == 1) return all.get(0);
        List<String> names = all.stream()
                .map(server -> server.name + " in " + server.recipe.root())
                .toList();
        return all.get(Math.max(
                0, names.indexOf(toText(completingRead(lisp, "Server: ", names, NIL, T, NIL, NIL, names.get(0))))));
    }

    /** As {@link #chosen}, but the server that ended last will do. */
    private LspServer chosenOrEnded(Object given) {
        LspServer latest = servers.latest();
        return given == NIL && managed.server() == null && latest != null && latest.state == LspServer.State.ENDED
                ? latest
                : chosen(given);
    }

    /** Stop SERVER, by force if it does not answer in TIMEOUT seconds. Its logs are killed, unless PRESERVE-BUFFERS, a prefix argument. */
    @Command("i\ni\ni\nP")
    void eglotShutdown(@Opt Object server, Object unusedInteractive, Object timeout, boolean preserveBuffers) {
        LspServer ending = chosen(server);
        servers.shutDown(ending, timeout == NIL ? SECONDS_TO_END : toDouble(timeout));
        if (!preserveBuffers) logs.discard(ending);
        lisp.message(ending.name + " has been stopped");
    }

    /** Stop all language servers. Their logs are killed, unless PRESERVE-BUFFERS, a prefix argument. */
    @Command("P")
    void eglotShutdownAll(@Opt boolean preserveBuffers) {
        for (LspServer server : servers.all())
            ServerCommands_Calls.eglotShutdown(lisp, server, NIL, NIL, preserveBuffers);
    }

    /** Stop SERVER and start it again. */
    @Command
    void eglotReconnect(@Opt Object server, Object unusedInteractive) {
        LspServer old = chosenOrEnded(server);
        servers.shutDown(old, SECONDS_TO_END);
        start(old.recipe);
    }

    /** Show the messages to and from SERVER. */
    @Command
    void eglotEventsBuffer(@Opt Object server) {
        displayBuffer(lisp, logs.of(chosenOrEnded(server), "events"));
    }

    /** Show what SERVER has printed as errors. */
    @Command
    void eglotStderrBuffer(@Opt Object server) {
        displayBuffer(lisp, logs.of(chosenOrEnded(server), "stderr"));
    }

    /** Wait for none of the answers that SERVER still owes. */
    @Command
    void eglotForgetPendingContinuations(@Opt Object server) {
        chosen(server).link.failAwaited("was not waited for");
    }

    /** Take from the mode line the mark that SERVER has sent nonsense. */
    @Command
    void eglotClearStatus(@Opt Object server) {
        chosen(server).trouble = null;
    }

    /** Send SERVER the present `eglot-workspace-configuration'. */
    @Command(name = "eglot-signal-didChangeConfiguration")
    void signalConfiguration(@Opt Object server) {
        settings.send(chosen(server));
    }

    /** Show `eglot-workspace-configuration' as SERVER gets it. */
    @Command
    void eglotShowWorkspaceConfiguration(@Opt Object server) {
        show(
                "*EGLOT workspace configuration*",
                new GsonBuilder()
                        .setPrettyPrinting()
                        .serializeNulls()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(settings.of(chosen(server))));
    }

    /** List the language servers that are running. */
    @Command
    void eglotListConnections() {
        if (servers.all().isEmpty()) throw LispError.userError("No language server is running");
        show(
                "*EGLOT connections*",
                servers.all().stream()
                        .map(server -> "%-20s %-9s %3d buffers  %s"
                                .formatted(
                                        server.name,
                                        server.state.name().toLowerCase(Locale.ROOT),
                                        server.documents.size(),
                                        server.recipe.root()))
                        .collect(Collectors.joining("\n")));
    }

    private void show(String name, String text) {
        Buffer shown = buffers.getOrCreate(name);
        try (Restore current = buffers.select(shown);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            specialMode(lisp);
            eraseBuffer(lisp);
            shown.insert(text + "\n");
            shown.setPoint(1);
        }
        displayBuffer(lisp, shown);
    }
}
