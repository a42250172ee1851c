package stipple.app.language.python;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import stipple.app.language.IndentedBlocks;
import stipple.app.language.Indenter;
import stipple.app.language.SourceText;
import stipple.core.buffer.syntax.ParseState;

/** Indents Python. A statement may stand at the depth of any block that is open above it. */
final class PythonIndenter implements Indenter {
    /** The statements that each clause can go on from. */
    private static final Map<String, List<String>> OPENERS = Map.of(
            "else", List.of("if", "elif", "for", "while", "except", "async"),
            "elif", List.of("if", "elif"),
            "except", List.of("try", "except"),
            "finally", List.of("try", "except", "else"));

    private static final List<String> BLOCK_ENDERS = List.of("return", "pass", "raise", "break", "continue");

    @Override
    public long column(SourceText text, long line) {
        ParseState state = text.state(line);
        long offset = text.option(PythonMode.OFFSET);
        if (state.inString()) return text.isBlank(line) ? text.indentation(text.previousLine(line)) : KEEP;
        if (state.listStart() != 0) return inBrackets(text, line, state.listStart(), offset);
        if (!startsStatement(text, line))
            return text.indentation(line - 1) + (startsStatement(text, text.lineOf(line - 1)) ? offset : 0);
        List<Long> choices = choices(text, line);
        long above = statementAbove(text, line);
        boolean leavesBlock = above != 0
                && BLOCK_ENDERS.contains(firstWord(text, above))
                && !OPENERS.containsKey(firstWord(text, line));
        return choices.get(leavesBlock && choices.size() > 1 ? 1 : 0);
    }

    private static long inBrackets(SourceText text, long line, long open, long offset) {
        long first = text.codeAfter(open + 1);
        if (first < text.lineEnd(open)) return text.columnOf(first);
        if (text.isAt(text.skipBlanks(line), ")]}")) return text.indentation(open);
        return first < line ? text.columnOf(first) : text.indentation(open) + offset;
    }

    @Override
    public List<Long> choices(SourceText text, long line) {
        if (!startsStatement(text, line)) return List.of();
        long above = statementAbove(text, line);
        if (above == 0) return List.of(0L);
        List<Long> depths = new ArrayList<>();
        if (text.at(text.codeBefore(line) - 1) == ':') {
            depths.add(text.indentation(above) + text.option(PythonMode.OFFSET));
            if (!text.isBlank(line)
                    && text.at(text.skipBlanks(line)) != '#'
                    && !OPENERS.containsKey(firstWord(text, line))) return depths;
        }
        List<String> openers = OPENERS.getOrDefault(firstWord(text, line), List.of());
        List<Long> matching = new ArrayList<>();
        for (long outer = above; outer != 0; outer = enclosing(text, outer)) {
            depths.add(text.indentation(outer));
            if (openers.contains(firstWord(text, outer))) matching.add(text.indentation(outer));
        }
        if (!depths.contains(0L)) depths.add(0L);
        return matching.isEmpty() ? depths : matching;
    }

    private static String firstWord(SourceText text, long line) {
        return text.wordAt(text.skipBlanks(line));
    }

    private static boolean startsStatement(SourceText text, long line) {
        ParseState state = text.state(line);
        return state.constructStart() == 0
                && state.listStart() == 0
                && !(text.at(line - 2) == '\\' && text.isCode(line - 2));
    }

    private static long statementAbove(SourceText text, long line) {
        long end = text.codeBefore(line);
        if (end == text.buffer().begin()) return 0;
        long start = text.lineOf(end);
        while (!startsStatement(text, start)) {
            ParseState state = text.state(start);
            start = text.lineOf(
                    state.listStart() != 0 ? state.listStart() : state.inString() ? state.constructStart() : start - 1);
        }
        return start;
    }

    /** The nearest statement above that is indented less, or 0. */
    private static long enclosing(SourceText text, long statement) {
        return IndentedBlocks.enclosing(text, statement, line -> isStatementWithin(text, line, Long.MAX_VALUE));
    }

    private static boolean isStatementWithin(SourceText text, long line, long depth) {
        return text.indentation(line) <= depth && text.at(text.skipBlanks(line)) != '#' && startsStatement(text, line);
    }

    /** The end of the last statement in the block that starts at the position. */
    static long blockEnd(SourceText text, long start) {
        long depth = text.indentation(start);
        long line = text.nextLine(start);
        while (line < text.buffer().end() && (text.isBlank(line) || !isStatementWithin(text, line, depth)))
            line = text.nextLine(line);
        return text.nextLine(text.codeBefore(line));
    }
}
