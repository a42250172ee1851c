package stipple.app.language.ada.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.app.language.ada.syntax.AdaBlock.Kind;

/**
 * Follows the nesting of Ada text, a token at a time. It accepts anything: a missing semicolon, parenthesis or "end" is
 * made up for at the next word that shows it to be missing.
 */
public final class AdaParser {
    private static final int DEEPEST = 200;

    private final List<AdaBlock> blocks = new ArrayList<>();
    private final Consumer<AdaClause> finished;

    /** The listener gets each declaration and statement when it ends. */
    public AdaParser(Consumer<AdaClause> finished) {
        this.finished = finished;
        AdaToken start = new AdaToken(AdaToken.Kind.DELIMITER, "", "", 1, 1, 0, 0);
        blocks.add(new AdaBlock(Kind.FILE, start, start));
    }

    public AdaParser copy() {
        AdaParser copy = new AdaParser(finished);
        copy.blocks.clear();
        for (AdaBlock block : blocks) copy.blocks.add(block.copy());
        return copy;
    }

    public AdaBlock top() {
        return outer(0);
    }

    /** The block so many levels out from the innermost, or the file. */
    public AdaBlock outer(int levels) {
        return blocks.get(Math.max(0, blocks.size() - 1 - levels));
    }

    public void read(AdaLexer lexer, Runnable poll) {
        for (AdaToken token = lexer.nextCode(); token != null; token = lexer.nextCode()) {
            poll.run();
            prepareFor(token, lexer.peek());
            if (top().kind == Kind.PARENTHESES) acceptInParentheses(token);
            else accept(token);
        }
    }

    /** Ends all that is still open. */
    public void finishAll() {
        while (blocks.size() > 1) pop();
        finishClause();
    }

    /** Closes whatever cannot go on with this token, so that the innermost block is the one that it belongs to. */
    public void prepareFor(AdaToken token, @Nullable AdaToken next) {
        while (top().kind == Kind.PARENTHESES && cannotBeInParentheses(token)) pop();
        if (top().kind == Kind.PARENTHESES) return;
        if (top().isCancelledBy(token)) pop();
        AdaClause clause = top().clause;
        if (clause != null && interrupts(token, clause)) finishClause();
        if (top().clause != null) return;
        if (token.is("end")) closeUpTo(levelEndedBy(next));
        else if (token.is("elsif")) closeUpTo(levelOf(Kind.IF));
        else if (top().kind == Kind.GENERIC && token.isAny("procedure", "function", "package")) pop();
    }

    private boolean cannotBeInParentheses(AdaToken token) {
        AdaClause element = top().clause;
        AdaToken first = top().firstInside;
        boolean declares = first != null && first.is("declare");
        return switch (token.key()) {
            case "end", "loop", "package", "type", "while" -> true;
            case "begin" -> !declares;
            case ";" -> !declares && (element == null || !element.has(":"));
            case "is" -> element == null || !element.has("case");
            case "then" ->
                element == null || !(element.has("if") || element.last().is("and"));
            case "procedure", "function" -> element == null || !element.last().isAny("access", "protected");
            default -> false;
        };
    }

    /** Whether the token starts something new although the clause has had no semicolon. */
    private static boolean interrupts(AdaToken token, AdaClause clause) {
        if (token.isAny("end", "elsif")) return true;
        if (!token.startsLine() || clause.isOnlyName()) return false;
        if (clause.has("end")) return !token.isAny(";", "with");
        return switch (token.key()) {
            case "begin", "declare", "if", "case", "while", "for", "pragma", "subtype", "select", "generic" -> true;
            case "else" -> !clause.last().is("or");
            case "exception" -> !clause.last().is(":");
            case "procedure", "function", "package", "type" ->
                !clause.last().isAny("access", "protected", "with", "overriding", "private", "task", "use", "all");
            default -> false;
        };
    }

    private int levelEndedBy(@Nullable AdaToken word) {
        if (word == null || word.startsLine()) return 0;
        return switch (word.key()) {
            case "if" -> levelOf(Kind.IF);
            case "loop" -> levelOf(Kind.LOOP);
            case "case" -> levelOf(Kind.CASE);
            case "record" -> levelOf(Kind.RECORD);
            case "select" -> levelOf(Kind.SELECT);
            default -> word.isName() ? levelNamed(word.text()) : 0;
        };
    }

    private int levelOf(Kind kind) {
        for (int level = 0; level < blocks.size() - 1; level++) {
            if (outer(level).kind == kind) return level;
            AdaClause owner = outer(level + 1).clause;
            if (owner != null && owner.isUnit()) break;
        }
        return 0;
    }

    private int levelNamed(String name) {
        for (int level = 0; level < blocks.size() - 1; level++) {
            AdaClause owner = outer(level + 1).clause;
            if (owner != null && owner.name().equalsIgnoreCase(name)) return level;
        }
        return 0;
    }

    private void closeUpTo(int level) {
        for (int i = 0; i < level; i++) pop();
        finishClause();
    }

    private void acceptInParentheses(AdaToken token) {
        AdaBlock block = top();
        if (block.firstInside == null) block.firstInside = token;
        if (token.closesParenthesis()) {
            pop();
            AdaClause outer = extendClause(token);
            if (outer.head().is("separate")) finishClause();
        } else if (token.isAny(",", ";")) {
            block.clause = null;
        } else {
            // Each alternative of a case expression is an element.
            if (token.is("when") && block.firstInside.is("case")) block.clause = null;
            extendClause(token);
            if (token.opensParenthesis()) push(Kind.PARENTHESES, token, token);
        }
    }

    private void accept(AdaToken token) {
        AdaBlock block = top();
        if (block.firstInside == null) block.firstInside = token;
        if (block.clause == null && acceptDivider(token)) return;
        AdaToken before = block.clause == null ? token : block.clause.last();
        AdaClause clause = extendClause(token);
        if (token.isAny(";", ">>")) finishClause();
        else if (token.opensParenthesis()) push(Kind.PARENTHESES, token, token);
        else if (!clause.has("end")) open(token, before, clause);
    }

    /** Takes a word that ends the innermost block or starts another part of it, and says whether it was one. */
    private boolean acceptDivider(AdaToken token) {
        AdaBlock block = top();
        AdaClause owner = blocks.size() > 1 ? outer(1).clause : null;
        switch (token.key()) {
            case "end" -> {
                if (blocks.size() > 1) pop();
                extendClause(token);
            }
            case "begin" -> {
                if (block.kind != Kind.DECLARATIONS) return false;
                block.kind = Kind.STATEMENTS;
                if (owner != null) owner.mark(token);
            }
            case "exception" -> {
                if (block.kind == Kind.STATEMENTS) block.kind = Kind.HANDLERS;
            }
            case "private" -> {
                return block.kind == Kind.DECLARATIONS;
            }
            case "else", "or" -> block.arm = null;
            case "generic" -> push(Kind.GENERIC, token, token);
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Opens the block, if any, that this token of the clause calls for. */
    private void open(AdaToken token, AdaToken before, AdaClause clause) {
        AdaToken head = clause.head();
        // What follows a name on a line of its own does not line up with that name.
        AdaToken anchor = head.startsLine() ? head : clause.first();
        switch (token.key()) {
            case "is" -> {
                if (head.is("case")) push(Kind.CASE, token, anchor);
                else if (clause.isUnit()) push(Kind.DECLARATIONS, token, anchor);
            }
            case "with" -> {
                if (head.isAny("task", "protected") && clause.has("new")) push(Kind.DECLARATIONS, token, anchor);
            }
            case "then" -> {
                if (before.is("and")) return;
                if (head.is("if")) push(Kind.IF, token, anchor);
                else if (head.is("elsif")) finishClause();
            }
            case "abort" -> {
                if (head.is("then")) finishClause();
            }
            case "=>" -> {
                if (!head.is("when")) return;
                top().arm = head;
                finishClause();
            }
            case "record" -> {
                if (!before.is("null")) push(Kind.RECORD, token, token.startsLine() ? token : anchor);
            }
            case "declare" -> push(Kind.DECLARATIONS, token, anchor);
            case "begin", "do" -> push(Kind.STATEMENTS, token, anchor);
            case "loop" -> push(Kind.LOOP, token, anchor);
            case "select" -> push(Kind.SELECT, token, anchor);
            default -> {}
        }
    }

    private AdaClause extendClause(AdaToken token) {
        AdaBlock block = top();
        AdaClause clause = block.clause == null ? new AdaClause(token) : block.clause;
        block.clause = clause;
        clause.add(token, block.holdsStatements());
        return clause;
    }

    private void finishClause() {
        AdaBlock block = top();
        if (block.clause != null && block.kind != Kind.PARENTHESES) finished.accept(block.clause);
        block.clause = null;
    }

    private void push(Kind kind, AdaToken opener, AdaToken anchor) {
        if (blocks.size() >= DEEPEST) blocks.remove(1);
        blocks.add(new AdaBlock(kind, opener, anchor));
    }

    private void pop() {
        finishClause();
        blocks.remove(blocks.size() - 1);
    }
}
