package stipple.app.language.layout;

import org.jspecify.annotations.Nullable;

/** An open bracket, or the top level, and the statement that is being read in it. */
final class Bracket {
    static final long NONE = -1;

    enum Kind {
        TOP,
        NAMESPACE,
        EXTERN,
        CLASS,
        BLOCK,
        LIST,
        PARENTHESES
    }

    /** An if, else, do or loop whose statement has not ended. */
    record Control(String word, long indent, @Nullable Control outer) {}

    final Kind kind;

    /** The column of its closer, and how far that line has moved. */
    final long base;

    final long baseShift;

    /** The column of the text after it on its own line. */
    long aligned = NONE;

    /** The indentation of the latest line that started at this level, and its move. */
    long line;

    long lineShift;

    /** The indentation of the unfinished statement or element, and its move. */
    long statement = NONE;

    long shift;

    /** The indentation of the last one that started a line here, and of the last case label. */
    long sibling = NONE;

    long label = NONE;
    String firstWord = "";

    /** The statement's last token, and what kind of block its words announce. */
    String last = "";

    @Nullable
    Kind announced;

    boolean assigns;
    boolean chained;
    boolean hasParentheses;
    boolean awaitsBody;
    boolean isAnnotation;

    /** How many angle brackets of a template's head are open. */
    int angles;

    /** The column of the first of a constructor's initializers. */
    long initializers = NONE;

    /** The statement that a brace has just ended, which an operator may take up again. */
    long ended = NONE;

    @Nullable
    Control controls;

    /** Those of the last statement, for an else to go on from. */
    @Nullable
    Control finished;

    /** The indentation of the statement's lines, by how tightly their first operator binds. */
    long[] operators = {};

    Bracket(Kind kind, long base, long baseShift) {
        this.kind = kind;
        this.base = base;
        this.baseShift = baseShift;
        line = base;
        lineShift = baseShift;
    }

    boolean holdsElements() {
        return kind == Kind.LIST || kind == Kind.PARENTHESES;
    }

    boolean holdsDeclarations() {
        return kind != Kind.BLOCK && !holdsElements();
    }

    void endStatement() {
        statement = NONE;
        initializers = NONE;
        firstWord = "";
        announced = null;
        assigns = false;
        chained = false;
        hasParentheses = false;
        isAnnotation = false;
        angles = 0;
        operators = new long[0];
    }

    Bracket copy() {
        Bracket copy = new Bracket(kind, base, baseShift);
        copy.aligned = aligned;
        copy.line = line;
        copy.lineShift = lineShift;
        copy.statement = statement;
        copy.shift = shift;
        copy.sibling = sibling;
        copy.label = label;
        copy.firstWord = firstWord;
        copy.last = last;
        copy.announced = announced;
        copy.assigns = assigns;
        copy.chained = chained;
        copy.hasParentheses = hasParentheses;
        copy.awaitsBody = awaitsBody;
        copy.isAnnotation = isAnnotation;
        copy.angles = angles;
        copy.initializers = initializers;
        copy.ended = ended;
        copy.controls = controls;
        copy.finished = finished;
        copy.operators = operators;
        return copy;
    }
}
