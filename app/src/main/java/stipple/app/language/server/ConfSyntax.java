package stipple.app.language.server;

import stipple.app.language.Language;
import stipple.app.language.SourceText;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;
import stipple.core.mode.fontlock.SyntaxFace;

/** What the formats of configuration files have in common. */
final class ConfSyntax {
    static final String SECTION = "^[ \t]*\\[+\\([^]\n]+\\)\\]+[ \t]*\\(?:[#;].*\\)?$";
    static final String ASSIGNMENT = "^[ \t]*\\(?:export +\\)?\\([^][ \t\n=#;][^=\n]*?\\)[ \t]*[+?]?=";

    /** A setting that is commented out must keep its line, to be usable again. */
    static final String DISABLED_SETTING = "[\\w.-]+\\s*=|\\[|.*[;{}]$|[\\w.-]+(?:\\s+\\S+)?$";

    private static final int LINES_SAMPLED = 400;

    private ConfSyntax() {}

    /** Comments that take a whole line: later in it, these characters belong to a value. */
    static Lexer lineComments(String openings) {
        return new Lexer().on(openings, scan -> scan.atIndentation() && !isContinued(scan) && scan.lineComment());
    }

    private static boolean isContinued(Scan scan) {
        return scan.previous() == '\\' && scan.at(scan.previousEnd()) == '\n';
    }

    /** Adds strings that close on their own line. A lone quote, or an apostrophe in a word, is text. */
    static Lexer withQuotes(Lexer lexer) {
        return lexer.on("\"'", scan -> {
            if (Scan.isName(scan.at(scan.position() - 1))) return false;
            long end = Quote.of(Character.toString(scan.at(scan.position()))).end(scan, scan.position() + 1);
            return end > 0 && scan.literal(Literal.Kind.STRING, end);
        });
    }

    static Language language(String comment, Lexer lexer) {
        return new Language()
                .comments(comment + " ", "", "[#" + comment + "]+[ \t]*")
                .lexer(lexer)
                .fillingOnlyComments()
                .toolComments(DISABLED_SETTING)
                .layout(text -> new KeptLayout(), "");
    }

    /** A format with [sections], and settings whose names the regexp finds. */
    static Language sectioned(String comment, Lexer lexer, String setting) {
        return language(comment, lexer)
                .highlight(SECTION, SyntaxFace.TYPE)
                .highlight(setting, SyntaxFace.VARIABLE)
                .definitions(SECTION, ConfSyntax::sectionEnd)
                .index("", SECTION)
                .index("Parameters", setting);
    }

    private static long sectionEnd(SourceText text, long start) {
        long line = text.nextLine(start);
        while (line < text.buffer().end() && !(text.looksAt(line, SECTION) && text.isCode(line)))
            line = text.nextLine(line);
        return line;
    }

    enum Format {
        UNIX,
        WINDOWS,
        COLON,
        SPACE,
        BLOCKS
    }

    /** The format that most of the first lines have. */
    static Format guess(SourceText text) {
        int[] votes = new int[Format.values().length];
        int semicolons = 0;
        long line = text.buffer().begin();
        for (int i = 0; i < LINES_SAMPLED && line < text.buffer().end(); i++, line = text.nextLine(line)) {
            String words = text.line(line).strip();
            if (words.isEmpty()) continue;
            if (words.startsWith(";")) semicolons++;
            else if (words.startsWith("#")) semicolons--;
            else votes[formatOf(words).ordinal()]++;
        }
        Format best = Format.UNIX;
        for (Format format : Format.values()) if (votes[format.ordinal()] > votes[best.ordinal()]) best = format;
        return best == Format.UNIX && semicolons > 0 ? Format.WINDOWS : best;
    }

    private static Format formatOf(String line) {
        if (line.endsWith("{") || line.endsWith(";") || line.equals("}")) return Format.BLOCKS;
        if (line.startsWith("[") || line.matches("(?:export +)?[^\\s=:]+\\s*=.*")) return Format.UNIX;
        return line.matches("[^\\s:]+\\s*:.*") ? Format.COLON : Format.SPACE;
    }
}
