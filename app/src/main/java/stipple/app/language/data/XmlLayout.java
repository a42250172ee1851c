package stipple.app.language.data;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Layout;

/** Indents XML by its elements. It leaves alone those whose white space is data. */
final class XmlLayout implements Layout {
    private static final List<String> VERBATIM =
            List.of("pre", "programlisting", "screen", "literallayout", "textarea", "xsl:text");

    private final long offset;
    private @Nullable Element open;
    private @Nullable Tag tag;
    private int declarations;
    private boolean afterText;

    /** It is verbatim if it says so, or if its text starts straight after its tag. */
    private record Element(
            long base,
            long shift,
            boolean verbatim,
            @Nullable Element outer) {}

    private record Tag(CodeLine line, long attributes, boolean opens, boolean verbatim) {}

    XmlLayout(long offset) {
        this.offset = offset;
    }

    @Override
    public long column(CodeLine line) {
        if (tag != null)
            return line.inRegion() && line.had() > tag.line().had()
                    ? line.had() + tag.line().shift()
                    : tag.attributes();
        if (declarations > 0) return line.inRegion() ? KEEP : line.at(0) == ']' ? 0 : offset;
        if (open == null) return 0;
        if (open.verbatim() && !line.text().isEmpty()) return KEEP;
        boolean closes = line.code().startsWith("</");
        boolean inText = !line.code().isEmpty() && (line.at(0) != '<' || (closes && afterText));
        if (line.inRegion() && inText && line.had() > 0) return Math.max(0, line.had() + open.shift());
        return open.base() + (closes ? 0 : offset);
    }

    @Override
    public void advance(CodeLine line) {
        String code = line.code();
        if (!code.isEmpty()) afterText = line.last() != '>';
        for (int at = 0; at < code.length(); at++) {
            char c = code.charAt(at);
            if (c == '<' && line.at(at + 1) == '!') declarations++;
            else if (c == '<') begin(line, at);
            else if (c == '>' && tag != null) finish(tag, line, at);
            else if (c == '>' && declarations > 0) declarations--;
            else if (c == 'x'
                    && tag != null
                    && code.startsWith("xml:space", at)
                    && line.text().indexOf("preserve", at) > 0)
                tag = new Tag(tag.line(), tag.attributes(), tag.opens(), true);
        }
    }

    private void begin(CodeLine line, int at) {
        if (line.at(at + 1) == '/' && open != null) open = open.outer();
        int end = at + 1;
        while (line.at(end) > ' ' && line.at(end) != '>') end++;
        int attribute = line.skipBlanks(end);
        boolean aligns = attribute > end && attribute < 200;
        tag = new Tag(
                line,
                aligns ? line.columnOf(attribute) : line.indent() + 2 * offset,
                "/?".indexOf(line.at(at + 1)) < 0,
                VERBATIM.contains(line.code().substring(at + 1, end)));
    }

    private void finish(Tag ended, CodeLine line, int at) {
        tag = null;
        if (!ended.opens() || line.at(at - 1) == '/') return;
        char next = line.at(line.skipBlanks(at + 1));
        boolean verbatim = ended.verbatim() || (open != null && open.verbatim()) || (next != 0 && next != '<');
        open = new Element(ended.line().indent(), ended.line().shift(), verbatim, open);
    }

    @Override
    public Layout copy() {
        XmlLayout copy = new XmlLayout(offset);
        copy.open = open;
        copy.tag = tag;
        copy.afterText = afterText;
        copy.declarations = declarations;
        return copy;
    }

    @Override
    public Object settings() {
        return offset;
    }
}
