package stipple.app.language.markup;

import org.jspecify.annotations.Nullable;
import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Layout;

/** Indents LaTeX by environments, braces and items. The document itself is not indented. */
final class LatexLayout implements Layout {
    private final long offset;
    private @Nullable Group open;

    /** The kind is an environment's name, or a bracket. */
    private record Group(
            String kind,
            long indent,
            long shift,
            boolean hasItem,
            @Nullable Group outer) {}

    LatexLayout(long offset) {
        this.offset = offset;
    }

    private static boolean isItem(CodeLine line) {
        return line.code().startsWith("\\item") && !Character.isLetter(line.at(5));
    }

    @Override
    public long column(CodeLine line) {
        if (open == null) return 0;
        if (line.code().startsWith("\\end{") || line.code().startsWith("\\]") || line.at(0) == '}')
            return open.indent();
        // Authors line up arguments and the later lines of items in many ways.
        boolean isFree = open.kind().equals("{") || (open.hasItem() && !isItem(line));
        if (isFree && line.inRegion() && line.had() + open.shift() > open.indent()) return line.had() + open.shift();
        return open.indent() + offset * (open.hasItem() && !isItem(line) ? 2 : 1);
    }

    @Override
    public void advance(CodeLine line) {
        String code = line.code();
        if (open != null && isItem(line))
            open = new Group(open.kind(), open.indent(), open.shift(), true, open.outer());
        for (int at = 0; at < code.length(); at++) {
            char c = code.charAt(at);
            if (c == '{') enter("{", line);
            else if (c == '}' && open != null && open.kind().equals("{")) open = open.outer();
            else if (c == '\\') at = command(line, at);
        }
    }

    /** Returns the index of the command's last character that matters. */
    private int command(CodeLine line, int at) {
        String code = line.code();
        boolean begins = code.startsWith("\\begin{", at);
        int close = begins || code.startsWith("\\end{", at) ? code.indexOf('}', at) : -1;
        String kind = close > 0
                ? code.substring(code.indexOf('{', at) + 1, close)
                : "[]".indexOf(line.at(at + 1)) >= 0 ? "[" : "document";
        if (!kind.equals("document")) {
            if (begins || line.at(at + 1) == '[') enter(kind, line);
            else leave(kind);
        }
        return Math.max(at + 1, close);
    }

    private void enter(String kind, CodeLine line) {
        open = new Group(kind, line.indent(), line.shift(), false, open);
    }

    /** A definition may hold an end without its beginning. */
    private void leave(String kind) {
        Group ended = open;
        while (ended != null && !ended.kind().equals(kind)) ended = ended.outer();
        if (ended != null) open = ended.outer();
    }

    @Override
    public Layout copy() {
        LatexLayout copy = new LatexLayout(offset);
        copy.open = open;
        return copy;
    }

    @Override
    public Object settings() {
        return offset;
    }
}
