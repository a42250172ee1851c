package stipple.app.writing.org.syntax;

import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.ChangeListener;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.text.Rope;

/** Keeps each buffer's document up to date. */
@Feature("org")
public final class OrgDocuments {
    /** The TODO keywords of files that name none: a list of (sequence WORD...) and (type WORD...). Those after "|" mean done. */
    @Defvar("((sequence \"TODO\" \"DONE\"))")
    static final String TODO_KEYWORDS = "org-todo-keywords";

    private final Lisp lisp;
    private final Buffers buffers;

    /** An edit is only noted, as how much is untouched at each end; the index follows when it is next needed. */
    private static final class Tracker implements ChangeListener {
        @Nullable
        OrgDocument document;

        long sameAtStart = Long.MAX_VALUE;
        long sameAtEnd = Long.MAX_VALUE;
        long length;

        Tracker(Buffer buffer) {
            length = buffer.size();
            buffer.contents().addListener(this);
        }

        @Override
        public void textChanged(long from, long oldEnd, long newEnd) {
            length += newEnd - oldEnd;
            sameAtStart = Math.min(sameAtStart, from - 1);
            sameAtEnd = Math.min(sameAtEnd, length + 1 - newEnd);
        }

        LineIndex index(OrgDocument old, Rope text) {
            if (sameAtStart == Long.MAX_VALUE || length != text.length()) return LineIndex.of(text);
            return old.index.after(
                    text, sameAtStart + 1, Math.max(sameAtStart, length - sameAtEnd) + 1, length - old.rope.length());
        }

        OrgDocument keep(OrgDocument latest) {
            document = latest;
            sameAtStart = Long.MAX_VALUE;
            sameAtEnd = Long.MAX_VALUE;
            length = latest.rope.length();
            return latest;
        }
    }

    OrgDocuments(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    public OrgDocument current() {
        return of(buffers.current());
    }

    /** The buffer as it is now. As in Emacs, its settings are those last read, when the mode started or by C-c C-c. */
    public OrgDocument of(Buffer buffer) {
        Tracker tracker = buffer.attachment(Tracker.class, Tracker::new);
        OrgDocument old = tracker.document;
        Rope text = buffer.rope();
        if (old == null) return reread(buffer);
        if (old.rope == text && tracker.sameAtStart == Long.MAX_VALUE) return old;
        return tracker.keep(new OrgDocument(text, tracker.index(old, text), old.settings(), lisp::pollQuit));
    }

    /** The buffer as it is now, with its settings read afresh. */
    public OrgDocument reread(Buffer buffer) {
        return buffer.attachment(Tracker.class, Tracker::new).keep(parse(buffer.rope()));
    }

    /** A text that is in no buffer. */
    public OrgDocument parse(Rope text) {
        List<Object> option = toList(lisp.value(TODO_KEYWORDS));
        List<List<String>> sequences = new ArrayList<>();
        if (!option.isEmpty() && option.get(0) instanceof LispString)
            option = List.of(cons(lisp.intern("sequence"), listOf(option)));
        for (Object sequence : option) {
            List<String> words = new ArrayList<>(List.of(symbolName(car(sequence))));
            for (Object word : toList(cdr(sequence))) words.add(toText(word));
            sequences.add(words);
        }
        return OrgDocument.of(text, sequences, lisp::pollQuit);
    }

    /** A link node, without positions, for what stands between a link's brackets. */
    public static OrgNode link(String target) {
        return ObjectParser.describeLink(new OrgNode(OrgKind.LINK, 0, 0), target);
    }
}
