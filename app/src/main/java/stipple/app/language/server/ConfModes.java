package stipple.app.language.server;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;

import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** The family of `conf-mode'. */
@Feature("conf-mode")
@Provides
final class ConfModes {
    private static final String FIRST_WORD = "^[ \t]*\\([^][ \t\n#{}<=]+\\)";
    private static final String HOST = "^[ \t]*\\(?:Host\\|Match\\)[ \t]+\\(.+\\)";

    private final Languages languages;
    private final SourceText text;
    private final Lisp lisp;

    ConfModes(Languages languages, SourceText text, Lisp lisp) {
        this.languages = languages;
        this.text = text;
        this.lisp = lisp;
    }

    /** The syntax of configuration files. */
    @Defvar
    Object confModeSyntaxTable() {
        return languages.syntax("#", "<", "\n", ">", "-.", "_");
    }

    /** Edit a configuration file, in the mode of this family that suits its text. */
    @MajorMode(
            value = "Conf[?]",
            files = {"\\.\\(?:conf\\|cfg\\|cnf\\|cf\\)\\'", "/etc/\\(?:default\\|sysconfig\\)/[^/]*\\'"})
    void confMode() {
        languages.install(assignments("#"));
        addHook(lisp, lisp.intern("after-change-major-mode-hook"), lisp.intern("conf--choose-mode"), NIL, true);
    }

    /** Go on from plain `conf-mode' to the mode that suits the text. */
    @Defun("conf--choose-mode")
    void chooseMode() {
        if (!isSymbol(lisp.value("major-mode"), "conf-mode")) return;
        switch (ConfSyntax.guess(text)) {
            case UNIX -> ConfModes_Calls.confUnixMode(lisp);
            case WINDOWS -> ConfModes_Calls.confWindowsMode(lisp);
            case COLON -> ConfModes_Calls.confColonMode(lisp);
            case SPACE -> ConfModes_Calls.confSpaceMode(lisp);
            case BLOCKS -> ConfModes_Calls.confBlockMode(lisp);
        }
    }

    private static Language assignments(String comment) {
        return ConfSyntax.sectioned(
                comment, ConfSyntax.withQuotes(ConfSyntax.lineComments("#;")), ConfSyntax.ASSIGNMENT);
    }

    /** Edit settings of the form NAME=VALUE, with # for comments. */
    @MajorMode(
            value = "Conf[Unix]",
            parent = "conf-mode",
            files = {
                "\\.\\(?:service\\|socket\\|timer\\|target\\|mount\\|automount\\|slice\\|path\\|swap\\|network\\|netdev\\|link\\|repo\\)\\'",
                "/\\.\\(?:editorconfig\\|gitconfig\\|gitmodules\\|git/config\\|npmrc\\|pypirc\\|flake8\\|pylintrc\\|coveragerc\\|wgetrc\\|aws/config\\)\\'",
                "/\\(?:gitconfig\\|os-release\\|lsb-release\\|etc/environment\\)\\'"
            })
    void confUnixMode() {
        languages.install(assignments("#"));
    }

    /** Edit an INI file, with ; for comments. */
    @MajorMode(value = "Conf[WinIni]", parent = "conf-mode", files = "\\.\\(?:ini\\|inf\\)\\'")
    void confWindowsMode() {
        languages.install(assignments(";"));
    }

    /** Edit a desktop entry. */
    @MajorMode(value = "Conf[Desktop]", parent = "conf-unix-mode", files = "\\.desktop\\'")
    void confDesktopMode() {
        languages.install(assignments("#").highlight("\\(%[fFuUick]\\)", SyntaxFace.CONSTANT));
    }

    /** Edit environment variables, whose quoted values may take several lines. */
    @MajorMode(
            value = "Conf[Env]",
            parent = "conf-unix-mode",
            files = {"\\.env\\'", "/\\.env\\.[^/]*\\'"})
    void dotenvMode() {
        Lexer lexer = new Lexer()
                .spacedLineComment("#")
                .on(
                        "\"'",
                        scan -> scan.previous() == '='
                                && Quote.after(scan.at(scan.position())).read(scan, scan.position() + 1));
        languages.install(ConfSyntax.sectioned("#", lexer, ConfSyntax.ASSIGNMENT)
                .highlight("^\\(export\\) ", SyntaxFace.KEYWORD)
                .highlightOver("\\(\\$\\(?:{[^}\n]*}\\|[[:alnum:]_]+\\)\\)", SyntaxFace.VARIABLE));
    }

    /** Edit Java properties. */
    @MajorMode(value = "Conf[JavaProp]", parent = "conf-mode", files = "\\.properties\\'")
    void confJavapropMode() {
        String key = "^[ \t]*\\(\\(?:[^ \t\n#!=:\\]\\|\\\\.\\)+\\)";
        languages.install(ConfSyntax.language("#", ConfSyntax.lineComments("#!"))
                .set("comment-start-skip", "[#!]+[ \t]*")
                .highlight(key, SyntaxFace.VARIABLE)
                .index("", key));
    }

    /** Edit settings of the form NAME: VALUE. */
    @MajorMode(
            value = "Conf[Colon]",
            parent = "conf-unix-mode",
            files = {"/etc/\\(?:passwd\\|group\\|g?shadow\\|aliases\\|sub[ug]id\\)\\'"})
    void confColonMode() {
        languages.install(ConfSyntax.sectioned("#", ConfSyntax.lineComments("#"), "^\\([^ \t\n#:]+\\)[ \t]*:"));
    }

    /** Edit settings of the form NAME VALUE, as those of SSH and Apache. */
    @MajorMode(
            value = "Conf[Space]",
            parent = "conf-unix-mode",
            files = {
                "/\\(?:sshd?_config\\|\\.ssh/config\\|\\.htaccess\\|sources\\.list\\|\\.gitattributes\\|sudoers\\|[cC]addyfile\\)\\'",
                "/etc/\\(?:hosts\\|hosts\\.allow\\|hosts\\.deny\\|fstab\\|crypttab\\|exports\\|services\\|protocols\\|login\\.defs\\)\\'",
                "/\\(?:pam\\.d\\|sudoers\\.d\\|logrotate\\.d\\|apache2/sites-available\\|apache2/sites-enabled\\)/[^/]*\\'"
            })
    void confSpaceMode() {
        // To sudo, #include and #1000 are no comments.
        Lexer lexer = new Lexer().code("#", "#(?:include(?:dir)?\\s|\\d)").spacedLineComment("#");
        languages.install(ConfSyntax.language("#", ConfSyntax.withQuotes(lexer))
                .highlight("^[ \t]*\\(Host\\|Match\\)[ \t]+\\(.+\\)", SyntaxFace.KEYWORD, SyntaxFace.TYPE)
                .highlight("^[ \t]*</?\\([[:alnum:]]+\\)", SyntaxFace.TYPE)
                .highlight(ConfSyntax.SECTION, SyntaxFace.TYPE)
                .highlight(FIRST_WORD, SyntaxFace.VARIABLE)
                .index("", HOST)
                .index("Parameters", FIRST_WORD));
    }

    /** Edit settings in braces that end with semicolons, as those of BIND and APT. */
    @MajorMode(value = "Conf[Block]", parent = "conf-mode", files = "/apt\\.conf\\.d/[^/]*\\'")
    void confBlockMode() {
        languages.install(NginxMode.blocks(
                new Lexer()
                        .spacedLineComment("//")
                        .on(
                                "/",
                                scan -> scan.at(scan.position() - 1) <= ' '
                                        && scan.has(scan.position(), "/*")
                                        && scan.isAt(scan.position() + 2, " *\n")
                                        && scan.through(Literal.Kind.COMMENT, scan.position() + 2, "*/")),
                ""));
    }

    /** Edit a table of cron jobs. */
    @MajorMode(
            value = "Conf[Cron]",
            parent = "conf-mode",
            files = {"[cC]rontab\\'", "\\.cron\\'", "/\\(?:cron\\.d/\\|crontabs/\\|tmp/crontab\\.\\)[^/]*\\'"})
    void crontabMode() {
        String field = "\\([^ \t\n]+\\)[ \t]+";
        languages.install(ConfSyntax.language("#", ConfSyntax.withQuotes(ConfSyntax.lineComments("#")))
                .toolComments("[\\d*@]|\\w+=|m\\s+h\\s")
                .highlight("^[ \t]*\\([[:alpha:]_][[:alnum:]_]*\\)[ \t]*=", SyntaxFace.VARIABLE)
                .highlight("^[ \t]*\\(@[a-z]+\\)", SyntaxFace.KEYWORD)
                .highlight(
                        "^[ \t]*\\([0-9*][^ \t\n]*\\)[ \t]+" + field.repeat(4),
                        SyntaxFace.CONSTANT,
                        SyntaxFace.KEYWORD,
                        SyntaxFace.TYPE,
                        SyntaxFace.BUILTIN,
                        SyntaxFace.FUNCTION));
    }

    /** Edit patterns of files to ignore. */
    @MajorMode(
            value = "Conf[Ignore]",
            parent = "conf-mode",
            files = {
                "\\.\\(?:git\\|docker\\|npm\\|hg\\|eslint\\|prettier\\|helm\\)?ignore\\'",
                "/\\(?:\\.git/info/exclude\\|git/ignore\\)\\'"
            })
    void gitignoreMode() {
        languages.install(ConfSyntax.language(
                        "#", new Lexer().on("#", scan -> scan.atLineStart() && scan.lineComment()))
                .highlight("^\\(!\\)", SyntaxFace.NEGATION)
                .highlight("\\\\.\\|\\([*?]+\\|\\[[^]\n]+\\]\\)", SyntaxFace.KEYWORD));
    }
}
