package stipple.core.buffer.search;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.syntax.SyntaxTables;
import stipple.core.buffer.syntax.WordMotion;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.lisp.value.LispError;
import stipple.core.regex.SyntaxClass;

/** Moves over symbols, whitespace and runs of one syntax class. */
final class SymbolMotion {
    private final Buffers buffers;
    private final SyntaxTables tables;
    private final WordMotion motion;
    private final BufferSearches searches;

    SymbolMotion(Buffers buffers, SyntaxTables tables, WordMotion motion, BufferSearches searches) {
        this.buffers = buffers;
        this.tables = tables;
        this.motion = motion;
        this.searches = searches;
    }

    /** Move to the end of the next symbol, or of COUNT symbols; backward if negative. */
    @Command("^p")
    @Nullable
    Long forwardSymbol(long count) {
        if (count >= 0) return searches.reSearchForward("\\(\\sw\\|\\s_\\)+", null, 0L, count);
        for (long i = count; i < 0 && searches.reSearchBackward("\\sw\\|\\s_", null, 0L, 1) != null; i++)
            motion.skipSyntaxBackward("w_", null);
        return null;
    }

    /** Move to the end of the next run of spaces and tabs or the next newline, COUNT times; backward if negative. */
    @Command("^p")
    @Nullable
    Long forwardWhitespace(long count) {
        if (count >= 0) return searches.reSearchForward("[ \t]+\\|\n", null, 0L, count);
        for (long i = count; i < 0 && searches.reSearchBackward("[ \t\n]", null, 0L, 1) != null; i++)
            if (buffers.current().charAfter(buffers.current().point()) != '\n') motion.skipCharsBackward(" \t", null);
        return null;
    }

    /** Move over the characters that have the same syntax as the next one, COUNT times; backward if negative. */
    @Command("^p")
    void forwardSameSyntax(@Opt(1) long count) {
        Buffer buffer = buffers.current();
        for (long i = 0; i < Math.abs(count); i++) {
            int c = buffer.charAfter(count > 0 ? buffer.point() : buffer.point() - 1);
            if (c < 0) throw LispError.signal(count > 0 ? "end-of-buffer" : "beginning-of-buffer");
            String letter = String.valueOf(SyntaxClass.letter(tables.classOf(c)));
            if (count > 0) motion.skipSyntaxForward(letter, null);
            else motion.skipSyntaxBackward(letter, null);
        }
    }
}
