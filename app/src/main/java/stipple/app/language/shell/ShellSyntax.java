package stipple.app.language.shell;

import stipple.app.language.Language;
import stipple.app.language.SourceText;
import stipple.core.buffer.Match;
import stipple.core.buffer.syntax.ParseState;

/** Marks the shell's here-documents, and the quotes, hashes and parentheses that are not what they seem. */
final class ShellSyntax implements Language.SyntaxMarker {
    private static final String HERE_DOCUMENT = "\\(?:^\\|[^<]\\)<<-?[ \t]*['\"\\]?\\([[:alpha:]_!][[:alnum:]_.-]*\\)";

    @Override
    public void mark(SourceText text, long start, long end) {
        ParseState state = text.state(start);
        String delimiter = state.inString() && text.at(state.constructStart()) == '\n'
                ? delimiter(text, state.constructStart())
                : "";
        for (long line = start; line < end; line = text.nextLine(line)) {
            long lineEnd = Math.min(end, text.lineEnd(line));
            if (delimiter.isEmpty()) {
                if (markLine(text, line, lineEnd) && text.at(lineEnd) == '\n' && text.isCode(lineEnd))
                    delimiter = delimiter(text, lineEnd);
                if (!delimiter.isEmpty()) text.setSyntax(lineEnd, "|");
            } else if (text.line(line).equals(delimiter)) {
                text.setSyntax(lineEnd - 1, "|");
                delimiter = "";
            }
        }
    }

    /** The word that ends the here-document which is opened on the line that ends here, or nothing. */
    private static String delimiter(SourceText text, long lineEnd) {
        Match match = text.find(HERE_DOCUMENT, text.lineOf(lineEnd), lineEnd);
        if (match == null) return "";
        ParseState state = text.state(match.start() + 1);
        boolean isShift = state.listStart() != 0 && text.startsWith(state.listStart() - 1, "((");
        return state.constructStart() != 0 || isShift ? "" : text.group(match, 1);
    }

    /** Returns whether the line may open a here-document. */
    private static boolean markLine(SourceText text, long start, long end) {
        boolean redirects = false;
        for (long at = start; at < end; at++) {
            int c = text.at(at);
            redirects |= c == '<';
            boolean isPlain = switch (c) {
                case '#' -> at > start && !text.isAt(at - 1, " \t;");
                case '\\' ->
                    text.at(at + 1) == '\''
                            && isQuotedBy(text, at, '\'')
                            && text.at(text.state(at).constructStart() - 1) != '$';
                case ')' -> endsPattern(text, at);
                default -> false;
            };
            if (isPlain) text.setSyntax(at, c == '#' ? "_" : ".");
            if (c == '$' && text.at(at + 1) == '(' && isQuotedBy(text, at, '"'))
                at = markSubstitution(text, at + 1, end);
        }
        return redirects;
    }

    private static boolean isQuotedBy(SourceText text, long position, char quote) {
        ParseState state = text.state(position);
        return state.inString() && text.at(state.constructStart()) == quote;
    }

    /** Quotes in a command substitution do not end the string around it. Returns where it ends, if on this line. */
    private static long markSubstitution(SourceText text, long open, long limit) {
        int depth = 0;
        for (long close = open; close < limit; close++) {
            if (text.at(close) == '(') depth++;
            if (text.at(close) != ')' || --depth > 0) continue;
            for (long at = open; at < close; at++) if (text.at(at) == '"') text.setSyntax(at, ".");
            return close;
        }
        return open;
    }

    /** Whether the parenthesis ends a pattern of a case statement, and so closes nothing. */
    private static boolean endsPattern(SourceText text, long close) {
        ParseState state = text.state(close);
        long open = state.listStart();
        if (state.constructStart() != 0 || open >= text.lineOf(close))
            return state.constructStart() == 0 && text.at(open) != '(';
        return open == 0 || text.at(open) != '(' || ShellIndenter.startsPattern(text, text.lineOf(close));
    }
}
