package stipple.app.develop.lsp;

import static stipple.app.kit.flymake.DiagnosticFunctions_Calls.flymakeDiagnosticBeg;
import static stipple.app.kit.flymake.DiagnosticFunctions_Calls.flymakeDiagnosticEnd;
import static stipple.app.kit.flymake.DiagnosticFunctions_Calls.flymakeDiagnostics;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentOnTypeFormattingOptions;
import org.eclipse.lsp4j.DocumentOnTypeFormattingParams;
import org.eclipse.lsp4j.DocumentRangeFormattingParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** The commands that have a server change the text: renaming, formatting and code actions. */
@Feature("eglot")
final class Refactorings {
    private final Lisp lisp;
    private final Buffers buffers;
    private final ManagedBuffers managed;
    private final ServerCalls calls;
    private final WorkspaceEdits edits;
    private final ServerPlaces places;

    Refactorings(
            Lisp lisp,
            Buffers buffers,
            ManagedBuffers managed,
            ServerCalls calls,
            WorkspaceEdits edits,
            ServerPlaces places) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.managed = managed;
        this.calls = calls;
        this.edits = edits;
        this.places = places;
    }

    /** Rename what is at point to NAME, throughout the project. The files are not saved. */
    @Command(reader = "readName")
    void eglotRename(String name) {
        ServedBuffer document = managed.current();
        LspServer server = document.server;
        calls.require(server, "rename", server.abilities.getRenameProvider());
        Map<ServedBuffer, Integer> versions = WorkspaceEdits.versions(server);
        WorkspaceEdit edit = calls.await(
                server, () -> server.texts().rename(new RenameParams(document.id(), document.point(), name)));
        int count = edit == null ? 0 : edits.apply(server, edit, versions);
        if (count == 0) throw LispError.userError(server.name + " found nothing to rename here");
        lisp.message("Renamed to " + name + " in " + count + (count == 1 ? " file" : " files"));
    }

    List<Object> readName() {
        managed.current();
        String old = places.name();
        return List.of(readString(lisp, "Rename " + old + " to: ", NIL, NIL, old));
    }

    /** Have the server lay out the text from START to END: the region if it is active, or else the whole buffer. */
    @Command(reader = "readRegion")
    void eglotFormat(@Nullable Long start, @Nullable Long end) {
        ServedBuffer document = managed.current();
        LspServer server = document.server;
        Supplier<CompletableFuture<List<? extends TextEdit>>> request;
        if (start == null || end == null) {
            calls.require(server, "documentFormatting", server.abilities.getDocumentFormattingProvider());
            request = () -> server.texts().formatting(new DocumentFormattingParams(document.id(), style()));
        } else {
            calls.require(server, "documentRangeFormatting", server.abilities.getDocumentRangeFormattingProvider());
            request = () -> server.texts()
                    .rangeFormatting(
                            new DocumentRangeFormattingParams(document.id(), style(), document.range(start, end)));
        }
        document.flush();
        int version = document.version();
        List<? extends TextEdit> changes = calls.await(server, request);
        if (!document.isAt(version)) throw WorkspaceEdits.changed(document.buffer);
        if (changes != null) edits.apply(document, changes);
    }

    List<Object> readRegion() {
        return useRegionP(lisp) ? List.of(regionBeginning(lisp), regionEnd(lisp)) : List.of();
    }

    /** Have the server lay out the whole buffer. */
    @Command
    void eglotFormatBuffer() {
        Refactorings_Calls.eglotFormat(lisp);
    }

    private FormattingOptions style() {
        FormattingOptions options = new FormattingOptions(lisp.intValue("tab-width"), !lisp.isTrue("indent-tabs-mode"));
        options.setInsertFinalNewline(lisp.isTrue("require-final-newline"));
        return options;
    }

    /** If the server lays out code after the character just typed, let it, unless more is typed before it answers. */
    @Defun("eglot--format-as-typed")
    void formatAsTyped() {
        ServedBuffer document = managed.find();
        if (document == null
                || !(lisp.value("last-command-event") instanceof Long key)
                || !Character.isValidCodePoint(key.intValue())) return;
        DocumentOnTypeFormattingOptions offer = document.server.abilities.getDocumentOnTypeFormattingProvider();
        String typed = Character.toString(key == '\r' ? '\n' : key.intValue());
        if (!calls.can("documentOnTypeFormatting", offer)
                || !(typed.equals(offer.getFirstTriggerCharacter())
                        || ServerCalls.orNone(offer.getMoreTriggerCharacter()).contains(typed))) return;
        var unused = calls.later(
                document,
                () -> document.server
                        .texts()
                        .onTypeFormatting(
                                new DocumentOnTypeFormattingParams(document.id(), style(), document.point(), typed)),
                changes -> {
                    if (changes != null) applyAroundPoint(document, changes);
                });
    }

    /** Point stays after the indentation that is put in before it. */
    private void applyAroundPoint(ServedBuffer document, List<? extends TextEdit> changes) {
        long point = document.buffer.point();
        for (WorkspaceEdits.Replacement step :
                WorkspaceEdits.replacements(document.server, document.buffer.rope(), changes))
            if (step.from() <= point)
                point = Math.max(point, step.to()) + step.text().codePoints().count() - (step.to() - step.from());
        edits.apply(document, changes);
        document.buffer.setPoint(document.buffer.clamp(point));
    }

    /**
     * Offer what the server can do about the text from START to END: the region, or the problem or name at point. KIND,
     * such as "quickfix", limits the choice; a prefix argument asks for it. Unless INTERACTIVE, only return the titles.
     */
    @Command(reader = "readActions")
    List<String> eglotCodeActions(long start, @Nullable Long end, @Nullable String kind, boolean interactive) {
        ServedBuffer document = managed.current();
        LspServer server = document.server;
        calls.require(server, "codeAction", server.abilities.getCodeActionProvider());
        long last = end == null ? start : end;
        Map<ServedBuffer, Integer> versions = WorkspaceEdits.versions(server);
        CodeActionContext context = new CodeActionContext(document.diagnostics.stream()
                .filter(each -> document.position(each.getRange().getStart()) <= last
                        && document.position(each.getRange().getEnd()) >= start)
                .toList());
        if (kind != null) context.setOnly(List.of(kind));
        Map<String, CodeAction> actions = new LinkedHashMap<>();
        for (var offer : ServerCalls.orNone(calls.await(
                server,
                () -> server.texts()
                        .codeAction(new CodeActionParams(document.id(), document.range(start, last), context))))) {
            CodeAction action = offer.map(Refactorings::actionOf, own -> own);
            String title = action.getTitle();
            for (int n = 2; actions.containsKey(title); n++) title = action.getTitle() + " <" + n + ">";
            if (action.getDisabled() == null
                    && (kind == null
                            || action.getKind() == null
                            || action.getKind().startsWith(kind))) actions.put(title, action);
        }
        if (interactive) perform(server, choose(actions, kind), versions);
        return List.copyOf(actions.keySet());
    }

    private static CodeAction actionOf(org.eclipse.lsp4j.Command command) {
        CodeAction action = new CodeAction(command.getTitle());
        action.setCommand(command);
        return action;
    }

    private CodeAction choose(Map<String, CodeAction> actions, @Nullable String kind) {
        if (actions.isEmpty())
            throw LispError.userError("No " + (kind == null ? "" : kind + " ") + "code actions here");
        List<String> titles = List.copyOf(actions.keySet());
        String best = actions.entrySet().stream()
                .filter(each -> Objects.equals(each.getValue().getIsPreferred(), true))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(titles.get(0));
        CodeAction chosen = actions.get(
                kind != null && titles.size() == 1
                        ? best
                        : toText(completingRead(
                                lisp, "Code action (default " + best + "): ", titles, NIL, T, NIL, NIL, best)));
        if (chosen == null) throw LispError.userError("No such code action");
        return chosen;
    }

    private void perform(LspServer server, CodeAction offered, Map<ServedBuffer, Integer> versions) {
        CodeActionOptions options = server.abilities.getCodeActionProvider().getRight();
        boolean partial = offered.getEdit() == null
                && offered.getData() != null
                && options != null
                && Objects.equals(options.getResolveProvider(), true);
        CodeAction action = partial
                ? Objects.requireNonNullElse(
                        calls.await(server, () -> server.texts().resolveCodeAction(offered)), offered)
                : offered;
        if (action.getEdit() != null) edits.apply(server, action.getEdit(), versions);
        var command = action.getCommand();
        if (command == null) return;
        // The server may ask the user about its edits before it answers, so this has no time limit and is not waited
        // for.
        CompletableFuture<Object> done = calls.send(
                server,
                () -> server.workspace()
                        .executeCommand(new ExecuteCommandParams(
                                command.getCommand(), ServerCalls.orNone(command.getArguments()))));
        calls.whenDone(done, () -> {
            String failure = ServerCalls.failureOf(done);
            if (failure != null) lisp.message(server.name + " " + failure);
        });
    }

    List<Object> readActions() {
        List<Object> arguments = new ArrayList<>(readBounds());
        arguments.add(
                lisp.isTrue("current-prefix-arg")
                        ? completingRead(
                                lisp,
                                "Kind of action: ",
                                List.of(
                                        "quickfix",
                                        "refactor.extract",
                                        "refactor.inline",
                                        "refactor.rewrite",
                                        "source.organizeImports"))
                        : NIL);
        arguments.add(T);
        return arguments;
    }

    List<Object> readBounds() {
        managed.current();
        if (useRegionP(lisp)) return readRegion();
        long point = buffers.current().point();
        Object problem = car(toLisp(flymakeDiagnostics(lisp, point)));
        return problem == NIL
                ? List.of(point, point)
                : List.of(
                        flymakeDiagnosticBeg(lisp, (stipple.app.kit.flymake.Diagnostic) problem),
                        flymakeDiagnosticEnd(lisp, (stipple.app.kit.flymake.Diagnostic) problem));
    }

    /** Offer the code actions for the place that EVENT clicked. */
    @Command("e")
    void eglotCodeActionsAtMouse(Object event) {
        mouseSetPoint(lisp, event);
        callInteractively(lisp, lisp.intern("eglot-code-actions"));
    }

    private void act(long start, @Nullable Long end, String kind) {
        Refactorings_Calls.eglotCodeActions(lisp, start, end, kind, true);
    }

    /** Have the server mend the problem from START to END. */
    @Command(reader = "readBounds")
    void eglotCodeActionQuickfix(long start, @Nullable Long end) {
        act(start, end, "quickfix");
    }

    /** Have the server put the imports in order. START and END say where it is asked. */
    @Command(reader = "readBounds")
    void eglotCodeActionOrganizeImports(long start, @Nullable Long end) {
        act(start, end, "source.organizeImports");
    }

    /** Have the server make a function or variable of the code from START to END. */
    @Command(reader = "readBounds")
    void eglotCodeActionExtract(long start, @Nullable Long end) {
        act(start, end, "refactor.extract");
    }

    /** Have the server put its definition in place of the name from START to END. */
    @Command(reader = "readBounds")
    void eglotCodeActionInline(long start, @Nullable Long end) {
        act(start, end, "refactor.inline");
    }

    /** Have the server write the code from START to END in another way. */
    @Command(reader = "readBounds")
    void eglotCodeActionRewrite(long start, @Nullable Long end) {
        act(start, end, "refactor.rewrite");
    }
}
