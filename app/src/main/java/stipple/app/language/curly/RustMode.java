package stipple.app.language.curly;

import stipple.app.language.Languages;
import stipple.app.language.layout.BraceStyle;
import stipple.app.language.layout.BraceStyle.Trait;
import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Layout;
import stipple.app.language.layout.Spelling;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** Rust, laid out as rustfmt does. */
@Feature("rust-mode")
@Provides
final class RustMode {
    /** How many columns each level of Rust is indented. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "rust-indent-offset";

    private static final String ITEM = "^[ \t]*\\(?:pub\\(?:([^()\n]*)\\)?[ \t]+\\)?"
            + Curly.modifiers("default const async unsafe extern \"[^\"\n]*\"");
    private static final String FUNCTION = ITEM + "fn[ \t]+" + Curly.NAMED;
    private static final String TYPE = ITEM + Curly.anyOf("struct enum union trait type") + "[ \t]+" + Curly.NAMED;
    private static final String IMPLEMENTATION = ITEM + "impl\\(?:<[^\n]*?>\\)?[ \t]+\\([^{\n]*[^{ \n]\\)";
    private static final String MODULE = ITEM + "mod[ \t]+" + Curly.NAMED;
    private static final String MACRO = "^[ \t]*macro_rules![ \t]*" + Curly.NAMED;

    private final Languages languages;
    private final Lisp lisp;

    RustMode(Languages languages, Lisp lisp) {
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of Rust. */
    @Defvar
    Object rustModeSyntaxTable() {
        return languages.syntax("/", ". 124b", "*", ". 23n", "\n", "> b", "'", ".");
    }

    /** Edit Rust. */
    @MajorMode(value = "Rust", parent = "prog-mode", files = "\\.rs\\'")
    void rustMode() {
        languages.install(Curly.language(lisp, String.join("\\|", FUNCTION, TYPE, IMPLEMENTATION, MODULE, MACRO))
                .lexer(new Lexer()
                        .lineComment("//")
                        .nestedComment("/*", "*/")
                        .on("bcr", RustMode::readRawString)
                        .string(Quote.of("\"").multiline())
                        .token("'", "'(?:[^\\\\']|\\\\.[^']{0,9})'"))
                .highlight("\\(#!?\\[[^]\n\"]*\\]?\\)", SyntaxFace.PREPROCESSOR)
                .highlight("\\('" + Curly.NAME + "\\)", SyntaxFace.VARIABLE)
                .words(SyntaxFace.KEYWORD, """
                        as async await break const continue crate dyn else enum extern fn for if impl in let loop match mod
                        move mut pub ref return self static struct super trait type unsafe use where while""")
                .words(SyntaxFace.CONSTANT, "true false")
                .words(SyntaxFace.TYPE, "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize")
                .highlight("\\_<fn[ \t]+" + Curly.NAMED, SyntaxFace.FUNCTION)
                .highlight("\\_<\\(" + Curly.NAME + "!\\)[^=]", SyntaxFace.PREPROCESSOR)
                .highlight(Curly.CONSTANT, SyntaxFace.CONSTANT)
                .highlight(Curly.TYPE, SyntaxFace.TYPE)
                .highlight("\\_<let[ \t]+\\(?:mut[ \t]+\\)?" + Curly.NAMED, SyntaxFace.VARIABLE)
                .guessedOffset(OFFSET)
                .layout(text -> layout(text.option(OFFSET)), Curly.ELECTRIC + "\\|where")
                .index("", FUNCTION)
                .index("Types", TYPE)
                .index("Implementations", IMPLEMENTATION)
                .index("Modules", MODULE)
                .index("Macros", MACRO));
    }

    private static boolean readRawString(Scan scan) {
        long r = scan.position() + (scan.at(scan.position()) == 'r' ? 0 : 1);
        if (scan.at(r) != 'r') return false;
        long quote = scan.skip(r + 1, "#");
        return scan.at(quote) == '"' && scan.through(Literal.Kind.STRING, quote + 1, "\"" + scan.text(r + 1, quote));
    }

    private static Layout layout(long offset) {
        Layout braces = BraceStyle.of(offset, Trait.COMMAS_IN_BLOCKS).layout();
        return AngleLists.NONE_OPEN.before(new Bounds(false).before(braces));
    }

    /** Reads the bounds under a where as a block. */
    private record Bounds(boolean open) implements Spelling {
        @Override
        public Respelled read(CodeLine line) {
            String code = line.code();
            if (!open) return code.equals("where") ? new Respelled("{", new Bounds(true)) : new Respelled(code, this);
            if (line.last() != '{' && line.last() != ';' && line.at(0) != '{') return new Respelled(code, this);
            // A body that opens on the line of the last bound goes on as the same block.
            return new Respelled(
                    line.at(0) == '{' ? "}" + code : Curly.endingWith(code, line.last() == ';' ? '}' : ';'),
                    new Bounds(false));
        }
    }
}
