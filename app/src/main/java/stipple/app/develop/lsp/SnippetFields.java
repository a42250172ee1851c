package stipple.app.develop.lsp;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.addToList;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Leads through the fields of a snippet that has been inserted. */
@Feature("eglot")
final class SnippetFields {
    /** Non-nil while the fields of a snippet are being filled in. */
    @Defvar(local = true)
    static final String ACTIVE = "eglot--in-snippet";

    /** The keys that are in force while the fields of a snippet are being filled in. */
    @Defmap
    static final String MAP = "eglot-snippet-map";

    /** The face of the snippet's field that is being filled in. */
    @Defface("((t :inherit region))")
    static final String FACE = "eglot-snippet-field";

    private static final String[][] HOOKS = {
        {"after-change-functions", "eglot--snippet-changed"},
        {"pre-command-hook", "eglot--snippet-before-command"},
        {"post-command-hook", "eglot--snippet-after-command"}
    };

    private final Lisp lisp;
    private final Buffers buffers;

    /** Markers could not tell which of two fields that touch gets what is typed between them. */
    private static final class Span {
        long start;
        long end;
        int depth;
    }

    private static final class Filling {
        /** In the order in which they open. */
        final List<Span> spans = new ArrayList<>();

        /** In the order of visiting; each has a field and then its mirrors. */
        final List<List<Span>> stops = new ArrayList<>();

        final Overlay shown = new Overlay(false, true);
        final Set<Span> touched = new HashSet<>();
        int stop;

        @Nullable
        Span mirroring;

        Span field() {
            return stops.get(stop).get(0);
        }
    }

    SnippetFields(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    private Filling filling() {
        return buffers.current().attachment(Filling.class, unused -> new Filling());
    }

    /** The snippet's text stands at the position. If that is within a field, its fields come before the remaining ones. */
    void begin(Snippet snippet, long position) {
        if (snippet.fields().isEmpty()) return;
        Filling now = filling();
        boolean nested = lisp.isTrue(ACTIVE) && !now.stops.isEmpty();
        // A change of major mode drops the hooks, but not the fields.
        if (!nested) finish();
        List<Snippet.Field> fields = new ArrayList<>(snippet.fields());
        int length = (int) snippet.text().codePoints().count();
        if (!nested && fields.stream().noneMatch(field -> field.number() == 0))
            fields.add(new Snippet.Field(0, length, length, 0));
        Map<Integer, List<Span>> stops = new TreeMap<>();
        int index = nested ? now.spans.indexOf(now.field()) + 1 : 0;
        for (Snippet.Field field : fields) {
            Span span = new Span();
            span.start = position + field.start();
            span.end = position + field.end();
            span.depth = field.depth() + (nested ? now.field().depth + 1 : 0);
            now.spans.add(index++, span);
            stops.computeIfAbsent(field.number() == 0 ? Integer.MAX_VALUE : field.number(), unused -> new ArrayList<>())
                    .add(span);
        }
        now.stop = nested ? now.stop + 1 : 0;
        now.stops.addAll(now.stop, stops.values());
        Object entry = cons(lisp.intern(ACTIVE), lisp.value(MAP));
        addToList(lisp, lisp.intern("minor-mode-map-alist"), entry);
        lisp.setLocal(ACTIVE, T);
        for (String[] hook : HOOKS) addHook(lisp, lisp.intern(hook[0]), lisp.intern(hook[1]), NIL, true);
        move(0);
    }

    private void move(int distance) {
        Filling now = filling();
        if (now.stops.isEmpty()) throw LispError.userError("No snippet is being filled in");
        now.stop = Math.max(0, Math.min(now.stop + distance, now.stops.size() - 1));
        Buffer buffer = buffers.current();
        Span field = now.field();
        buffer.setPoint(buffer.clamp(now.touched.contains(field) ? field.end : field.start));
        now.shown.move(buffer, field.start, field.end);
        now.shown.put(lisp.intern("face"), lisp.intern(FACE));
        if (now.stop == now.stops.size() - 1
                && (field.start == field.end || (distance > 0 && now.touched.contains(field)))) finish();
    }

    /** Go to the snippet's next field, or after the last to its end. */
    @Command(keys = MAP + ": TAB")
    void eglotSnippetNextField() {
        Filling now = filling();
        if (!now.stops.isEmpty() && now.stop == now.stops.size() - 1) now.touched.add(now.field());
        move(1);
    }

    /** Go to the snippet's previous field. */
    @Command(keys = MAP + ": <backtab>")
    void eglotSnippetPreviousField() {
        move(-1);
    }

    /** Leave the snippet as it is, and give TAB its usual meaning again. */
    @Command(keys = MAP + ": C-g")
    void eglotSnippetQuit() {
        finish();
    }

    private void finish() {
        Filling now = filling();
        now.spans.clear();
        now.stops.clear();
        now.touched.clear();
        now.shown.delete();
        lisp.setLocal(ACTIVE, NIL);
        for (String[] hook : HOOKS) removeHook(lisp, lisp.intern(hook[0]), lisp.intern(hook[1]), true);
    }

    /** Move the fields for a change from START to END that replaced LENGTH characters. One that cuts into another field ends the snippet. */
    @Defun("eglot--snippet-changed")
    void changed(long start, long end, long length) {
        Filling now = filling();
        if (now.stops.isEmpty()) return;
        Span field = now.mirroring != null ? now.mirroring : now.field();
        long growth = end - start - length;
        if (start >= field.start && start + length <= field.end) grow(now, field, growth);
        else if (start + length < now.spans.get(0).start)
            for (Span span : now.spans) {
                span.start += growth;
                span.end += growth;
            }
        else finish();
    }

    private static void grow(Filling now, Span field, long growth) {
        int index = now.spans.indexOf(field);
        List<Span> current = now.stops.get(now.stop);
        // The fields inside it go with the text that held them.
        while (index + 1 < now.spans.size()
                && now.spans.get(index + 1).depth > field.depth
                && !current.contains(now.spans.get(index + 1))) {
            Span inner = now.spans.remove(index + 1);
            now.stops.forEach(stop -> stop.remove(inner));
        }
        now.stops.removeIf(List::isEmpty);
        now.stop = now.stops.indexOf(current);
        for (Span later : now.spans.subList(index + 1, now.spans.size())) {
            later.start += growth;
            later.end += growth;
        }
        for (int i = index, depth = field.depth + 1; i >= 0; i--)
            if (now.spans.get(i).depth < depth) {
                depth = now.spans.get(i).depth;
                now.spans.get(i).end += growth;
                now.touched.add(now.spans.get(i));
            }
    }

    /** Clear a field that still has its first text, if the coming command types or deletes at its start. */
    @Defun("eglot--snippet-before-command")
    void beforeCommand() {
        Filling now = filling();
        if (now.stops.isEmpty() || !(lisp.value("this-command") instanceof Symbol command)) return;
        Span field = now.field();
        Buffer buffer = buffers.current();
        if (command.name().contains("undo")) finish();
        else if (!now.touched.contains(field) && buffer.point() == field.start && field.start < field.end) {
            boolean deletes = command.name().matches(".*delete.*char.*|.*backward-delete.*");
            if (deletes || command.name().matches(".*self-insert.*|yank|.*paste"))
                buffer.delete(field.start, field.end);
            if (deletes) lisp.set("this-command", lisp.intern("ignore"));
        }
    }

    /** Copy the field to its mirrors, or end the snippet if point has left the field. */
    @Defun("eglot--snippet-after-command")
    void afterCommand() {
        Filling now = filling();
        if (now.stops.isEmpty()) return;
        Buffer buffer = buffers.current();
        Span field = now.field();
        if (buffer.point() < field.start
                || buffer.point() > field.end
                || field.start < buffer.begin()
                || field.end > buffer.end()) {
            finish();
            return;
        }
        long offset = buffer.point() - field.start;
        String text = buffer.text(field.start, field.end);
        for (Span mirror : List.copyOf(now.stops.get(now.stop))) {
            if (!now.spans.contains(mirror)
                    || mirror.end > buffer.end()
                    || buffer.text(mirror.start, mirror.end).equals(text)) continue;
            now.mirroring = mirror;
            try {
                buffer.replace(mirror.start, mirror.end, text);
            } finally {
                now.mirroring = null;
            }
        }
        buffer.setPoint(buffer.clamp(field.start + offset));
        if (!now.stops.isEmpty()) now.shown.move(buffer, field.start, field.end);
    }
}
