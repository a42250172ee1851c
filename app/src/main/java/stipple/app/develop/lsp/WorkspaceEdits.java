package stipple.app.develop.lsp;

import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.primitives.RegionChanges_Calls.replaceBufferContents;
import static stipple.core.edit.undo.ChangeGroups_Calls.acceptChangeGroup;
import static stipple.core.edit.undo.ChangeGroups_Calls.activateChangeGroup;
import static stipple.core.edit.undo.ChangeGroups_Calls.cancelChangeGroup;
import static stipple.core.edit.undo.ChangeGroups_Calls.prepareChangeGroup;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.diff.Hunk;
import stipple.app.kit.diff.Patches;
import stipple.app.kit.diff.TextLines;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;

/** Makes the changes that a server proposes: all of them, or none. */
@Feature("eglot")
final class WorkspaceEdits {
    /**
     * Whether to ask before a server's changes are made. nil never asks; `summary' names the files and asks; `diff' shows
     * the changes and asks; `maybe-summary' and `maybe-diff' do so only if some file is not being visited. It may also be
     * an alist of those by command, where t stands for any other.
     */
    @Defvar("((eglot-rename) (t . maybe-summary))")
    static final String CONFIRM = "eglot-confirm-server-edits";

    /** The older name of `eglot-confirm-server-edits', which counts unless it is `default'. */
    @Defvar("default")
    static final String OLD_CONFIRM = "eglot-confirm-server-initiated-edits";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystems files;
    private final Lazy<Patches> patches;

    /** One change, in the positions that hold when its turn comes. */
    record Replacement(long from, long to, String text) {}

    /** What is to happen to one buffer. */
    private static final class Plan {
        final Rope before;
        final List<Replacement> steps = new ArrayList<>();
        Rope after;

        Plan(Rope text) {
            before = after = text;
        }
    }

    WorkspaceEdits(Lisp lisp, Buffers buffers, FileSystems files, Lazy<Patches> patches) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.patches = patches;
    }

    /** The version of each document, to be taken when a request is sent. */
    static Map<ServedBuffer, Integer> versions(LspServer server) {
        Map<ServedBuffer, Integer> versions = new HashMap<>();
        for (ServedBuffer document : server.documents.values()) {
            document.flush();
            versions.put(document, document.version());
        }
        return versions;
    }

    /** Returns how many files were changed. They are visited, and not saved. */
    int apply(LspServer server, WorkspaceEdit edit, @Nullable Map<ServedBuffer, Integer> versions) {
        Set<Buffer> visited = Set.copyOf(buffers.all());
        Map<Buffer, Plan> plans = new LinkedHashMap<>();
        for (TextDocumentEdit change : changesIn(server, edit)) {
            Buffer buffer = bufferFor(server, change.getTextDocument(), versions);
            extend(server, plans.computeIfAbsent(buffer, unused -> new Plan(buffer.rope())), change.getEdits());
        }
        confirm(server, plans, visited.containsAll(plans.keySet()));
        carryOut(plans);
        return plans.size();
    }

    void apply(ServedBuffer document, List<? extends TextEdit> edits) {
        Plan plan = new Plan(document.buffer.rope());
        extend(document.server, plan, edits);
        carryOut(Map.of(document.buffer, plan));
    }

    private static List<TextDocumentEdit> changesIn(LspServer server, WorkspaceEdit edit) {
        List<TextDocumentEdit> changes = new ArrayList<>();
        for (var change : ServerCalls.orNone(edit.getDocumentChanges())) {
            if (change.isRight()) throw refusal(server.name + " wants to create, rename or delete a file");
            changes.add(change.getLeft());
        }
        if (changes.isEmpty() && edit.getChanges() != null)
            edit.getChanges()
                    .forEach((uri, edits) -> changes.add(new TextDocumentEdit(
                            new VersionedTextDocumentIdentifier(uri, null), ServerCalls.orNone(edits))));
        return changes;
    }

    private Buffer bufferFor(
            LspServer server, VersionedTextDocumentIdentifier id, @Nullable Map<ServedBuffer, Integer> versions) {
        ServedBuffer document = server.documentOf(id.getUri());
        if (document != null) {
            int seen = versions == null ? document.version() : versions.getOrDefault(document, 0);
            if (!document.isAt(seen) || (id.getVersion() != null && id.getVersion() != seen))
                throw changed(document.buffer);
            return document.buffer;
        }
        String file = server.fileOf(id.getUri());
        if (file == null || !files.isRegular(file))
            throw refusal(server.name + " wants to change " + id.getUri() + ", which is no file");
        Buffer buffer = buffers.resolve(findFileNoselect(lisp, file));
        if (buffer.isModified()) throw refusal(server.name + " has not seen the unsaved text of " + buffer.name());
        return buffer;
    }

    private static void extend(LspServer server, Plan plan, List<? extends TextEdit> edits) {
        for (Replacement step : replacements(server, plan.after, edits)) {
            plan.steps.add(step);
            plan.after = plan.after.replace(step.from() - 1, step.to() - 1, Rope.of(step.text()));
        }
    }

    /** The edits from the last to the first, so that none moves the next. */
    static List<Replacement> replacements(LspServer server, Rope text, List<? extends TextEdit> edits) {
        List<Replacement> steps = new ArrayList<>();
        for (TextEdit edit : edits) {
            if (edit == null
                    || edit.getNewText() == null
                    || edit.getRange() == null
                    || !isSound(edit.getRange().getStart())
                    || !isSound(edit.getRange().getEnd())
                    || edit.getRange().getStart().getLine() > text.newlineCount() + 1)
                throw refusal(server.name + " sent an edit that is not in the text");
            steps.add(new Replacement(
                    server.counting.in(text, edit.getRange().getStart()),
                    server.counting.in(text, edit.getRange().getEnd()),
                    edit.getNewText().replace("\r\n", "\n")));
        }
        steps.sort(Comparator.comparingLong(Replacement::from).thenComparingLong(Replacement::to));
        long reached = 1;
        for (Replacement step : steps) {
            if (step.from() < reached || step.to() < step.from())
                throw refusal(server.name + " sent edits that overlap");
            if (text.slice(step.from() - 1, step.to() - 1).hasRawBytes())
                throw refusal(server.name + " would overwrite bytes that are not text");
            reached = step.to();
        }
        Collections.reverse(steps);
        return steps;
    }

    private static boolean isSound(@Nullable Position place) {
        return place != null && place.getLine() >= 0 && place.getCharacter() >= 0;
    }

    private void confirm(LspServer server, Map<Buffer, Plan> plans, boolean allVisited) {
        Object how = lisp.value(isSymbol(lisp.value(OLD_CONFIRM), "default") ? CONFIRM : OLD_CONFIRM);
        if (how instanceof Cons) {
            Object own = assq(lisp.value("this-command"), how);
            how = cdr(own != NIL ? own : assq(T, how));
        }
        if (how == NIL || plans.isEmpty() || (allVisited && symbolName(how).startsWith("maybe-"))) return;
        if (symbolName(how).endsWith("diff")) showChanges(plans);
        String names = plans.keySet().stream().map(Buffer::name).collect(Collectors.joining(", "));
        if (!yOrNP(lisp, "Let " + server.name + " change " + ServerCalls.brief(names) + "? "))
            throw refusal("Declined");
    }

    private void showChanges(Map<Buffer, Plan> plans) {
        Buffer shown = buffers.getOrCreate("*EGLOT proposed changes*");
        try (Restore current = buffers.select(shown);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            eraseBuffer(lisp);
            plans.forEach((buffer, plan) -> {
                shown.insert("--- %1$s\n+++ %1$s\n".formatted(buffer.value(Buffers.FILE_NAME)));
                for (Hunk hunk :
                        Hunk.between(TextLines.of(plan.before.toString()), TextLines.of(plan.after.toString()), 3))
                    shown.insert(hunk.unified());
            });
            shown.setPoint(1);
            patches.get().enterMode();
        }
        displayBuffer(lisp, shown);
    }

    private void carryOut(Map<Buffer, Plan> plans) {
        plans.forEach((buffer, plan) -> {
            if (!buffer.isLive() || buffer.rope() != plan.before) throw changed(buffer);
            if (!plan.steps.isEmpty() && buffer.isTrue(EditPath.READ_ONLY))
                throw refusal(buffer.name() + " is read-only");
        });
        atomically(plans.keySet(), () -> plans.forEach((buffer, plan) -> replace(buffer, plan.steps)));
    }

    /** Takes back what the work did to these buffers if it does not finish. */
    void atomically(Collection<Buffer> changed, Runnable work) {
        List<Object> groups = new ArrayList<>();
        boolean finished = false;
        try {
            for (Buffer buffer : changed) {
                Object group = prepareChangeGroup(lisp, buffer);
                activateChangeGroup(lisp, group);
                groups.add(group);
            }
            work.run();
            finished = true;
        } finally {
            try (Restore unbroken = lisp.bind(Lisp.INHIBIT_QUIT, T)) {
                for (Object group : groups)
                    if (finished) acceptChangeGroup(lisp, group);
                    else cancelChangeGroup(lisp, group);
            }
        }
    }

    void replace(Buffer buffer, List<Replacement> steps) {
        try (Restore current = buffers.select(buffer);
                Restore excursion = buffers.saveExcursion();
                Restore restriction = buffers.saveRestriction()) {
            for (Replacement step : steps) {
                buffer.widen();
                if (buffer.newlinesBetween(step.from(), step.to()) > 1) replaceGently(buffer, step);
                else if (!buffer.text(step.from(), step.to()).equals(step.text()))
                    buffer.replace(step.from(), step.to(), step.text());
            }
        }
    }

    /** Some servers send the whole file for a small change. Point and markers are to stay with their text. */
    private void replaceGently(Buffer buffer, Replacement step) {
        Buffer source = buffers.generate(" *eglot edit*");
        try {
            try (Restore current = buffers.select(source)) {
                source.insert(step.text());
            }
            buffer.narrow(step.from(), step.to());
            replaceBufferContents(lisp, source, 1L);
        } finally {
            buffers.discard(source);
        }
    }

    static LispError changed(Buffer buffer) {
        return refusal((buffer.isLive() ? buffer.name() : "A buffer") + " has changed since the server saw it");
    }

    private static LispError refusal(String why) {
        return LispError.userError(why + "; nothing was changed");
    }
}
