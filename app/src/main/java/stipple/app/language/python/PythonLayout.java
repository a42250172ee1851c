package stipple.app.language.python;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Layout;

/** Indents Python. A statement may stand at the depth of any block that is open above it, and a region keeps its blocks. */
final class PythonLayout implements Layout {
    /** The statements that each clause can go on from. */
    private static final Map<String, List<String>> OPENERS = Map.of(
            "else", List.of("if", "elif", "for", "while", "except", "async"),
            "elif", List.of("if", "elif"),
            "except", List.of("try", "except"),
            "finally", List.of("try", "except", "else"),
            "case", List.of("case"));

    private static final List<String> BLOCK_ENDERS = List.of("return", "pass", "raise", "break", "continue");

    private final long offset;

    /** The last statement at each depth that is open, innermost first. */
    private @Nullable Statement last;

    private @Nullable Open open;
    private boolean opensBlock;

    /** The line above, if it ends in a backslash. */
    private @Nullable CodeLine continued;

    private record Statement(
            CodeLine line, String word, @Nullable Statement outer) {}

    private record Open(long base, long inner, @Nullable Open outer) {}

    PythonLayout(long offset) {
        this.offset = offset;
    }

    @Override
    public long column(CodeLine line) {
        if (last != null && (open != null || continued != null)) return withinStatement(line, last.line());
        if (line.inRegion()) return keepingBlocks(line);
        List<Long> choices = choices(line);
        boolean leavesBlock = last != null && BLOCK_ENDERS.contains(last.word()) && !OPENERS.containsKey(keyword(line));
        return choices.get(leavesBlock && choices.size() > 1 ? 1 : 0);
    }

    /** PEP 8 allows several ways, so in a region any line that is deeper than its statement moves with that. */
    private long withinStatement(CodeLine line, CodeLine first) {
        boolean closes = open != null && ")]}".indexOf(line.at(0)) >= 0;
        if (line.inRegion()
                && (line.had() > first.had()
                        || (line.had() == first.had() && (closes || line.code().isEmpty()))))
            return line.had() + first.shift();
        if (open != null) return closes ? open.base() : open.inner();
        return continued == null || continued == first ? first.indent() + offset : continued.indent();
    }

    /** Blocks are read as Python reads them, from the old indentation. */
    private long keepingBlocks(CodeLine line) {
        if (last == null) return line.code().isEmpty() ? KEEP : 0;
        boolean isComment = line.code().isEmpty();
        if (opensBlock && (!isComment || line.had() > last.line().had()))
            return last.line().indent() + offset;
        if (isComment && line.had() > last.line().had())
            return line.had() + last.line().shift();
        Statement level = levelOf(line);
        return isComment
                ? Math.max(0, line.had() + level.line().shift())
                : level.line().indent();
    }

    private Statement levelOf(CodeLine line) {
        Statement level = Objects.requireNonNull(last);
        while (level.outer() != null && level.line().had() > line.had()) level = level.outer();
        return level;
    }

    /** A soft keyword counts only where it heads a block. */
    private static String keyword(CodeLine line) {
        String word = line.firstWord();
        boolean isName = word.equals("case")
                && ("=.,:".indexOf(line.at(line.skipBlanks(word.length()))) >= 0
                        || line.code().indexOf(':') < 0);
        return isName ? "" : word;
    }

    @Override
    public List<Long> choices(CodeLine line) {
        if (open != null || continued != null) return List.of();
        if (last == null) return List.of(0L);
        List<Long> depths = new ArrayList<>();
        List<String> openers = OPENERS.getOrDefault(keyword(line), List.of());
        if (opensBlock) {
            depths.add(last.line().indent() + offset);
            if (!line.code().isEmpty() && (openers.isEmpty() || last.word().equals("match"))) return depths;
        }
        List<Long> matching = new ArrayList<>();
        for (Statement outer = last; outer != null; outer = outer.outer()) {
            depths.add(outer.line().indent());
            if (openers.contains(outer.word())) matching.add(outer.line().indent());
        }
        if (!depths.contains(0L)) depths.add(0L);
        return matching.isEmpty() ? depths : matching;
    }

    @Override
    public void advance(CodeLine line) {
        if (line.code().isEmpty()) return;
        if (line.inside() == null && open == null && continued == null) {
            Statement outer = last;
            while (outer != null && outer.line().indent() >= line.indent()) outer = outer.outer();
            last = new Statement(line, line.firstWord(), outer);
        }
        String code = line.code();
        for (int i = 0; i < code.length(); i++) {
            char c = code.charAt(i);
            if (c == '(' || c == '[' || c == '{') {
                long aligned = i + 1 < code.length() && i < 1000 ? line.columnOf(line.skipBlanks(i + 1)) : -1;
                open = aligned >= 0
                        ? new Open(aligned, aligned, open)
                        : new Open(line.indent(), line.indent() + offset, open);
            } else if ((c == ')' || c == ']' || c == '}') && open != null) {
                open = open.outer();
            }
        }
        opensBlock = open == null && line.last() == ':';
        continued = line.last() == '\\' ? line : null;
    }

    @Override
    public Layout copy() {
        PythonLayout copy = new PythonLayout(offset);
        copy.last = last;
        copy.open = open;
        copy.opensBlock = opensBlock;
        copy.continued = continued;
        return copy;
    }

    @Override
    public Object settings() {
        return offset;
    }
}
