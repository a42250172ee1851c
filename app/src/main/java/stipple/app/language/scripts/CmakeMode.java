package stipple.app.language.scripts;

import java.util.Locale;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.layout.Blocks;
import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Layout;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.mode.fontlock.SyntaxFace;

/** CMake. */
@Feature("cmake-mode")
@Provides
final class CmakeMode {
    /** How many columns each level of CMake is indented. */
    @Defvar(value = "2", safe = "integerp")
    static final String OFFSET = "cmake-tab-width";

    private static final String DEFINITION = "^[ \t]*\\(?:function\\|macro\\)[ \t]*([ \t]*\\([[:alnum:]_-]+\\)";
    private static final Blocks BLOCKS = new Blocks(CmakeMode::readBlocks);

    private final Languages languages;

    CmakeMode(Languages languages) {
        this.languages = languages;
    }

    /** The syntax of CMake. */
    @Defvar
    Object cmakeModeSyntaxTable() {
        return languages.syntax("#", "<", "\n", ">");
    }

    /** Edit CMake. */
    @MajorMode(value = "CMake", parent = "prog-mode", files = "\\(?:\\.cmake\\|/CMakeLists\\.txt\\)\\'")
    void cmakeMode() {
        languages.install(new Language()
                .comments("# ", "", "#+[ \t]*")
                .lexer(new Lexer()
                        .escapes()
                        .delimited(Literal.Kind.INERT, "#", "#\\[(=*)\\[", "]$1]")
                        .lineComment("#")
                        .on(
                                "[",
                                scan -> scan.at(scan.position() - 1) > ' '
                                        && scan.at(scan.position() - 1) != '('
                                        && scan.code(scan.position() + 1))
                        .rawString("[", "\\[(=*)\\[", "]$1]")
                        .string(Quote.of("\"").multiline()))
                .ignoringCase()
                .highlight(
                        "^[ \t]*\\(\\(?:end\\)?\\(?:if\\|foreach\\|while\\|function\\|macro\\|block\\)\\|else\\|elseif\\|return\\|break\\|continue\\)[ \t]*(",
                        SyntaxFace.KEYWORD)
                .highlight(DEFINITION, SyntaxFace.FUNCTION)
                .highlight("^[ \t]*\\([[:alnum:]_]+\\)[ \t]*(", SyntaxFace.FUNCTION)
                .highlightOver("\\$\\(?:ENV\\|CACHE\\)?{\\([[:alnum:]_./+-]+\\)", SyntaxFace.VARIABLE)
                .guessedOffset(OFFSET)
                .layout(
                        text -> new FreeArguments(BLOCKS.layout(text.option(OFFSET))),
                        "\\(?:end\\|else\\)[a-z]* ?(\\|)")
                .definitions(DEFINITION, EndWords::endOf)
                .index("", DEFINITION));
    }

    private static void readBlocks(CodeLine line, Blocks.Listener listener) {
        int start = line.skipBlanks(0);
        int end = line.wordEnd(start);
        if (line.at(line.skipBlanks(end)) == '(') {
            switch (line.firstWord().toLowerCase(Locale.ROOT)) {
                case "if", "foreach", "while", "function", "macro", "block" ->
                    listener.found(Blocks.Role.OPEN, start, end);
                case "else", "elseif" -> listener.found(Blocks.Role.MIDDLE, start, end);
                case "endif", "endforeach", "endwhile", "endfunction", "endmacro", "endblock" ->
                    listener.found(Blocks.Role.CLOSE, start, end);
                default -> {}
            }
        }
        for (int at = end; at < line.code().length(); at++)
            if (line.at(at) == '(' || line.at(at) == ')')
                listener.found(line.at(at) == '(' ? Blocks.Role.OPEN : Blocks.Role.CLOSE, at, at + 1);
    }

    /** Authors indent a command's arguments to show which keyword they belong to, so in a region those move with the command. */
    private static final class FreeArguments implements Layout {
        private final Layout blocks;
        private int depth;
        private long shift;

        FreeArguments(Layout blocks) {
            this.blocks = blocks;
        }

        @Override
        public long column(CodeLine line) {
            return depth > 0 && line.inRegion() && line.had() > 0
                    ? Math.max(0, line.had() + shift)
                    : blocks.column(line);
        }

        @Override
        public void advance(CodeLine line) {
            if (depth == 0) shift = line.shift();
            for (int at = 0; at < line.code().length(); at++)
                depth = Math.max(0, depth + (line.at(at) == '(' ? 1 : line.at(at) == ')' ? -1 : 0));
            blocks.advance(line);
        }

        @Override
        public Layout copy() {
            FreeArguments copy = new FreeArguments(blocks.copy());
            copy.depth = depth;
            copy.shift = shift;
            return copy;
        }

        @Override
        public Object settings() {
            return blocks.settings();
        }
    }
}
