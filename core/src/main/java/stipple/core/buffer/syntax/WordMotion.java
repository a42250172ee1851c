package stipple.core.buffer.syntax;

import static stipple.core.lisp.value.Values.NIL;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Fields;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.regex.CharMatcher;
import stipple.core.regex.NamedClass;
import stipple.core.regex.SyntaxClass;
import stipple.core.text.Chars;

/** Moves over words, and over runs of given characters or syntax classes. */
public final class WordMotion {
    /** Non-nil counts escape characters as parts of words. */
    @Defvar
    static final String INCLUDE_ESCAPES = "words-include-escapes";
    /**
     * A char-table of functions that find the other end of a word, or nil. Each takes the position of the word's first or
     * last character, and a limit.
     */
    @Defvar
    static final String BOUNDARY_FUNCTIONS = "find-word-boundary-function-table";

    private static final int MAX_REMEMBERED_SETS = 100;

    private final Lisp lisp;
    private final Buffers buffers;
    private final SyntaxTables tables;
    private final Fields fields;
    private final Map<String, CharMatcher> sets = new HashMap<>();

    WordMotion(Lisp lisp, Buffers buffers, SyntaxTables tables, Fields fields) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.tables = tables;
        this.fields = fields;
    }

    /** The position so many words on, or back if negative; -1 if there are not so many. */
    public long scanWords(long from, long count) {
        SyntaxReader syntax = tables.reader();
        long at = from;
        for (long i = 0; i < Math.abs(count) && at >= 0; i++) at = crossWord(syntax, at, Long.signum(count));
        return at;
    }

    /** Move past the end of the next word, or of COUNT words. Return nil if the buffer or a field ends first. */
    @Command(value = "^p", keys = "M-f")
    @Primitive
    public boolean forwardWord(@Opt(1) long count) {
        Buffer buffer = buffers.current();
        long found = scanWords(buffer.point(), count);
        long target = found >= 0 ? found : count > 0 ? buffer.end() : buffer.begin();
        buffer.setPoint(fields.constrainToField(target, buffer.point(), false, false, NIL));
        return buffer.point() == found;
    }

    /** Move back to the start of a word, or of COUNT words. */
    @Command(value = "^p", keys = "M-b")
    public boolean backwardWord(@Opt(1) long count) {
        return forwardWord(-count);
    }

    /** Move as `forward-word' does, but by the syntax table alone. */
    @Defun
    boolean forwardWordStrictly(@Opt(1) long count) {
        try (Restore plain = lisp.bind(BOUNDARY_FUNCTIONS, NIL)) {
            return forwardWord(count);
        }
    }

    /** Move as `backward-word' does, but by the syntax table alone. */
    @Defun
    boolean backwardWordStrictly(@Opt(1) long count) {
        return WordMotion_Calls.forwardWordStrictly(lisp, -count);
    }

    /**
     * Move forward over the characters in SET, but not past LIMIT, and return the distance. SET is like the inside of a
     * regexp's brackets, except that a backslash quotes the next character.
     */
    @Defun
    public long skipCharsForward(String set, @Nullable Long limit) {
        return skip(characters(set), limit, 1);
    }

    /** Move back over the characters in SET, as `skip-chars-forward' takes it, but not past LIMIT. Return the distance. */
    @Defun
    @Primitive
    public long skipCharsBackward(String set, @Nullable Long limit) {
        return skip(characters(set), limit, -1);
    }

    /** Move forward over characters of the syntax CLASSES, or after ^ of any other, up to LIMIT. Return the distance. */
    @Defun
    @Primitive
    public long skipSyntaxForward(String classes, @Nullable Long limit) {
        return skip(syntaxClasses(classes), limit, 1);
    }

    /** Move back over characters of the syntax CLASSES, or after ^ of any other, up to LIMIT. Return the distance. */
    @Defun
    @Primitive
    public long skipSyntaxBackward(String classes, @Nullable Long limit) {
        return skip(syntaxClasses(classes), limit, -1);
    }

    /** How many words the accessible part of the current buffer has. */
    public long countWords() {
        SyntaxReader syntax = tables.reader();
        long words = 0;
        for (long at = crossWord(syntax, syntax.buffer().begin(), 1); at >= 0; at = crossWord(syntax, at, 1)) {
            lisp.pollQuit();
            words++;
        }
        return words;
    }

    private long crossWord(SyntaxReader syntax, long from, int direction) {
        Buffer buffer = syntax.buffer();
        boolean escapes = lisp.isTrue(INCLUDE_ESCAPES);
        int behind = direction > 0 ? 0 : 1;
        long at = from - behind;
        for (; !isInWord(syntax, at, escapes); at += direction) if (buffer.charAfter(at) < 0) return -1;
        if (lisp.value(BOUNDARY_FUNCTIONS) instanceof CharTable table && table.get(buffer.charAfter(at)) != NIL) {
            Object end =
                    lisp.funcall(table.get(buffer.charAfter(at)), at, direction > 0 ? buffer.end() : buffer.begin());
            return end instanceof Long found && (found - from) * direction > 0
                    ? buffer.clamp(found)
                    : at + direction + behind;
        }
        do {
            at += direction;
        } while (isInWord(syntax, at, escapes)
                && !syntax.separatesWords(buffer.charBefore(at + behind), buffer.charAfter(at + behind)));
        return at + behind;
    }

    private static boolean isInWord(SyntaxReader syntax, long position, boolean escapes) {
        int syntaxClass = syntax.classAt(position);
        return syntaxClass == SyntaxClass.WORD || (escapes && SyntaxClass.isQuoting(syntaxClass));
    }

    private long skip(LongPredicate skips, @Nullable Long limit, int direction) {
        Buffer buffer = buffers.current();
        long bound = buffer.clamp(limit != null ? limit : direction > 0 ? Long.MAX_VALUE : 0);
        long from = buffer.point();
        long at = from;
        for (; (bound - at) * direction > 0 && skips.test(direction > 0 ? at : at - 1); at += direction)
            lisp.pollQuit();
        buffer.setPoint(at);
        return at - from;
    }

    private LongPredicate syntaxClasses(String letters) {
        SyntaxReader syntax = tables.reader();
        int bits = 0;
        for (int i = 0; i < letters.length(); i++)
            if (SyntaxClass.ofLetter(letters.charAt(i)) >= 0) bits |= 1 << SyntaxClass.ofLetter(letters.charAt(i));
        int wanted = letters.startsWith("^") ? ~bits : bits;
        return position -> (wanted & (1 << syntax.classAt(position))) != 0;
    }

    private LongPredicate characters(String set) {
        if (sets.size() > MAX_REMEMBERED_SETS) sets.clear();
        CharMatcher matcher = sets.computeIfAbsent(set, WordMotion::parseSet);
        SyntaxReader syntax = tables.reader();
        return position -> matcher.matches(syntax.buffer().charAfter(position), position - 1, syntax);
    }

    private static CharMatcher parseSet(String set) {
        CharMatcher matcher = new CharMatcher(set.startsWith("^"), false);
        for (int at = set.startsWith("^") ? 1 : 0; at < set.length(); ) {
            int close = set.startsWith("[:", at) ? set.indexOf(":]", at + 2) : -1;
            if (close >= 0) {
                NamedClass named = NamedClass.named(set.substring(at + 2, close));
                if (named == null) throw LispError.error("Invalid ISO C character class");
                matcher.add(named);
                at = close + 2;
                continue;
            }
            if (set.charAt(at) == '\\' && ++at == set.length()) break;
            int first = set.codePointAt(at);
            int last = first;
            at += Character.charCount(first);
            if (at + 1 < set.length() && set.charAt(at) == '-') {
                at += set.charAt(at + 1) == '\\' && at + 2 < set.length() ? 2 : 1;
                last = set.codePointAt(at);
                at += Character.charCount(last);
            }
            matcher.add(Chars.fromJava(first), Chars.fromJava(last));
        }
        return matcher.finish();
    }
}
