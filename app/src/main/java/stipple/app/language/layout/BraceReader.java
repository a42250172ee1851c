package stipple.app.language.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.language.layout.BraceStyle.Trait;
import stipple.app.language.layout.Bracket.Kind;
import stipple.app.language.lexer.Scan;

/** Follows the brackets and statements of a language with braces, token by token. */
final class BraceReader {
    private static final int DEEPEST = 200;
    private static final int WIDEST = 1000;
    private static final int STRENGTHS = 7;
    private static final Set<String> HEADS = Set.of("if", "for", "while", "switch", "foreach", "using", "lock");
    private static final Set<String> BEFORE_LISTS = Set.of("=", "]", "(", ",", "{", "[", "return", ":", "?");
    private static final Set<String> ACCESS =
            Set.of("public", "protected", "private", "signals", "slots", "Q_SIGNALS", "Q_SLOTS");
    private static final Set<String> WITH_COMMAS = Set.of("var", "let", "const", "case", "return");
    private static final Set<String> PAIRS = Set.of("->", "=>", "::", "++", "--", "==", "!=", "<=", ">=");

    private final BraceStyle style;
    private final List<Bracket> open = new ArrayList<>();
    private int tooDeep;

    BraceReader(BraceStyle style) {
        this.style = style;
        open.add(new Bracket(Kind.TOP, 0, 0));
    }

    BraceReader copy() {
        BraceReader copy = new BraceReader(style);
        copy.open.clear();
        for (Bracket bracket : open) copy.open.add(bracket.copy());
        copy.tooDeep = tooDeep;
        return copy;
    }

    Bracket top() {
        return open.get(open.size() - 1);
    }

    /** Whether the innermost bracket is the body of a function. */
    boolean inFunction() {
        return open.size() > 1 && open.get(open.size() - 2).holdsDeclarations();
    }

    /** How tightly the operator that starts the line binds; 0 if there is none. */
    static int strength(CodeLine line) {
        int at = line.skipBlanks(0);
        char next = line.at(at + 1);
        return switch (line.at(at)) {
            case '?' -> next == '.' ? 6 : 1;
            case ':' -> next == ':' ? 0 : 1;
            case '|' -> 2;
            case '&' -> next == '&' || next == ' ' ? 3 : 0;
            case '=', '<', '>' -> 4;
            case '+', '-' -> next == '>' ? 6 : next == line.at(at) ? 0 : 5;
            case '*', '/', '%' -> next == ' ' ? 5 : 0;
            case '.' -> next == '.' ? 0 : 6;
            default -> 0;
        };
    }

    static boolean isOperator(String token) {
        return !token.isEmpty()
                && "=+-*/%&|^?:.<,".indexOf(token.charAt(0)) >= 0
                && !token.equals("++")
                && !token.equals("--");
    }

    static boolean isAccess(String word) {
        return ACCESS.contains(word);
    }

    /** Whether the line goes on with a statement or element that an earlier line began. */
    boolean continues(CodeLine line) {
        Bracket in = top();
        if (in.statement == Bracket.NONE) return in.ended != Bracket.NONE && strength(line) > 0;
        if (strength(line) > 0 || isOperator(in.last) || in.angles > 0) return true;
        if (endsMacro(in) && line.at(0) != '{') return false;
        if (in.isAnnotation || (in.firstWord.equals("template") && in.angles == 0 && in.last.equals(">"))) return false;
        return !style.has(Trait.OPTIONAL_SEMICOLONS) || line.at(0) == '{';
    }

    /** Among declarations, a name in capitals often stands for one, and has no semicolon. */
    private boolean endsMacro(Bracket in) {
        return style.has(Trait.C_DECLARATIONS)
                && in.holdsDeclarations()
                && !in.assigns
                && isMacro(in.firstWord)
                && (in.last.equals(in.firstWord) || in.last.equals(")"));
    }

    static boolean isMacro(String word) {
        return word.length() > 1
                && word.chars().allMatch(c -> c == '_' || Character.isUpperCase(c) || Character.isDigit(c));
    }

    void read(CodeLine line) {
        int first = line.skipBlanks(0);
        boolean starts = line.inside() == null || line.inside().isComment();
        if (starts && Blocks.bracket(line.at(first)) != Blocks.Role.CLOSE) startLine(line);
        for (int at = first; at < line.code().length(); ) {
            int end = tokenEnd(line, at);
            take(line, line.code().substring(at, end), at, end);
            if (at == first && starts && Blocks.bracket(line.at(at)) == Blocks.Role.CLOSE) {
                top().line = line.indent();
                top().lineShift = line.shift();
            }
            at = line.skipBlanks(end);
        }
    }

    private void startLine(CodeLine line) {
        Bracket in = top();
        boolean continues = continues(line);
        // The author's own layout shows where a macro stands for a whole statement.
        if (continues && strength(line) == 0 && !isOperator(in.last) && line.at(0) != '{' && in.kind == Kind.BLOCK)
            continues = line.indent() > in.statement || !style.has(Trait.DIRECTIVES);
        if (continues && in.statement == Bracket.NONE) in.statement = in.ended;
        if (!continues && in.statement != Bracket.NONE) finish(in);
        in.line = line.indent();
        in.lineShift = line.shift();
        if (continues) {
            int strength = strength(line);
            in.chained |= strength > 0 && line.at(0) != ':';
            in.operators = Arrays.copyOf(in.operators, STRENGTHS);
            in.operators[strength] = line.indent() + 1;
            Arrays.fill(in.operators, strength + 1, STRENGTHS, 0);
        } else if (in.kind == Kind.NAMESPACE && in.sibling == Bracket.NONE && !isMacro(line.code())) {
            in.sibling = line.indent();
        } else if (!in.awaitsBody && in.holdsElements()) {
            in.sibling = line.indent();
        }
    }

    private static int tokenEnd(CodeLine line, int at) {
        int end = line.wordEnd(at);
        if (end > at) return end;
        while (line.at(end) == '"') end++;
        if (end > at) return end;
        boolean mayPair = ">:+-=".indexOf(line.at(at + 1)) >= 0;
        return mayPair && PAIRS.contains(line.code().substring(at, at + 2)) ? at + 2 : at + 1;
    }

    private void take(CodeLine line, String token, int at, int end) {
        char c = token.charAt(0);
        if (c == ')' || c == ']' || c == '}') {
            close(token);
            return;
        }
        Bracket in = top();
        boolean first = in.statement == Bracket.NONE;
        if (first) begin(in, token);
        switch (c) {
            case '(', '[', '{' -> open(line, c, at, end, first);
            case ';' -> finish(in);
            case ',' -> {
                boolean parts = in.holdsElements() || (style.has(Trait.COMMAS_IN_BLOCKS) && !hasOwnCommas(in));
                if (parts) finish(in);
            }
            case ':' -> colon(line, in, token, end);
            case '=' -> in.assigns |= in.angles == 0 && !in.last.equals("operator");
            case '<' -> in.angles += token.length() == 1 && (in.angles > 0 || in.last.equals("template")) ? 1 : 0;
            case '>' -> in.angles = Math.max(0, in.angles - 1);
            default -> word(in, token, first);
        }
        in.last = c == '"' ? "\"" : token;
    }

    private static boolean hasOwnCommas(Bracket in) {
        return in.angles > 0 || WITH_COMMAS.contains(in.firstWord) || (in.announced == Kind.CLASS && !in.assigns);
    }

    private void begin(Bracket in, String token) {
        in.statement = in.line;
        in.shift = in.lineShift;
        in.firstWord = token;
        in.isAnnotation = token.equals("@")
                || (!style.has(Trait.DIRECTIVES) && token.equals("#"))
                || (token.equals("[") && in.holdsDeclarations());
        in.ended = Bracket.NONE;
        in.awaitsBody = false;
        if (token.equals("else")) {
            Bracket.Control control = matchingIf(in);
            in.controls = control == null ? null : control.outer();
        }
        in.finished = null;
    }

    static Bracket.@Nullable Control matchingIf(Bracket in) {
        Bracket.Control control = in.finished;
        while (control != null && !control.word().equals("if")) control = control.outer();
        return control;
    }

    private void word(Bracket in, String token, boolean first) {
        if (in.isAnnotation && !first && Scan.isName(token.charAt(0)) && !"@.:".contains(in.last))
            in.isAnnotation = false;
        if (first && style.has(Trait.BARE_BODIES) && (token.equals("else") || token.equals("do"))) awaitBody(in);
        if (in.angles > 0 || in.hasParentheses) return;
        switch (token) {
            case "enum" -> in.announced = Kind.LIST;
            case "namespace" -> in.announced = Kind.NAMESPACE;
            case "class", "struct", "union", "interface" -> {
                if (in.announced != Kind.LIST) in.announced = Kind.CLASS;
            }
            case "new" -> in.assigns = true;
            default -> {}
        }
    }

    private static void awaitBody(Bracket in) {
        in.controls = new Bracket.Control(in.firstWord, in.statement, in.controls);
        in.endStatement();
        in.awaitsBody = true;
    }

    private void colon(CodeLine line, Bracket in, String token, int end) {
        if (token.length() > 1 || in.holdsElements()) return;
        boolean isCase = style.has(Trait.CASES)
                && (in.firstWord.equals("case") || (in.firstWord.equals("default") && in.last.equals("default")));
        boolean isAccess = style.has(Trait.C_DECLARATIONS) && isAccess(in.last);
        if (isCase) in.label = in.statement;
        if (isCase || isAccess || (style.has(Trait.LABELS) && in.kind == Kind.BLOCK && in.last.equals(in.firstWord)))
            finish(in);
        else if (style.has(Trait.C_DECLARATIONS)
                && in.holdsDeclarations()
                && !in.assigns
                && end < Math.min(WIDEST, line.code().length())) in.initializers = line.columnOf(line.skipBlanks(end));
    }

    private static void finish(Bracket in) {
        in.endStatement();
        in.awaitsBody = false;
        in.finished = in.controls;
        in.controls = null;
    }

    private void open(CodeLine line, char c, int at, int end, boolean first) {
        if (open.size() >= DEEPEST) {
            tooDeep++;
            return;
        }
        Bracket in = top();
        Kind kind = c == '{' ? kindOfBrace(in, first) : Kind.PARENTHESES;
        boolean arrow = (in.last.equals("->") || in.last.equals("=>")) && !in.firstWord.equals("case");
        boolean head = !in.assigns || HEADS.contains(in.firstWord);
        boolean byLine = c != '{'
                || at == 0
                || in.holdsElements()
                || arrow
                || kind == Kind.LIST && in.announced == null
                || !head
                || (in.chained && !HEADS.contains(in.firstWord) && !in.holdsDeclarations());
        Bracket bracket = c != '{' && line.inside() == null
                ? new Bracket(kind, line.indent(), line.shift())
                : byLine ? new Bracket(kind, in.line, in.lineShift) : new Bracket(kind, in.statement, in.shift);
        bracket.line = c == '{' ? bracket.base : in.line;
        if (end < Math.min(WIDEST, line.code().length())) bracket.aligned = line.columnOf(line.skipBlanks(end));
        bracket.last = String.valueOf(c);
        open.add(bracket);
    }

    private Kind kindOfBrace(Bracket in, boolean first) {
        if (first) return in.holdsElements() ? Kind.LIST : Kind.BLOCK;
        boolean lambda = in.last.equals("]") && style.has(Trait.C_DECLARATIONS);
        boolean indexed = in.last.equals("]") && (!in.assigns || HEADS.contains(in.firstWord));
        if (BEFORE_LISTS.contains(in.last) && !lambda && !indexed) return Kind.LIST;
        if (in.firstWord.equals("extern") && in.last.equals("\"")) return Kind.EXTERN;
        if (in.announced == Kind.NAMESPACE && !in.assigns && style.has(Trait.C_DECLARATIONS)) return Kind.NAMESPACE;
        if (in.announced != null && !in.hasParentheses && !in.assigns) return in.announced;
        boolean initializes = style.has(Trait.C_DECLARATIONS)
                && !in.hasParentheses
                && !lambda
                && !in.last.equals("try")
                && (in.assigns || !in.holdsDeclarations())
                && !in.last.equals(in.firstWord);
        return initializes ? Kind.LIST : Kind.BLOCK;
    }

    private void close(String token) {
        if (tooDeep > 0) {
            tooDeep--;
            return;
        }
        // A brace also closes the parentheses that were left open in it.
        while (token.equals("}") && top().kind == Kind.PARENTHESES) open.remove(open.size() - 1);
        if (open.size() == 1 || (!token.equals("}") && top().kind != Kind.PARENTHESES)) return;
        Bracket closed = open.remove(open.size() - 1);
        Bracket in = top();
        in.last = token;
        if (token.equals(")")) {
            if (style.has(Trait.BARE_BODIES) && !in.hasParentheses && HEADS.contains(in.firstWord) && !in.assigns)
                awaitBody(in);
            else in.hasParentheses = true;
        } else if (token.equals("}")
                && !in.holdsElements()
                && (closed.kind != Kind.LIST || in.announced == Kind.LIST)) {
            long statement = in.statement;
            long[] operators = in.operators;
            finish(in);
            in.ended = statement;
            in.operators = operators;
        }
    }
}
