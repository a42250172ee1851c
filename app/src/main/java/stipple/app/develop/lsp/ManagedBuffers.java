package stipple.app.develop.lsp;

import static stipple.app.kit.flymake.Checking_Calls.flymakeMode;
import static stipple.app.kit.flymake.Checking_Calls.flymakeStart;
import static stipple.app.kit.project.Projects_Calls.projectCurrent;
import static stipple.core.buffer.primitives.BufferVariables_Calls.localVariableP;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.runtime.LocalVariables_Calls.killLocalVariable;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.addToList;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.mode.ElDocModes_Calls.eldocMode;

import java.util.List;
import java.util.Objects;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.project.Projects;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Puts buffers under their project's server, keeps it told of their text, and lets them go again. */
@Feature("eglot")
final class ManagedBuffers {
    /** Non-nil in a buffer that a language server looks after. */
    @Defvar(local = true)
    static final String MANAGED = "eglot--managed-mode";

    /** The keys of buffers that a language server looks after. */
    @Defmap(keys = "<remap> <display-local-help> = eldoc-doc-buffer", menu = """
            ("Eglot" ["Go to Definition" xref-find-definitions] ["Find References" xref-find-references]
             ["Go to Declaration" eglot-find-declaration] ["Go to Implementation" eglot-find-implementation]
             ["Go to Type" eglot-find-typeDefinition] ["Find Symbol..." xref-find-apropos] "--"
             ["Rename..." eglot-rename] ["Format" eglot-format] ["Code Actions..." eglot-code-actions]
             ["Quick Fix" eglot-code-action-quickfix] ["Organize Imports" eglot-code-action-organize-imports] "--"
             ["List Problems" flymake-show-buffer-diagnostics]
             ["Inlay Hints" eglot-inlay-hints-mode :style toggle :selected eglot-inlay-hints-mode] "--"
             ["Show the Log" eglot-events-buffer] ["Restart the Server" eglot-reconnect] ["Stop the Server" eglot-shutdown])""")
    static final String MAP = "eglot-mode-map";

    /** Functions run in a buffer when a language server begins or ceases to look after it; see `eglot-managed-p'. */
    @Defvar
    static final String HOOK = "eglot-managed-mode-hook";

    /** Symbols or regexps, such as `flymake', `eldoc', `xref' or `imenu'. Eglot leaves alone the variables whose names they match. */
    @Defvar
    static final String STAY_OUT = "eglot-stay-out-of";

    /** For how many seconds typing must pause before the server is told of changes. */
    @Defvar("0.5")
    static final String IDLE_TIME = "eglot-send-changes-idle-time";

    /** Non-nil stops a server when the last of its buffers is killed. */
    @Defvar
    static final String AUTOSHUTDOWN = "eglot-autoshutdown";

    /** Non-nil lets a server also look after files outside its project in which it has found definitions. */
    @Defvar
    static final String EXTEND = "eglot-extend-to-xref";

    /** What the mode line calls Eglot. */
    @Defvar("\"eglot\"")
    static final String LIGHTER = "eglot-menu-string";

    /** The face of Eglot's part of the mode line. */
    @Defface("((t :weight bold))")
    static final String FACE = "eglot-mode-line";

    private static final String[][] HOOKS = {
        {"after-change-functions", "eglot--schedule"},
        {"post-command-hook", "eglot--schedule"},
        {"post-self-insert-hook", "eglot--format-as-typed"},
        {"after-save-hook", "eglot--saved"},
        {"kill-buffer-hook", "eglot--killed"},
        {"change-major-mode-hook", "eglot--release"},
        {"after-set-visited-file-name-hook", "eglot--renamed"},
        {"xref-backend-functions", "eglot-xref-backend"},
        {"completion-at-point-functions", "eglot-completion-at-point"},
        {"eldoc-documentation-functions", "eglot-hover-eldoc-function"},
        {"eldoc-documentation-functions", "eglot-signature-eldoc-function"}
    };

    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;
    private final Projects projects;
    private final FileNames names;
    private final LspServers servers;
    private final ServerPrograms programs;
    private final ServerCalls calls;
    private final Lazy<InlayHints> hints;
    private final Lazy<ServerDiagnostics> diagnostics;

    ManagedBuffers(
            Lisp lisp,
            Buffers buffers,
            Search search,
            Projects projects,
            FileNames names,
            LspServers servers,
            ServerPrograms programs,
            ServerCalls calls,
            Lazy<InlayHints> hints,
            Lazy<ServerDiagnostics> diagnostics) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
        this.projects = projects;
        this.names = names;
        this.servers = servers;
        this.programs = programs;
        this.calls = calls;
        this.hints = hints;
        this.diagnostics = diagnostics;
    }

    @Nullable
    ServedBuffer find() {
        for (LspServer server : servers.all())
            for (ServedBuffer document : server.documents.values())
                if (document.buffer == buffers.current()) return document;
        return null;
    }

    ServedBuffer current() {
        ServedBuffer document = find();
        if (document != null) return document;
        LspServer server = server();
        throw LispError.userError(
                server != null && server.state == LspServer.State.STARTING
                        ? server.name + " is still starting"
                        : "No language server looks after this buffer; M-x eglot starts one");
    }

    /** The current buffer's project. A file that is in none has its directory for one. */
    Object project() {
        Object project = projectCurrent(lisp);
        return project != NIL ? project : cons(lisp.intern("transient"), LispString.of(names.expand("./")));
    }

    /** Return the language server for the current buffer's project and major mode, or nil. */
    @Defun("eglot-current-server")
    @Nullable
    LspServer currentServer() {
        return server();
    }

    @Nullable
    LspServer server() {
        ServedBuffer document = find();
        if (document != null) return document.server;
        List<LspServer> fitting = servers.all().stream()
                .filter(server -> language(server) != null && names.expand("./").startsWith(server.machine))
                .toList();
        if (fitting.isEmpty()) return null;
        String root = projects.rootOf(project());
        for (LspServer server : fitting) if (server.recipe.root().equals(root)) return server;
        String file = String.valueOf(lisp.value(Buffers.FILE_NAME));
        return fitting.stream()
                .filter(server -> lisp.isTrue(EXTEND) && server.pointedTo.contains(file))
                .findFirst()
                .orElse(null);
    }

    private @Nullable String language(LspServer server) {
        return programs.lineage().stream()
                .map(server.recipe.languages()::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Return t if a language server looks after the current buffer. */
    @Defun
    boolean eglotManagedP() {
        return find() != null;
    }

    void adoptAll() {
        addHook(lisp, lisp.intern("after-change-major-mode-hook"), lisp.intern("eglot--adopt"));
        addToList(lisp, lisp.intern("minor-mode-map-alist"), cons(lisp.intern(MANAGED), lisp.value(MAP)));
        addToList(lisp, lisp.intern("minor-mode-alist"), lisp.read("(" + MANAGED + " (:eval (eglot--mode-line)))"));
        for (Buffer buffer : List.copyOf(buffers.all()))
            if (buffer.isLive())
                try (Restore current = buffers.select(buffer)) {
                    adopt();
                }
    }

    /** Put the current buffer under its project's server, if one is running. */
    @Defun("eglot--adopt")
    void adopt() {
        if (!(lisp.value(Buffers.FILE_NAME) instanceof LispString file) || find() != null) return;
        LspServer server = server();
        if (server == null || server.state != LspServer.State.READY) return;
        ServedBuffer document =
                new ServedBuffer(server, buffers.current(), fileLocalName(lisp, fileTruename(lisp, file.toString())));
        if (server.documents.containsKey(document.path)) return;
        document.open(Objects.requireNonNull(language(server)));
        set(document, MANAGED, T);
        for (String[] hook : HOOKS) {
            if (staysOutOf(hook[0])) continue;
            addHook(lisp, lisp.intern(hook[0]), lisp.intern(hook[1]), NIL, true);
            document.endings.add(() -> removeHook(lisp, lisp.intern(hook[0]), lisp.intern(hook[1]), true));
        }
        if (calls.can("documentSymbol", server.abilities.getDocumentSymbolProvider()))
            set(document, "imenu-create-index-function", lisp.intern("eglot-imenu"));
        if (set(document, "eldoc-documentation-strategy", lisp.intern("eldoc-documentation-compose")))
            eldocMode(lisp, 1L);
        boolean wasChecked = lisp.isTrue("flymake-mode");
        if (set(document, "flymake-diagnostic-functions", list(lisp.intern("eglot-flymake-backend")))) {
            flymakeMode(lisp, -1L);
            flymakeMode(lisp, 1L);
            flymakeStart(lisp);
            document.endings.add(() -> {
                flymakeMode(lisp, -1L);
                if (wasChecked) flymakeMode(lisp, 1L);
            });
        }
        if (calls.can("inlayHint", server.abilities.getInlayHintProvider()))
            InlayHints_Calls.eglotInlayHintsMode(lisp, 1L);
        document.endings.add(() -> InlayHints_Calls.eglotInlayHintsMode(lisp, -1L));
        lisp.runHook(HOOK);
    }

    private boolean staysOutOf(String variable) {
        return toList(lisp.value(STAY_OUT)).stream()
                .anyMatch(each ->
                        search.matches(each instanceof Symbol name ? name.name() : toText(each), variable, false));
    }

    /** Sets a variable for as long as the buffer is managed, and says whether that was allowed. */
    private boolean set(ServedBuffer document, String variable, Object value) {
        if (!variable.equals(MANAGED) && staysOutOf(variable)) return false;
        Object before = lisp.value(variable);
        document.endings.add(
                localVariableP(lisp, lisp.intern(variable))
                        ? () -> lisp.setLocal(variable, before)
                        : () -> killLocalVariable(lisp, lisp.intern(variable)));
        lisp.setLocal(variable, value);
        return true;
    }

    void releaseAll(LspServer server) {
        List.copyOf(server.documents.values()).forEach(this::release);
        diagnostics.get().forget(server);
    }

    private void release(ServedBuffer document) {
        document.close();
        if (document.timer != NIL) cancelTimer(lisp, document.timer);
        if (!document.buffer.isLive()) return;
        try (Restore current = buffers.select(document.buffer)) {
            document.endings.forEach(Runnable::run);
            document.highlights.forEach(Overlay::delete);
            lisp.runHook(HOOK);
        }
    }

    /** Take the current buffer from its server. */
    @Defun("eglot--release")
    void releaseCurrent() {
        ServedBuffer document = find();
        if (document != null) release(document);
    }

    /** Take the current buffer from its server, which `eglot-autoshutdown' may then stop. */
    @Defun("eglot--killed")
    void killed() {
        ServedBuffer document = find();
        if (document == null) return;
        release(document);
        if (lisp.isTrue(AUTOSHUTDOWN) && document.server.documents.isEmpty())
            ServerCommands_Calls.eglotShutdown(lisp, document.server);
    }

    /** Tell the server that the current buffer now visits another file. */
    @Defun("eglot--renamed")
    void renamed() {
        releaseCurrent();
        adopt();
    }

    /** Tell the server that the current buffer has been saved. */
    @Defun("eglot--saved")
    void saved() {
        ServedBuffer document = find();
        if (document == null) return;
        document.flush();
        var sync = document.server.abilities.getTextDocumentSync();
        var save = sync != null && sync.isRight() ? sync.getRight().getSave() : null;
        boolean withText =
                save != null && save.isRight() && Objects.equals(save.getRight().getIncludeText(), true);
        document.server
                .texts()
                .didSave(
                        withText
                                ? new DidSaveTextDocumentParams(
                                        document.id(), document.buffer.rope().toString())
                                : new DidSaveTextDocumentParams(document.id()));
    }

    /** Have the server told of changes, and asked for hints, when typing pauses. */
    @Defun("eglot--schedule")
    void schedule(Object... unusedChange) {
        ServedBuffer document = find();
        if (document == null) return;
        if (document.timer != NIL) cancelTimer(lisp, document.timer);
        document.timer = runAtTime(lisp, lisp.value(IDLE_TIME), NIL, JavaFunction.running("eglot-changes", () -> {
            document.flush();
            hints.get().update(document);
        }));
    }

    /** Return what the mode line says of the current buffer's server. */
    @Defun("eglot--mode-line")
    Object modeLine() {
        ServedBuffer document = find();
        if (document == null) return NIL;
        LspServer server = document.server;
        StringBuilder text =
                new StringBuilder(lisp.textValue(LIGHTER)).append(':').append(server.project());
        if (server.trouble != null) text.append('/').append(server.trouble);
        if (lisp.value(ServerMessages.PROGRESS) == T)
            server.progress.values().stream()
                    .limit(1)
                    .forEach(work -> text.append('/').append(work));
        return list(" ", propertize(lisp, text.toString().replace("%", "%%"), lisp.intern("face"), lisp.intern(FACE)));
    }
}
