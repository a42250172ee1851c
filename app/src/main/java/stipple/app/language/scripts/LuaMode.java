package stipple.app.language.scripts;

import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.layout.Blocks;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Scan;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.mode.fontlock.SyntaxFace;

/** Lua. */
@Feature("lua-mode")
@Provides
final class LuaMode {
    /** How many columns each level of Lua is indented. */
    @Defvar(value = "3", safe = "integerp")
    static final String OFFSET = "lua-indent-level";

    private static final String FUNCTION =
            "^[ \t]*\\(?:local +\\)?\\(?:function +\\(?1:[[:alnum:]_.:]+\\)\\|\\(?1:[[:alnum:]_.]+\\) *= *function\\_>\\)";
    private static final Blocks BLOCKS = Blocks.words("function if do repeat", "else elseif", "end until")
            .continuing("\\b(?:and|or)|\\.\\.(?<!\\.\\.\\.)|[-+*/=]", "(?:and|or)\\b|\\.\\.(?!\\.)|[+*/]|:\\w");

    private final Languages languages;

    LuaMode(Languages languages) {
        this.languages = languages;
    }

    /** The syntax of Lua. */
    @Defvar
    Object luaModeSyntaxTable() {
        return languages.syntax("-", ". 12", "\n", ">", "'", "\"");
    }

    /** Edit Lua. */
    @MajorMode(
            value = "Lua",
            parent = "prog-mode",
            files = "\\.\\(?:lua\\|rockspec\\)\\'",
            interpreters = "lua\\(?:jit\\)?[0-9.]*")
    void luaMode() {
        languages.install(new Language()
                .comments("-- ", "", "--+\\(?:\\[=*\\[\\)?[ \t]*")
                .lexer(new Lexer()
                        .on("#", scan -> scan.position() == 1 && scan.lineComment())
                        .delimited(Literal.Kind.INERT, "-", "--\\[(=*)\\[", "]$1]")
                        .lineComment("--")
                        .rawString("[", "\\[(=*)\\[", "]$1]")
                        .on("\"'", LuaMode::string))
                .toolComments("luacheck:")
                .words(
                        SyntaxFace.KEYWORD,
                        "and break do else elseif end for function goto if in local not or repeat return then until while")
                .words(SyntaxFace.CONSTANT, "true false nil")
                .highlight(FUNCTION, SyntaxFace.FUNCTION)
                .words(
                        SyntaxFace.BUILTIN,
                        "assert error getmetatable ipairs next pairs pcall print rawget rawset require select self setmetatable tonumber tostring type xpcall")
                .highlight("\\_<local +\\([[:alnum:]_]+\\)", SyntaxFace.VARIABLE)
                .guessedOffset(OFFSET)
                .layout(text -> BLOCKS.layout(text.option(OFFSET)), "\\(?:end\\|else\\|elseif\\|until\\).?\\|[]})]")
                .definitions(FUNCTION, EndWords::endOf)
                .index("", FUNCTION));
    }

    /** After \z, a string goes on beyond any white space. */
    private static boolean string(Scan scan) {
        int quote = scan.at(scan.position());
        long at = scan.position() + 1;
        for (int c = scan.at(at); c >= 0 && c != '\n'; c = scan.at(at)) {
            if (c == quote) return scan.literal(Literal.Kind.STRING, at + 1);
            at = scan.has(at, "\\z") ? scan.skip(at + 2, " \t\n") : at + (c == '\\' ? 2 : 1);
        }
        return scan.unclosed(Literal.Kind.STRING, at);
    }
}
