package stipple.app.language.braces;

import stipple.app.language.SourceText;

/** Finds the end of a definition in C, Java and their like. */
public final class BraceDefinitions {
    private static final int LONGEST_HEAD = 3000;

    private BraceDefinitions() {}

    /** The end of the body of the function or type whose head starts at the position, or 0 if it has no body. */
    public static long end(SourceText text, long start) {
        if (text.looksAt(
                text.skipBlanks(start),
                "\\(?:return\\|new\\|else\\|throw\\|case\\|if\\|for\\|while\\|switch\\|try\\|catch\\|do\\|yield\\|assert\\)\\_>"))
            return 0;
        for (long at = text.codeAfter(start); at != 0 && at < start + LONGEST_HEAD; at = text.codeAfter(at)) {
            if (text.at(at) < 0 || text.isAt(at, ";=)}")) return 0;
            long end = text.isAt(at, "({\"") ? text.across(at, 1) : at + 1;
            if (text.at(at) == '{') return end == 0 ? text.buffer().end() : text.at(end) == ';' ? end + 1 : end;
            if (end == 0) return 0;
            at = end;
        }
        return 0;
    }
}
