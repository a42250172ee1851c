package stipple.core.buffer.syntax;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.value.LispError;
import stipple.core.regex.SyntaxClass;

/** Moves over balanced expressions, in one direction, for scan-lists and scan-sexps. */
final class SexpScanner {
    private final SyntaxReader syntax;
    private final Buffer buffer;
    private final CommentScanner comments;
    private final boolean countsAtoms;
    private final boolean skipsComments;
    private final long leastDepth;
    private long depth;
    private long at;
    /** The last place at the outermost level, for error messages. */
    private long lastGood;

    private boolean inPairedDelimiters;

    SexpScanner(SyntaxReader syntax, long from, long depth, boolean countsAtoms) {
        this.syntax = syntax;
        this.depth = depth;
        this.countsAtoms = countsAtoms;
        buffer = syntax.buffer();
        comments = new CommentScanner(syntax);
        skipsComments = buffer.isTrue(Parsing.IGNORE_COMMENTS);
        leastDepth = Math.min(depth, 0);
        at = buffer.clamp(from);
        lastGood = from;
    }

    static boolean isStringDelimiter(int code) {
        return SyntaxCode.classOf(code) == SyntaxClass.STRING || SyntaxCode.classOf(code) == SyntaxClass.STRING_FENCE;
    }

    /** Null if the buffer ends between expressions first. */
    @Nullable
    Long scan(long count) {
        for (long done = 0; done < Math.abs(count); ) {
            if (at == (count > 0 ? buffer.end() : buffer.begin())) {
                if (depth != 0) throw unbalanced();
                return null;
            }
            if (count > 0 ? stepForward() : stepBackward()) done++;
        }
        return at;
    }

    /** Says whether an expression has ended. */
    private boolean stepForward() {
        if (depth == leastDepth) lastGood = at;
        int code = syntax.codeAt(at);
        CommentScanner.Delimiter starter = skipsComments ? comments.starterAt(at, code) : null;
        at++;
        if (starter != null) return skipComment(starter);
        if (SyntaxCode.isPrefix(code)) return false;
        return switch (SyntaxCode.classOf(code)) {
            case SyntaxClass.ESCAPE, SyntaxClass.CHAR_QUOTE -> {
                skipQuoted();
                yield finishSymbol();
            }
            case SyntaxClass.WORD, SyntaxClass.SYMBOL -> finishSymbol();
            case SyntaxClass.PAIRED -> crossPaired(at - 1, 1);
            case SyntaxClass.OPEN -> nest(1);
            case SyntaxClass.CLOSE -> nest(-1);
            case SyntaxClass.STRING, SyntaxClass.STRING_FENCE -> finishString();
            default -> false;
        };
    }

    private boolean skipComment(CommentScanner.Delimiter starter) {
        long end = comments.endOf(starter);
        at = end < 0 ? buffer.end() : end;
        return end < 0 && depth == 0;
    }

    private void skipQuoted() {
        if (at == buffer.end()) throw unbalanced();
        at++;
    }

    private boolean finishSymbol() {
        if (!wantsAtom()) return false;
        for (int next = syntax.classAt(at);
                continuesSymbol(next) || SyntaxClass.isQuoting(next);
                next = syntax.classAt(at)) {
            at++;
            if (SyntaxClass.isQuoting(next)) skipQuoted();
        }
        return true;
    }

    private boolean finishString() {
        long opener = at - 1;
        while (at < buffer.end() && !pairsWith(at, opener)) at += SyntaxClass.isQuoting(syntax.classAt(at)) ? 2 : 1;
        if (at >= buffer.end()) throw unbalanced();
        at++;
        return wantsAtom();
    }

    private boolean stepBackward() {
        at--;
        if (depth == leastDepth) lastGood = at;
        int code = syntax.codeAt(at);
        CommentScanner.Delimiter ender = skipsComments ? comments.enderAt(at, code) : null;
        if (ender != null) {
            long start = comments.startOf(ender);
            boolean unmatchedFence = start < 0 && ender.style() == SyntaxCode.FENCED;
            at = unmatchedFence ? buffer.begin() : start < 0 ? ender.start() : start;
            if (unmatchedFence) throw unbalanced();
            return false;
        }
        if (SyntaxCode.classOf(code) != SyntaxClass.COMMENT_END && syntax.isQuoted(at)) {
            at--;
            return startSymbol();
        }
        if (SyntaxCode.isPrefix(code)) return false;
        return switch (SyntaxCode.classOf(code)) {
            case SyntaxClass.WORD, SyntaxClass.SYMBOL, SyntaxClass.ESCAPE, SyntaxClass.CHAR_QUOTE -> startSymbol();
            case SyntaxClass.PAIRED -> crossPaired(at, -1);
            case SyntaxClass.CLOSE -> nest(1);
            case SyntaxClass.OPEN -> nest(-1);
            case SyntaxClass.STRING, SyntaxClass.STRING_FENCE -> startString();
            default -> false;
        };
    }

    private boolean startSymbol() {
        if (!wantsAtom()) return false;
        while (at > buffer.begin() && syntax.classAt(at - 1) != SyntaxClass.COMMENT_END) {
            if (syntax.isQuoted(at - 1)) at -= 2;
            else if (continuesSymbol(syntax.classAt(at - 1))) at--;
            else break;
        }
        return true;
    }

    private boolean startString() {
        long closer = at;
        do {
            if (at == buffer.begin()) throw unbalanced();
            at--;
        } while (!pairsWith(at, closer) || syntax.isQuoted(at));
        return wantsAtom();
    }

    private boolean pairsWith(long position, long quote) {
        int syntaxClass = syntax.classAt(position);
        return isStringDelimiter(syntaxClass)
                && syntaxClass == syntax.classAt(quote)
                && (syntaxClass == SyntaxClass.STRING_FENCE || buffer.charAfter(position) == buffer.charAfter(quote));
    }

    /** A delimiter like TeX's dollar sign opens and closes by turns, and may be doubled. */
    private boolean crossPaired(long delimiter, int direction) {
        if (!countsAtoms) return false;
        if (buffer.charAfter(delimiter + direction) == buffer.charAfter(delimiter)) at += direction;
        inPairedDelimiters = !inPairedDelimiters;
        return nest(inPairedDelimiters ? 1 : -1);
    }

    private boolean nest(int change) {
        depth += change;
        if (depth < leastDepth)
            throw LispError.signal(Parsing.SCAN_ERROR, "Containing expression ends prematurely", lastGood, at);
        return depth == 0;
    }

    private boolean wantsAtom() {
        return countsAtoms && depth == 0;
    }

    private static boolean continuesSymbol(int syntaxClass) {
        return SyntaxClass.isWordOrSymbol(syntaxClass) || syntaxClass == SyntaxClass.PREFIX;
    }

    private LispError unbalanced() {
        return LispError.signal(Parsing.SCAN_ERROR, "Unbalanced parentheses", lastGood, Math.min(at, buffer.end() + 1));
    }
}
