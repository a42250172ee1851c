package stipple.app.language.server;

import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.layout.Blocks;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;
import stipple.core.buffer.Match;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.mode.fontlock.SyntaxFace;

/** The configuration of nginx. */
@Feature("nginx-mode")
@Provides
final class NginxMode {
    /** How many columns each level of a configuration in braces is indented. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "nginx-indent-level";

    private static final String BLOCK = "^[ \t]*\\([^ \t\n#{}][^\n#{};]*?\\)[ \t]*{";

    private final Languages languages;

    NginxMode(Languages languages) {
        this.languages = languages;
    }

    /** Edit the configuration of nginx. */
    @MajorMode(
            value = "Nginx",
            parent = "conf-mode",
            files = {
                "/nginx/\\(?:sites-available/\\|sites-enabled/\\|conf\\.d/\\|snippets/\\|mime\\.\\|fastcgi\\|proxy_\\|uwsgi_\\|scgi_\\)[^/]*\\'",
                "\\(?:/nginx\\.conf\\|\\.nginx\\)\\'"
            })
    void nginxMode() {
        languages.install(blocks(new Lexer(), "[^;{}]"));
    }

    /** Directives and blocks, after the lexer's own rules. A directive goes on after a line that ends with the regexp, if there is one. */
    static Language blocks(Lexer lexer, String unfinished) {
        Blocks braces = Blocks.matching("\\{", "", "\\}").continuing(unfinished, "");
        lexer.escapes()
                .on(
                        "#",
                        scan -> (scan.at(scan.position() - 1) <= ' ' || scan.isAt(scan.position() - 1, ";{}"))
                                && scan.lineComment())
                .on(
                        "\"'",
                        scan -> !Scan.isName(scan.at(scan.position() - 1))
                                && Quote.after(scan.at(scan.position())).read(scan, scan.position() + 1));
        return ConfSyntax.language("#", lexer)
                .set("comment-start-skip", "\\(?:#+\\|//+\\|/\\*+\\)[ \t]*")
                .highlight("^[ \t]*\\([[:alpha:]_][[:alnum:]_:-]*\\)", SyntaxFace.KEYWORD)
                .highlightOver("\\(\\$[[:alnum:]_]+\\)", SyntaxFace.VARIABLE)
                .words(SyntaxFace.CONSTANT, "on off yes no true false")
                .guessedOffset(OFFSET)
                .layout(text -> braces.layout(text.option(OFFSET)), "}")
                .definitions(BLOCK, NginxMode::blockEnd)
                .index("", BLOCK);
    }

    private static long blockEnd(SourceText text, long start) {
        Match head = text.matchAt(start, BLOCK);
        return head == null ? 0 : text.across(head.end() - 1, 1);
    }
}
