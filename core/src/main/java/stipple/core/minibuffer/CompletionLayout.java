package stipple.core.minibuffer;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.minibuffer.completion.WildcardPatterns_Calls.completionHilitCommonality;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.CharWidth;
import stipple.core.window.Windows;

/** Writes completions in columns, with their notes and under the titles of their groups. */
@Feature("minibuffer")
final class CompletionLayout {
    /** How completions are listed: `horizontal', `vertical' or `one-column'. */
    @Defvar("horizontal")
    static final String FORMAT = "completions-format";

    /** Non-nil lists completions in groups, if their table has a `group-function'. */
    @Defvar
    static final String GROUP = "completions-group";

    /** The order of groups: nil for as they come, `alphabetical', or a function that sorts a list of (TITLE . COMPLETIONS). */
    @Defvar
    static final String GROUP_SORT = "completions-group-sort";

    /** Functions run when completions have been listed in `standard-output'. */
    @Defvar("(completion-setup-function)")
    static final String SETUP_HOOK = "completion-setup-hook";

    /** The notes that follow completions. */
    @Defface("((t :inherit (italic shadow)))")
    static final String ANNOTATION_FACE = "completions-annotations";

    /** The title of a group of completions. */
    @Defface("((t :inherit shadow :slant italic))")
    static final String TITLE_FACE = "completions-group-title";

    /** The line beside the title of a group of completions. */
    @Defface("((t :inherit shadow :strike-through t))")
    static final String SEPARATOR_FACE = "completions-group-separator";

    /** The text property that holds the completion which an entry of the list stands for. */
    static final String ENTRY = "completion--string";

    private static final int GAP = 2;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;

    CompletionLayout(Lisp lisp, Buffers buffers, Windows windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** The line above a group of completions, with %s for its title; or nil for none. */
    @Defvar
    Object completionsGroupFormat() {
        LispString rule = inFace(LispString.of("    "), SEPARATOR_FACE);
        return LispString.concat(rule, inFace(LispString.of(" %s "), TITLE_FACE), rule);
    }

    /**
     * List COMPLETIONS in `standard-output' if that is a buffer, or else this one, and run `completion-setup-hook'. Each
     * is a string, (STRING ANNOTATION) or (STRING PREFIX SUFFIX). TYPED is the start that they share, to be highlighted.
     * GROUP-FUNCTION is as in a table's metadata.
     */
    @Defun
    void displayCompletionList(Object completions, @Nullable LispString typed, Object groupFunction) {
        Buffer buffer = lisp.value("standard-output") instanceof Buffer output ? output : buffers.current();
        List<Object> items = toList(
                typed == null ? completions : completionHilitCommonality(lisp, toList(completions), typed.length()));
        try (Restore selected = buffers.select(buffer)) {
            buffer.insert(
                    items.isEmpty()
                            ? "There are no possible completions of what you have typed."
                            : "Possible completions are:\n");
            insertStrings(items, groupFunction);
        }
        lisp.runHook(SETUP_HOOK);
    }

    /** Insert COMPLETIONS, which are as in `display-completion-list', in columns. GROUP-FUNCTION gives their titles. */
    @Defun("completion--insert-strings")
    void insertStrings(List<Object> completions, @Opt Object groupFunction) {
        Buffer buffer = buffers.current();
        List<LispString> labels = new ArrayList<>();
        Object title = NIL;
        for (Object item : completions) {
            Object group = groupFunction == NIL ? NIL : lisp.funcall(groupFunction, nameOf(item), NIL);
            if (!Equality.equal(group, title) && lisp.isTrue("completions-group-format")) {
                insertColumns(buffer, labels);
                if (!labels.isEmpty()) buffer.insert("\n");
                labels.clear();
                if (group != NIL)
                    buffer.insert(LispString.concat(
                            toLispString(toLisp(format(lisp, lisp.value("completions-group-format"), group))),
                            LispString.of("\n")));
                title = group;
            }
            labels.add(label(item, groupFunction));
        }
        insertColumns(buffer, labels);
    }

    /** The names with those of each group together, and the groups in the order that the user wants. */
    List<Object> grouped(List<Object> names, Object groupFunction) {
        Map<String, List<Object>> members = new LinkedHashMap<>();
        for (Object name : names)
            members.computeIfAbsent(lisp.funcall(groupFunction, name, NIL).toString(), title -> new ArrayList<>())
                    .add(name);
        Object order = lisp.value(GROUP_SORT);
        if (isSymbol(order, "alphabetical")) members = new TreeMap<>(members);
        List<Object> groups = new ArrayList<>();
        members.forEach((title, group) -> groups.add(cons(title, listOf(group))));
        List<Object> result = new ArrayList<>();
        for (Object group : lisp.isFunction(order) ? toList(lisp.funcall(order, groups)) : groups)
            result.addAll(toList(cdr(group)));
        return result;
    }

    private static LispString nameOf(Object item) {
        Object name = item instanceof Cons pair ? pair.car : item;
        return name instanceof Symbol symbol ? LispString.of(symbol.name()) : toLispString(name);
    }

    private LispString label(Object item, Object groupFunction) {
        LispString name = nameOf(item);
        LispString shown = propertize(
                lisp,
                groupFunction == NIL ? name : lisp.funcall(groupFunction, name, T),
                lisp.intern("mouse-face"),
                lisp.intern("highlight"),
                lisp.intern(ENTRY),
                LispString.of(name.toString()));
        if (!(item instanceof Cons parts) || parts.cdr == NIL) return shown;
        if (cddr(item) != NIL) return LispString.concat(toLispString(cadr(item)), shown, toLispString(nth(2, item)));
        LispString note = toLispString(cadr(item));
        return LispString.concat(shown, note.hasProperties() ? note : inFace(note, ANNOTATION_FACE));
    }

    private LispString inFace(LispString text, String face) {
        return propertize(lisp, text, lisp.intern("face"), lisp.intern(face));
    }

    private void insertColumns(Buffer buffer, List<LispString> labels) {
        int widest = 0;
        for (LispString label : labels) widest = Math.max(widest, CharWidth.of(label.toString()));
        String format = symbolName(lisp.value(FORMAT));
        int width = windows.columns() - 1;
        int columns =
                format.equals("one-column") ? 1 : Math.max(1, Math.min(width / (widest + GAP), labels.size() / 2));
        int rows = (labels.size() + columns - 1) / columns;
        for (int row = 0; row < rows; row++) {
            lisp.pollQuit();
            int padding = 0;
            for (int column = 0; column < columns; column++) {
                int index = format.equals("vertical") ? column * rows + row : row * columns + column;
                if (index >= labels.size()) break;
                buffer.insert(column > 0 ? " ".repeat(padding) : row > 0 ? "\n" : "");
                buffer.insert(labels.get(index));
                padding = width / columns - CharWidth.of(labels.get(index).toString());
            }
        }
    }
}
