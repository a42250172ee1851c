package stipple.core.file.io;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;

/** Runs `write-region-annotate-functions', and weaves what they return into the text to be written. */
final class WriteAnnotations {
    /** If non-nil, a function that is called in each buffer that the annotating functions went through, once its text is taken. */
    @Defvar
    static final String CLEAN_UP = "write-region-post-annotation-function";

    /** The annotations that the earlier of `write-region-annotate-functions' have returned. */
    @Defvar
    static final String SO_FAR = "write-region-annotations-so-far";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Hooks hooks;

    WriteAnnotations(Lisp lisp, Buffers buffers, Hooks hooks) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.hooks = hooks;
    }

    /** The text for this part of the current buffer, as `write-region' names it; null if the functions add nothing. */
    @Nullable
    Rope annotated(Object start, Object end) {
        List<Buffer> visited = new ArrayList<>(List.of(buffers.current()));
        List<Object> annotations = new ArrayList<>();
        try (Restore current = buffers.select(buffers.current());
                Restore restriction = buffers.saveRestriction()) {
            Buffer source = buffers.current();
            if (start == NIL) source.widen();
            long from = start == NIL ? source.begin() : Math.min(toLong(start), toLong(end));
            long to = start == NIL ? source.end() : Math.max(toLong(start), toLong(end));
            for (Object function : hooks.functions(lisp.intern(FileWriting.ANNOTATE))) {
                Object added;
                try (Restore known = lisp.bind(SO_FAR, listOf(annotations))) {
                    added = start == NIL && visited.size() == 1
                            ? lisp.funcall(function, NIL, NIL)
                            : lisp.funcall(function, from, to);
                }
                if (buffers.current() != source) {
                    source = buffers.current();
                    visited.add(0, source);
                    from = source.begin();
                    to = source.end();
                    annotations.clear();
                }
                annotations.addAll(toList(added));
                annotations.sort(Comparator.comparingLong(annotation -> toLong(car(annotation))));
            }
            return annotations.isEmpty() && visited.size() == 1 ? null : woven(source, from, to, annotations);
        } finally {
            visited.forEach(this::cleanUp);
        }
    }

    private Rope woven(Buffer source, long from, long to, List<Object> annotations) {
        Buffer woven = buffers.generate(" *annotated*");
        try {
            long done = from;
            for (Object annotation : annotations) {
                long position = toLong(car(annotation));
                if (position < from || position > to) continue;
                woven.insert(source.slice(done, position));
                woven.insert(toText(cdr(annotation)));
                done = position;
            }
            woven.insert(source.slice(done, to));
            return woven.rope();
        } finally {
            buffers.discard(woven);
        }
    }

    private void cleanUp(Buffer buffer) {
        if (!buffer.isLive() || !buffer.isTrue(CLEAN_UP)) return;
        try (Restore current = buffers.select(buffer)) {
            lisp.funcall(lisp.value(CLEAN_UP));
        }
    }
}
