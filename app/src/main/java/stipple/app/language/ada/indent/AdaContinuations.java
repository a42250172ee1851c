package stipple.app.language.ada.indent;

import org.jspecify.annotations.Nullable;
import stipple.app.language.ada.syntax.AdaBlock;
import stipple.app.language.ada.syntax.AdaClause;
import stipple.app.language.ada.syntax.AdaParser;
import stipple.app.language.ada.syntax.AdaToken;
import stipple.core.lisp.runtime.Lisp;

/** Where the later lines of a declaration, statement or parenthesized list belong. */
final class AdaContinuations {
    private final Lisp lisp;

    AdaContinuations(Lisp lisp) {
        this.lisp = lisp;
    }

    AdaPlacement inClause(AdaClause clause, AdaToken first, @Nullable AdaToken second) {
        AdaToken head = clause.head();
        AdaPlacement start = AdaPlacement.under(head.startsLine() ? head : clause.first());
        if (head.isAny("overriding", "not", "private")) return start;
        if (first.is("is") && clause.isUnit()) {
            if (second == null || !second.isAny("separate", "abstract", "new", "null")) return start;
            if (second.isAny("new", "null")) return broken(start);
            return lisp.isTrue(AdaIndentOptions.IS_SEPARATE) ? start.plus(lisp, AdaIndentOptions.BLOCK) : start;
        }
        if (endsHeading(clause, first)) return start.plus(lisp, AdaIndentOptions.STATEMENT_END);
        if (first.is("record")) return start.plus(lisp, AdaIndentOptions.RECORD);
        if (first.is("return") && clause.has("function")) return functionResult(clause, start);
        if (first.is("with") && second == null && (clause.isUnit() || head.is("type"))) return start;
        if (head.is("when") && first.is("=>")) return start;
        if (head.is("when") && first.is("|")) return start.plus(lisp, AdaIndentOptions.BLOCK);
        if (head.is("when") && clause.last().is("|")) return start.shifted("when ".length());
        AdaPlacement inExpression = inExpression(clause, first);
        return inExpression != null ? inExpression : broken(start);
    }

    /** The rules that hold both inside and outside parentheses; null if none applies. */
    private @Nullable AdaPlacement inExpression(AdaClause clause, AdaToken first) {
        AdaToken leader = clause.lineLeader();
        AdaToken last = clause.last();
        AdaToken value = clause.value();
        AdaToken connective = clause.connective();
        if (first.opensParenthesis() && clause.endsWithName()) {
            if (clause.operand().startsLine() || leader.isAny("and", "or"))
                return broken(AdaPlacement.under(clause.operand()));
            if (leader.is("new")) return broken(AdaPlacement.under(leader));
        }
        if (first.isAny("and", "or") && connective != null) return AdaPlacement.under(connective);
        if (last.isAny("=>", "=", "<=") || (leader.isAny("and", "or") && last.isAny("and", "or", "then", "else")))
            return broken(AdaPlacement.under(leader));
        if (value == null || !clause.has("=>") || first.isAny("is", "with")) return null;
        if (first.isAny("and", "or")) return broken(AdaPlacement.under(value.startsLine() ? value : leader));
        return value.startsLine() ? AdaPlacement.under(value) : null;
    }

    private static boolean endsHeading(AdaClause clause, AdaToken word) {
        return word.isAny("loop", "do")
                || (word.is("then") && !clause.last().is("and"))
                || (word.is("is") && clause.head().is("case"));
    }

    private AdaPlacement functionResult(AdaClause clause, AdaPlacement start) {
        long offset = lisp.longValue(AdaIndentOptions.RETURN);
        AdaToken parameters = clause.find("(");
        if (offset > 0) return start.plus(offset, AdaIndentOptions.RETURN);
        return parameters == null
                ? broken(start)
                : AdaPlacement.under(parameters).plus(-offset, AdaIndentOptions.RETURN);
    }

    AdaPlacement inParentheses(AdaParser parser, AdaToken first) {
        AdaBlock block = parser.top();
        AdaToken open = block.opener();
        AdaToken inside = block.firstInside();
        if (!lisp.isTrue(AdaIndentOptions.TO_PARENTHESIS)) return broken(AdaPlacement.underLineOf(open));
        if (inside == null)
            return first.closesParenthesis() ? AdaPlacement.underLineOf(open) : broken(AdaPlacement.underLineOf(open));
        if (first.closesParenthesis()) return AdaPlacement.under(open);
        AdaPlacement start = AdaPlacement.under(inside);
        if (first.is("when") && inside.is("case")) return start.plus(lisp, AdaIndentOptions.WHEN);
        if (inside.is("declare") && !first.is("begin")) return broken(start);
        AdaClause element = block.clause();
        if (element == null || first.isAny("then", "else", "elsif")) return start;
        AdaPlacement inExpression = inExpression(element, first);
        if (inExpression != null) return inExpression;
        if (first.opensParenthesis() && element.endsWithName()) return broken(AdaPlacement.under(element.operand()));
        if (element.last().isAny("then", "else", "with", ":=", ":")) return broken(AdaPlacement.under(element.first()));
        return start;
    }

    private AdaPlacement broken(AdaPlacement start) {
        return start.plus(lisp, AdaIndentOptions.BROKEN);
    }
}
