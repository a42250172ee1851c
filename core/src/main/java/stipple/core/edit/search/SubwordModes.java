package stipple.core.edit.search;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLong;

import java.util.function.LongBinaryOperator;
import java.util.function.LongPredicate;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.syntax.SyntaxTables;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.regex.CaseFold;
import stipple.core.regex.SyntaxClass;

/** Modes that change what the word commands take for a word. */
@Feature("subword")
@Provides
final class SubwordModes {
    private final SyntaxTables tables;
    private final Lisp lisp;
    private final Caret caret;

    SubwordModes(Lisp lisp, SyntaxTables tables, Caret caret) {

        this.tables = tables;
        this.lisp = lisp;
        this.caret = caret;
    }

    /** Make the word commands stop at each capitalised part of a name, such as Html and Parser in HtmlParser. */
    @MinorMode(lighter = " ,")
    void subwordMode(boolean on) {
        if (on && lisp.isTrue("superword-mode")) SubwordModes_Calls.superwordMode(lisp, -1);
        install(on, "superword-mode", this::subwordEdge);
    }

    /** Make the word commands take a whole symbol, such as a_long_name, for one word. */
    @MinorMode(lighter = " ²")
    void superwordMode(boolean on) {
        if (on && lisp.isTrue("subword-mode")) SubwordModes_Calls.subwordMode(lisp, -1);
        install(on, "subword-mode", this::symbolEdge);
    }

    private void install(boolean on, String rival, LongBinaryOperator edge) {

        if (!on && lisp.isTrue(rival)) return;
        lisp.setLocal("find-word-boundary-function-table", on ? table(edge) : NIL);
    }

    /** Return the `find-word-boundary-function-table' of `subword-mode'. */
    @Defun("subword--boundaries")
    Object boundaries() {
        return table(this::subwordEdge);
    }

    private static CharTable table(LongBinaryOperator edge) {
        Object finder = new JavaFunction(
                "find-word-boundary", arguments -> edge.applyAsLong(toLong(arguments[0]), toLong(arguments[1])));
        return new CharTable(NIL, finder, 0);
    }

    private long subwordEdge(long inside, long limit) {
        return edge(
                inside,
                limit,
                at -> classAt(at - 1) != SyntaxClass.WORD || classAt(at) != SyntaxClass.WORD || startsPart(at));
    }

    private long symbolEdge(long inside, long limit) {
        return edge(
                inside,
                limit,
                at -> !SyntaxClass.isWordOrSymbol(classAt(at - 1)) || !SyntaxClass.isWordOrSymbol(classAt(at)));
    }

    /** A part starts at a capital that follows something else, or that is the last of several before a small letter. */
    private boolean startsPart(long position) {
        return CaseFold.isUpper(caret.buffer().charAfter(position))
                && (!CaseFold.isUpper(caret.buffer().charBefore(position))
                        || CaseFold.isLower(caret.buffer().charAfter(position + 1)));
    }

    private static long edge(long inside, long limit, LongPredicate isEdge) {
        int step = limit > inside ? 1 : -1;
        long at = step > 0 ? inside + 1 : inside;
        while (at != limit && !isEdge.test(at)) at += step;
        return at;
    }

    private int classAt(long position) {
        return tables.classOf(caret.buffer().charAfter(position));
    }
}
