package stipple.app.language.shell;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Layout;

/** Indents shell scripts by the words that open and close their blocks. */
final class ShellLayout implements Layout {
    static final String ELECTRIC = "[})]\\|\\(?:fi\\|done\\|esac\\|else\\|elif\\|then\\|do\\)\\_>.?";

    private static final Set<String> COMPOUNDS = Set.of("if", "case", "for", "while", "until", "select");
    private static final Set<String> CLAUSES = Set.of("then", "else", "elif", "do");
    private static final Set<String> CLOSERS = Set.of("fi", "done", "esac", "}");
    /** Generated parts of a script use tabs, whatever the rest does. */
    private static final int TAB = 8;

    private static final String SEPARATORS = " \t;&|()<>`";

    /** @param hasHabits whether the script was found to be indented with care, so that its choices are respected */
    record Style(long offset, boolean indentsPatterns, boolean hasHabits) {}

    private enum Kind {
        CONDITION,
        BLOCK,
        CASE,
        BRANCH,
        PARENTHESES,
        ARRAY
    }

    /**
     * @param inner where its lines stand, once one of them has shown that; else KEEP
     * @param line the one that opened it, which may be a later one of its command
     */
    private record Open(
            Kind kind,
            long base,
            long inner,
            CodeLine line,
            CodeLine command,
            @Nullable Open outer) {
        Open as(Kind newKind, long newBase, long newInner) {
            return new Open(newKind, newBase, newInner, line, command, outer);
        }
    }

    private final Style style;
    private @Nullable Open open;

    /** The first line of the command that is being read, and the last line of code. */
    private @Nullable CodeLine command;

    private @Nullable CodeLine above;
    private boolean continues;
    private boolean commandIsDue = true;

    ShellLayout(Style style) {
        this.style = style;
    }

    private static String wordAt(CodeLine line, int start) {
        int end = start;
        while (line.at(end) != 0 && SEPARATORS.indexOf(line.at(end)) < 0)
            end += line.at(end) == '\\' && line.at(end + 1) != 0 ? 2 : 1;
        return line.code().substring(start, end);
    }

    @Override
    public long column(CodeLine line) {
        // White space after a backslash that touches a word decides whether the word goes on.
        if (above != null
                && above.last() == '\\'
                && above.at(above.code().length() - 2) > ' '
                && !line.text().isEmpty()) return KEEP;
        boolean respects = line.inRegion() && style.hasHabits();
        if (respects
                && line.code().isEmpty()
                && (line.had() == 0 || (open != null && line.had() + open.line().shift() == open.base())))
            return line.had() == 0 || open == null ? KEEP : open.base();
        // A command is often put in the margin with its here-document.
        if (respects
                && line.had() == 0
                && line.code().startsWith("cat ")
                && line.code().contains("<<")) return KEEP;
        String word = commandIsDue ? wordAt(line, 0) : "";
        if (open != null && (CLOSERS.contains(word) || CLAUSES.contains(word) || line.at(0) == ')')) {
            Open closed = open.kind() == Kind.BRANCH && open.outer() != null ? open.outer() : open;
            boolean free = closed.kind() == Kind.ARRAY || closed.kind() == Kind.PARENTHESES;
            return respects && free && line.had() >= closed.command().had()
                    ? line.had() + closed.line().shift()
                    : closed.base();
        }
        if (continues && command != null) {
            if (line.inRegion() && line.had() >= command.had() + (respects ? 0 : 1))
                return line.had() + command.shift();
            boolean level = COMPOUNDS.contains(word) || (open != null && open.kind() == Kind.CASE);
            return command.indent() + (level ? 0 : style.offset());
        }
        return open == null ? 0 : inside(open, line, respects);
    }

    private long inside(Open block, CodeLine line, boolean respects) {
        long chosen = line.had() + block.line().shift();
        long usual = block.inner() != KEEP
                ? block.inner()
                : block.base() + (block.kind() != Kind.CASE || style.indentsPatterns() ? style.offset() : 0);
        if (!respects || chosen < block.base()) return usual;
        boolean isFirst = block.inner() == KEEP;
        boolean isRight = switch (block.kind()) {
            case CASE -> isFirst || line.code().isEmpty();
            case BRANCH -> (isFirst && line.had() > 0) || line.at(0) == ';';
            case ARRAY, CONDITION -> chosen > block.base();
            case PARENTHESES -> isFirst && chosen > block.base();
            case BLOCK ->
                isFirst
                        && (chosen == block.line().indent() + style.offset()
                                || chosen == block.base() + TAB
                                || block.line().hasTokenAt(chosen))
                        && chosen > block.base();
        };
        return isRight ? chosen : usual;
    }

    @Override
    public void advance(CodeLine line) {
        if (line.code().isEmpty()) {
            if (above != null && above.last() == '\\') endCommand();
            above = null;
            return;
        }
        if (line.inside() == null && !continues) {
            boolean inMargin = line.indent() == 0 && line.code().contains("<<");
            command = line;
            commandIsDue = true;
            if (!inMargin) noteFirstLine(line);
        }
        for (int at = line.skipBlanks(0); at < line.code().length(); ) at = line.skipBlanks(take(line, at));
        boolean pipes = line.last() == '|' || line.code().endsWith("&&");
        continues = pipes || (line.last() == '\\' && (line.at(line.code().length() - 2) != '\\'));
        if (!continues) commandIsDue = true;
        above = line;
    }

    private void endCommand() {
        continues = false;
        commandIsDue = true;
    }

    private void noteFirstLine(CodeLine line) {
        String word = wordAt(line, 0);
        if (open == null
                || open.inner() != KEEP
                || CLAUSES.contains(word)
                || CLOSERS.contains(word)
                || line.at(0) == ')') return;
        boolean byLine =
                open.kind() == Kind.BLOCK && line.indent() == open.line().indent() + style.offset();
        if (line.indent() > open.base() || open.kind() == Kind.CASE || open.kind() == Kind.BRANCH)
            open = open.as(open.kind(), byLine ? open.line().indent() : open.base(), line.indent());
    }

    /** Reads a word or an operator, and returns its end. */
    private int take(CodeLine line, int at) {
        char c = line.at(at);
        boolean inPattern = open != null && open.kind() == Kind.CASE;
        if (SEPARATORS.indexOf(c) < 0) {
            String word = wordAt(line, at);
            if (inPattern
                    ? word.equals("esac")
                    : commandIsDue || (word.equals("{") && line.firstWord().equals("function")))
                keyword(line, word, at);
            return at + word.length();
        }
        if (c == '(') push(line.at(at - 1) == '=' ? Kind.ARRAY : Kind.PARENTHESES, line, at == 0 || !commandIsDue);
        else if (c == ')' && open != null && (open.kind() == Kind.PARENTHESES || open.kind() == Kind.ARRAY)) pop();
        else if (c == '`' && inPattern && at > 0) push(Kind.BRANCH, line, false);
        else if (c == ';' && open != null && open.kind() == Kind.BRANCH && ";&|".indexOf(line.at(at + 1)) >= 0) pop();
        commandIsDue = c != '<' && c != '>' && (open == null || open.kind() != Kind.ARRAY);
        return at + 1;
    }

    private void keyword(CodeLine line, String word, int at) {
        if (word.equals("case")) push(Kind.CASE, line, true);
        else if (COMPOUNDS.contains(word)) push(Kind.CONDITION, line, true);
        else if (word.equals("{")) push(Kind.BLOCK, line, at == 0);
        else if (CLAUSES.contains(word) && open != null && (open.kind() == Kind.CONDITION || open.kind() == Kind.BLOCK))
            open = open.as(word.equals("elif") ? Kind.CONDITION : Kind.BLOCK, open.base(), KEEP);
        else if (CLOSERS.contains(word)) close();
        if (word.equals("for")
                && line.code().contains(" do")
                && !line.code().contains(" in ")
                && !line.code().contains(";")
                && open != null) open = open.as(Kind.BLOCK, open.base(), KEEP);
        commandIsDue = word.equals("\\")
                || word.equals("!")
                || word.equals("{")
                || CLAUSES.contains(word)
                || CLOSERS.contains(word)
                || word.equals("if")
                || word.equals("while")
                || word.equals("until");
    }

    private void close() {
        if (open != null && open.kind() == Kind.BRANCH) pop();
        if (open != null && open.kind() != Kind.PARENTHESES) pop();
    }

    private void push(Kind kind, CodeLine line, boolean byLine) {
        CodeLine first = command == null ? line : command;
        open = new Open(
                kind, byLine && line.inside() == null ? line.indent() : first.indent(), KEEP, line, first, open);
    }

    private void pop() {
        if (open == null) return;
        command = open.command();
        open = open.outer();
    }

    @Override
    public Layout copy() {
        ShellLayout copy = new ShellLayout(style);
        copy.open = open;
        copy.command = command;
        copy.above = above;
        copy.continues = continues;
        copy.commandIsDue = commandIsDue;
        return copy;
    }

    @Override
    public Object settings() {
        return style;
    }
}
