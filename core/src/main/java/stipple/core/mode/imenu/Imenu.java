package stipple.core.mode.imenu;

import static stipple.core.buffer.primitives.PointMotion_Calls.bufferSize;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipSyntaxBackward;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipSyntaxForward;
import static stipple.core.lisp.runtime.Calling_Calls.apply;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Marks;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.search.Search;
import stipple.core.buffer.syntax.SyntaxTables;
import stipple.core.declare.Command;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.mode.fontlock.SyntaxChanges;

/** Goes to a definition in the buffer by its name. */
@Feature("imenu")
@Provides
final class Imenu {
    /**
     * How to find the buffer's definitions, as a list of (TITLE REGEXP GROUP): GROUP of each match is a name, which is
     * listed under TITLE, or at the top if that is nil. REGEXP may be a function that searches backward. After GROUP may
     * come a function and its extra arguments, to be called with the name and position instead of going there.
     */
    @Defvar(local = true)
    static final String EXPRESSION = "imenu-generic-expression";

    /** The function that returns the buffer's index: a list of (NAME . POSITION) and (TITLE ITEM...). */
    @Defvar(value = "imenu-default-create-index-function", local = true)
    static final String CREATE = "imenu-create-index-function";

    /** Non-nil makes `imenu-generic-expression' match in either case. */
    @Defvar(value = "t", local = true)
    static final String CASE_FOLD = "imenu-case-fold-search";

    /** A function that moves back to a definition and returns non-nil, or nil to use `imenu-generic-expression'. */
    @Defvar(local = true)
    static final String PREVIOUS = "imenu-prev-index-position-function";

    /** A function that returns the name of the definition that `imenu-prev-index-position-function' has found. */
    @Defvar(local = true)
    static final String EXTRACT = "imenu-extract-index-name-function";

    /** Non-nil leaves matches in comments and strings out of the index. */
    @Defvar("t")
    static final String SKIP = "imenu-generic-skip-comments-and-strings";

    /** Functions run after `imenu' has gone to a definition. */
    @Defvar
    static final String AFTER_JUMP = "imenu-after-jump-hook";

    /** The function that goes to a definition. It gets the entry's name and position. */
    @Defvar(value = "imenu-default-goto-function", local = true)
    static final String GOTO = "imenu-default-goto-function";

    /** Non-nil makes the index afresh at each use. Nil keeps it until *Rescan* is chosen. */
    @Defvar("t")
    static final String RESCAN = "imenu-auto-rescan";

    /** The size of buffer beyond which the index is kept despite `imenu-auto-rescan', or nil for no limit. */
    @Defvar
    static final String RESCAN_LIMIT = "imenu-auto-rescan-maxout";

    /** Non-nil puts markers in an index that is kept, so that it follows edits. */
    @Defvar("t")
    static final String MARKERS = "imenu-use-markers";

    /** The syntax that characters have while `imenu-generic-expression' is matched, as (CHARACTERS . DESCRIPTOR). */
    @Defvar(local = true)
    static final String SYNTAX = "imenu-syntax-alist";

    /** The buffer has no index. */
    @Deferror(value = "imenu unavailable", parents = "user-error error")
    static final String UNAVAILABLE = "imenu-unavailable";

    /** The index that was last made of this buffer. */
    @Defvar(local = true)
    static final String INDEX = "imenu--index-alist";

    private static final String RESCAN_CHOICE = "*Rescan*";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Matching matching;
    private final SyntaxContext syntaxContext;
    private final MatchData matchData;
    private final Marks marks;
    private final SyntaxTables syntaxTables;

    Imenu(
            Lisp lisp,
            Buffers buffers,
            Caret caret,
            Matching matching,
            SyntaxContext syntaxContext,
            MatchData matchData,
            Marks marks,
            SyntaxTables syntaxTables) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.matching = matching;
        this.syntaxContext = syntaxContext;
        this.matchData = matchData;
        this.marks = marks;
        this.syntaxTables = syntaxTables;
    }

    /** Go to a definition in this buffer. ITEM is its name, or its entry in the index. */
    @Command(reader = "readItem", keys = "M-g i")
    void imenu(Object item) {
        Object entry = item instanceof LispString ? choices(makeIndex(false)).get(item.toString()) : item;
        if (entry == null) throw LispError.userError("No definition is named " + item);
        marks.pushMark(NIL, true);
        if (cdr(entry) instanceof Cons special) apply(lisp, cadr(special), car(entry), special.car, cddr(special));
        else lisp.funcall(lisp.value(GOTO), car(entry), cdr(entry));
        lisp.runHook(AFTER_JUMP);
    }

    /** Go to POSITION, widening if it is outside the accessible text. */
    @Defun
    void imenuDefaultGotoFunction(Object unusedName, long position, Object... unusedRest) {
        if (position != caret.buffer().clamp(position)) caret.buffer().widen();
        caret.goTo(position);
    }

    /** Signal `imenu-unavailable', with the message that FORMAT and ARGUMENTS make. */
    @Defun
    void imenuUnavailableError(LispString format, Object... arguments) {
        throw LispError.signal(UNAVAILABLE, apply(lisp, lisp.intern("format-message"), format, list(arguments)));
    }

    List<Object> readItem() {
        return List.of(Imenu_Calls.imenuChooseBufferIndex(lisp));
    }

    /** Ask with PROMPT for a definition, and return its entry in INDEX, or in the buffer's index. */
    @Defun
    Object imenuChooseBufferIndex(@Nullable String prompt, @Opt Object index) {
        while (true) {
            Map<String, Object> choices = choices(index == NIL ? makeIndex(false) : index);
            if (index == NIL && keepsIndex()) choices.put(RESCAN_CHOICE, NIL);
            String here = symbolAtPoint();
            boolean offers = choices.containsKey(here);
            String usual = offers ? "Index item (default " + here + "): " : "Index item: ";
            Object name = completingRead(
                    lisp,
                    prompt != null ? prompt : usual,
                    list(choices.keySet().toArray()),
                    NIL,
                    T,
                    NIL,
                    NIL,
                    offers ? LispString.of(here) : NIL);
            Object entry = choices.getOrDefault(name.toString(), name);
            if (entry != NIL) return entry;
            lisp.set(INDEX, NIL);
        }
    }

    private String symbolAtPoint() {
        try (Restore point = buffers.saveExcursion()) {
            skipSyntaxBackward(lisp, "w_");
            long start = caret.point();
            skipSyntaxForward(lisp, "w_");
            return caret.buffer().text(start, caret.point());
        }
    }

    /** Return the entry called NAME in INDEX or under one of its titles, or nil. */
    @Defun("imenu--in-alist")
    static Object entryNamed(String name, Object index) {
        return choices(index).getOrDefault(name, NIL);
    }

    private boolean keepsIndex() {
        return !lisp.isTrue(RESCAN) || (lisp.value(RESCAN_LIMIT) instanceof Long limit && bufferSize(lisp) > limit);
    }

    private Object place(long position) {
        return keepsIndex() && lisp.isTrue(MARKERS) ? new Marker(caret.buffer(), position, false) : (Object) position;
    }

    /** Every entry by its name alone. One whose name is taken gets its title, or a number, after it. */
    private static Map<String, Object> choices(Object index) {
        Map<String, Object> choices = new LinkedHashMap<>();
        collect(index, "", choices, new HashMap<>());
        return choices;
    }

    private static void collect(Object index, String title, Map<String, Object> choices, Map<String, Integer> uses) {
        for (Object entry : toArray(index)) {
            if (entry == NIL || isSubmenu(entry)) continue;
            String name = toText(car(entry));
            if (choices.containsKey(name) && !title.isEmpty()) name += "<" + title + ">";
            int count = uses.merge(name, 1, Integer::sum);
            choices.put(count == 1 ? name : name + "<" + count + ">", entry);
        }
        for (Object entry : toArray(index))
            if (entry != NIL && isSubmenu(entry)) collect(cdr(entry), toText(car(entry)), choices, uses);
    }

    /** Return t if the index ENTRY is a title with entries of its own. */
    @Defun("imenu--subalist-p")
    static boolean isSubmenu(Object entry) {
        return cdr(entry) == NIL || (cdr(entry) instanceof Cons rest && rest.car instanceof Cons);
    }

    /** Return the index of the whole buffer. If it is empty, signal an error unless QUIET. */
    @Defun("imenu--make-index-alist")
    Object makeIndex(@Opt boolean quiet) {
        try (Restore point = buffers.saveExcursion();
                Restore restriction = buffers.saveRestriction()) {
            caret.buffer().widen();
            if (!keepsIndex() || !lisp.isTrue(INDEX)) lisp.set(INDEX, lisp.funcall(lisp.value(CREATE)));
        }
        if (!quiet && !lisp.isTrue(INDEX))
            throw LispError.signal(UNAVAILABLE, "No items suitable for an index found in this buffer");
        return lisp.value(INDEX);
    }

    /** Return an index made by `imenu-prev-index-position-function' if that is set, else by `imenu-generic-expression'. */
    @Defun
    Object imenuDefaultCreateIndexFunction() {
        if (!lisp.isTrue(PREVIOUS) || !lisp.isTrue(EXTRACT)) return generic(lisp.value(EXPRESSION));
        Object index = NIL;
        caret.goTo(caret.pointMax());
        for (long last = caret.point();
                lisp.funcall(lisp.value(PREVIOUS)) != NIL && caret.point() < last;
                caret.goTo(last)) {
            last = caret.point();
            if (lisp.funcall(lisp.value(EXTRACT)) instanceof LispString name)
                index = cons(cons(name, place(last)), index);
        }
        return index;
    }

    /** Return the index that PATTERNS, a value for `imenu-generic-expression', find in the buffer. */
    @Defun("imenu--generic-function")
    Object generic(Object patterns) {
        Map<String, List<Object>> titled = new LinkedHashMap<>();
        try (Restore point = buffers.saveExcursion();
                Restore syntax = syntaxTables.using(syntaxTable());
                Restore folding = lisp.bind(Search.CASE_FOLD, lisp.value(CASE_FOLD))) {
            for (Object pattern : toArray(patterns))
                addMatches(
                        cdr(pattern),
                        titled.computeIfAbsent(
                                car(pattern) == NIL ? "" : toText(car(pattern)), unused -> new ArrayList<>()));
        }
        List<Object> index = new ArrayList<>();
        titled.forEach((title, entries) -> {
            entries.sort(Comparator.comparingLong(
                    entry -> toLong(cdr(entry) instanceof Cons special ? special.car : cdr(entry))));
            if (!title.isEmpty() && !entries.isEmpty()) index.add(cons(LispString.of(title), listOf(entries)));
        });
        index.addAll(titled.getOrDefault("", List.of()));
        return listOf(index);
    }

    private CharTable syntaxTable() {
        CharTable own = syntaxTables.of(caret.buffer());
        return lisp.isTrue(SYNTAX) ? SyntaxChanges.applied(lisp, own, lisp.value(SYNTAX)) : own;
    }

    private void addMatches(Object pattern, List<Object> entries) {
        Object finder = car(pattern);
        int group = toInt(cadr(pattern));
        boolean forward = finder instanceof LispString;
        caret.goTo(forward ? caret.pointMin() : caret.pointMax());
        for (long last = caret.point();
                (forward ? matching.searchForward(finder, caret.pointMax()) : lisp.funcall(finder) != NIL)
                        && caret.point() != last;
                last = caret.point()) {
            Match match = matchData.last();
            if (!match.has(group) || (lisp.isTrue(SKIP) && syntaxContext.inStringOrComment(match.start()))) continue;
            Object line = place(caret.buffer().lineStart(match.start(group)));
            Object name = caret.buffer().plainSubstring(match.start(group), match.end(group));
            entries.add(cons(name, cddr(pattern) == NIL ? line : cons(line, cddr(pattern))));
        }
    }
}
