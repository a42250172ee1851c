package stipple.app.language.markup;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Layout;

/** Indents HTML by its elements. In a region, the children of html, head and body stay flush if the first one is. */
final class HtmlLayout implements Layout {
    private static final List<String> OUTERMOST = List.of("html", "head", "body");

    private final long offset;
    private HtmlElements open = HtmlElements.DOCUMENT;
    private @Nullable Tag tag;
    private boolean awaitsChild;

    private record Tag(String name, CodeLine line, long attributes, boolean opens) {}

    HtmlLayout(long offset) {
        this.offset = offset;
    }

    static String nameAt(String code, int start) {
        int end = start;
        while (end < code.length()
                && (Character.isLetterOrDigit(code.charAt(end)) || "-:".indexOf(code.charAt(end)) >= 0)) end++;
        return code.substring(start, end).toLowerCase(Locale.ROOT);
    }

    @Override
    public long column(CodeLine line) {
        if (tag != null) {
            if (line.inRegion() && line.had() >= tag.line().had())
                return line.had() + tag.line().shift();
            return line.at(0) == '>' || line.code().startsWith("/>")
                    ? tag.line().indent()
                    : tag.attributes();
        }
        HtmlElements closed = line.code().startsWith("</") ? open.named(nameAt(line.code(), 2)) : null;
        if (closed != null) return closed.indent();
        HtmlElements parent = line.at(0) == '<' ? open.before(nameAt(line.code(), 1)) : open;
        if (awaitsChild && line.inRegion() && line.had() + parent.shift() == parent.indent()) return parent.indent();
        return parent.indent() + parent.step();
    }

    @Override
    public void advance(CodeLine line) {
        if (awaitsChild && line.inside() == null && line.indent() == open.indent())
            open = new HtmlElements(open.name(), open.indent(), open.shift(), 0, open.outer());
        awaitsChild = false;
        String code = line.code();
        for (int at = 0; at < code.length(); at++) {
            if (code.charAt(at) == '<' && tag == null) begin(line, at);
            else if (code.charAt(at) == '>' && tag != null) finish(tag, line.at(at - 1) == '/');
        }
    }

    private void begin(CodeLine line, int at) {
        boolean ends = line.at(at + 1) == '/';
        String name = nameAt(line.code(), at + (ends ? 2 : 1));
        open = ends ? open.after(name) : open.before(name);
        awaitsChild = false;
        int attribute = line.skipBlanks(at + 1 + name.length());
        long column =
                attribute < Math.min(200, line.code().length()) ? line.columnOf(attribute) : line.indent() + offset;
        tag = new Tag(name, line, column, !ends && !name.isEmpty() && !HtmlElements.isEmpty(name));
    }

    private void finish(Tag ended, boolean closesItself) {
        tag = null;
        if (!ended.opens() || closesItself) return;
        open = new HtmlElements(
                ended.name(), ended.line().indent(), ended.line().shift(), offset, open);
        awaitsChild = OUTERMOST.contains(ended.name());
    }

    @Override
    public Layout copy() {
        HtmlLayout copy = new HtmlLayout(offset);
        copy.open = open;
        copy.tag = tag;
        copy.awaitsChild = awaitsChild;
        return copy;
    }

    @Override
    public Object settings() {
        return offset;
    }
}
