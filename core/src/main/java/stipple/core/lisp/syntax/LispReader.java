package stipple.core.lisp.syntax;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Environment;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispVector;
import stipple.core.text.CharSource;
import stipple.core.text.Chars;

/** Reads Lisp forms from text. */
public final class LispReader {
    private static final int MAX_DEPTH = 10_000;
    private final Environment lisp;
    private final ReaderInput input;
    private @Nullable HashSyntax hashSyntax;
    private int depth;
    private boolean plain;
    private @Nullable IdentityHashMap<Cons, Long> places;
    /** Text whose length need not be known. */
    public interface Characters {
        /** The character at the index, or -1 past the end. */
        int at(long index);
    }

    private record Slice(CharSource source, long end) implements Characters {
        @Override
        public int at(long index) {
            return index < end ? source.charAt(index) : ReaderInput.END;
        }
    }

    public LispReader(Environment lisp, CharSource source, long start, long end) {
        this(lisp, new Slice(source, end), start);
    }

    public LispReader(Environment lisp, Characters characters, long start) {
        this.lisp = lisp;
        input = new ReaderInput(characters, start);
    }

    /** For text that nobody vouches for: refuses the # forms, which can make circular, huge or propertied values. */
    public LispReader plainDataOnly() {
        plain = true;
        return this;
    }

    /** Notes, for each cell of the lists that are read, the index at which its element starts. */
    public LispReader notingPlaces(IdentityHashMap<Cons, Long> places) {
        this.places = places;
        return this;
    }

    /** The index after what has been read. */
    public long position() {
        return input.position();
    }
    /** Passes blanks and comments, and says whether anything follows. */
    public boolean skipToForm() {
        for (int c = input.peek(); c != ReaderInput.END; c = input.peek()) {
            if (c == ';' || (c == '#' && input.peek(1) == '!')) {
                while (input.peek() != ReaderInput.END && input.peek() != '\n') input.next();
            } else if (isBlank(c)) {
                input.next();
            } else {
                return true;
            }
        }
        return false;
    }
    /** The next form. */
    public Object read() {
        depth = 0;
        hashSyntax = null;
        return readNested();
    }

    Object readNested() {
        if (!skipToForm()) throw LispError.signal("end-of-file");
        if (atDot()) {
            input.next();
            throw ReaderInput.invalid(".");
        }
        int first = input.peek();
        if (!endsAtom(first) && first != '?') return readAtom();
        if (++depth > MAX_DEPTH) throw LispError.error("Nesting is too deep to read");
        Object form = switch (input.next()) {
            case '(' -> readList();
            case '[' -> readVector();
            case '"' -> input.readString();
            case '\'' -> prefixed("quote");
            case '`' -> prefixed("`");
            case ',' -> prefixed(input.skip('@') ? ",@" : ",");
            case '?' -> input.readCharacter();
            case '#' -> input.skip('\'') ? prefixed("function") : hashSyntax().read();
            default -> throw ReaderInput.invalid(Character.toString(first));
        };
        depth--;
        return form;
    }

    private HashSyntax hashSyntax() {
        if (plain && "xXoObB".indexOf(input.peek()) < 0) throw ReaderInput.invalid("#");
        if (hashSyntax == null) hashSyntax = new HashSyntax(lisp, this, input);
        return hashSyntax;
    }

    private Object prefixed(String symbol) {
        return list(lisp.intern(symbol), readNested());
    }

    private Object readList() {
        Cons head = new Cons(NIL, NIL);
        Cons last = head;
        while (skipToForm() && input.peek() != ')') {
            if (input.peek() == ']') throw ReaderInput.invalid("] in a list");
            if (atDot()) {
                input.next();
                last.cdr = readNested();
                skipToForm();
                if (input.next() != ')') throw ReaderInput.invalid(". in wrong context");
                return head.cdr;
            }
            long start = position();
            Cons cell = new Cons(readNested(), NIL);
            if (places != null) places.put(cell, start);
            last.cdr = cell;
            last = cell;
        }
        input.next();
        return head.cdr;
    }

    private LispVector readVector() {
        List<Object> items = new ArrayList<>();
        while (skipToForm() && input.peek() != ']') {
            if (input.peek() == ')' || atDot()) throw ReaderInput.invalid(") or . in a vector");
            items.add(readNested());
        }
        input.next();
        return new LispVector(items.toArray());
    }

    private boolean atDot() {
        return input.peek() == '.' && (input.peek(1) <= ' ' || "\"';([#?`,".indexOf(input.peek(1)) >= 0);
    }

    private Object readAtom() {
        long start = position();
        String token = readToken();
        boolean escaped = position() - start > token.length();
        Object number = escaped || token.charAt(0) > '9' ? null : NumberSyntax.parse(token, 10);
        return number != null ? number : lisp.intern(token);
    }
    /** The characters of a symbol, without their backslashes. */
    String readToken() {
        StringBuilder text = new StringBuilder();
        while (!endsAtom(input.peek())) {
            input.skip('\\');
            text.appendCodePoint(Chars.toJava(input.next()));
        }
        return text.toString();
    }

    private static boolean isBlank(int c) {
        return c <= ' ' || c == 0xA0;
    }

    static boolean endsAtom(int c) {
        return switch (c) {
            case '"', '\'', ';', '(', ')', '[', ']', '#', '`', ',' -> true;
            default -> isBlank(c);
        };
    }
}
