package stipple.app.language.scripts;

import stipple.app.language.SourceText;

/** Finds the end of a definition that a word closes. */
final class EndWords {
    private EndWords() {}

    /** The end of the first line of code that is no deeper than the definition's own and starts with end. */
    static long endOf(SourceText text, long start) {
        if (text.looksAt(start, ".*[ ;)]end[ \t,]*$\\|[ \t]*def [^ (\n]+\\(?:(.*)\\)? = ")) return text.nextLine(start);
        long depth = text.indentation(start);
        for (long line = text.nextLine(start); line < text.buffer().end(); line = text.nextLine(line))
            if (text.indentation(line) <= depth
                    && text.looksAt(line, "[ \t]*\\(?:end\\|END\\)\\(?:function\\|macro\\|FUNCTION\\|MACRO\\)?\\_>")
                    && text.isCode(line)) return text.nextLine(line);
        return text.buffer().end();
    }
}
