package stipple.app.language.ada.indent;

import java.util.List;
import stipple.app.language.ada.syntax.AdaBlock;
import stipple.app.language.ada.syntax.AdaBlock.Kind;
import stipple.app.language.ada.syntax.AdaClause;
import stipple.app.language.ada.syntax.AdaLexer;
import stipple.app.language.ada.syntax.AdaParseCache;
import stipple.app.language.ada.syntax.AdaParser;
import stipple.app.language.ada.syntax.AdaToken;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.text.Rope;

/** Decides where a line belongs, from the blocks that are open before it and from its first words. */
final class AdaLineRules {
    /** How far past a comment the code that it speaks of is looked for. */
    private static final int COMMENT_REACH = 2000;

    private final Lisp lisp;
    private final AdaContinuations continuations;

    AdaLineRules(Lisp lisp, AdaContinuations continuations) {
        this.lisp = lisp;
        this.continuations = continuations;
    }

    AdaPlacement place(Buffer buffer, long lineStart) {
        AdaParser parser = AdaParseCache.before(buffer, lineStart, lisp::pollQuit);
        AdaLexer line = new AdaLexer(buffer, lineStart, buffer.lineEnd(lineStart));
        AdaToken first = line.next();
        if (first == null) return placeAnything(parser);
        if (first.isCode()) return placeCode(parser, first, line);
        if (first.kind() == AdaToken.Kind.DIRECTIVE || !lisp.isTrue(AdaIndentOptions.COMMENTS))
            return AdaPlacement.under(first);
        return placeComment(buffer, lineStart, parser);
    }

    /** The place for a line of which nothing is known yet. */
    private AdaPlacement placeAnything(AdaParser parser) {
        AdaToken name = new AdaToken(AdaToken.Kind.IDENTIFIER, "", "", 0, 0, 0, 0);
        return placeCode(parser, name, new AdaLexer(Rope.empty()));
    }

    private AdaPlacement placeComment(Buffer buffer, long lineStart, AdaParser parser) {
        List<AdaToken> above =
                lineStart == 1 ? List.of() : AdaLexer.between(buffer, buffer.lineStart(lineStart - 1), lineStart - 1);
        if (above.size() == 1 && above.get(0).kind() == AdaToken.Kind.COMMENT) return AdaPlacement.under(above.get(0));
        AdaLexer below = new AdaLexer(buffer, lineStart, lineStart + COMMENT_REACH);
        AdaToken next = below.nextCode();
        if (next != null && next.isAny("and", "or", "with") && parser.top().clause() != null)
            return placeCode(parser, next, below);
        // A comment set off from the code above introduces the next branch.
        if (next != null && above.isEmpty() && next.isAny("elsif", "else", "when", "or"))
            return placeCode(parser, next, below);
        if (next != null && above.isEmpty() && next.is("begin") && introducesBody(buffer, lineStart))
            return placeCode(parser, next, below);
        return placeAnything(parser);
    }

    /** GNAT's style marks the statements of a subprogram that has nested ones with such a comment. */
    private static boolean introducesBody(Buffer buffer, long lineStart) {
        return buffer.text(lineStart, Math.min(buffer.lineEnd(lineStart), lineStart + COMMENT_REACH))
                .contains("Start of processing");
    }

    private AdaPlacement placeCode(AdaParser parser, AdaToken first, AdaLexer rest) {
        AdaToken second = rest.nextCode();
        parser.prepareFor(first, second);
        AdaBlock block = parser.top();
        AdaClause clause = block.clause();
        if (block.kind() == Kind.PARENTHESES) return continuations.inParentheses(parser, first);
        if (clause != null && !(clause.isOnlyName() && block.holdsStatements()))
            return continuations.inClause(clause, first, second);
        if (divides(block, first)) return AdaPlacement.under(block.anchor());
        if (first.is("when") && (block.kind() == Kind.CASE || block.kind() == Kind.HANDLERS))
            return AdaPlacement.under(block.anchor()).plus(lisp, AdaIndentOptions.WHEN);
        if (first.is("when") && block.kind() == Kind.SELECT)
            return AdaPlacement.under(block.anchor()).plus(lisp, AdaIndentOptions.BLOCK);
        boolean label = first.is("<<")
                || (block.holdsStatements() && second != null && second.is(":") && rest.nextCode() == null);
        return label ? contents(block).plus(lisp, AdaIndentOptions.LABEL) : contents(block);
    }

    private static boolean divides(AdaBlock block, AdaToken word) {
        return switch (word.key()) {
            case "end", "exception", "elsif", "else", "or", "then" -> true;
            case "begin", "private" -> block.kind() == Kind.DECLARATIONS;
            default -> false;
        };
    }

    private AdaPlacement contents(AdaBlock block) {
        AdaToken arm = block.arm();
        if (arm != null) return AdaPlacement.underLineOf(arm).plus(lisp, AdaIndentOptions.BLOCK);
        AdaPlacement anchor = AdaPlacement.under(block.anchor());
        return switch (block.kind()) {
            case FILE -> anchor;
            case CASE, HANDLERS -> anchor.plus(lisp, AdaIndentOptions.WHEN);
            default -> anchor.plus(lisp, AdaIndentOptions.BLOCK);
        };
    }
}
