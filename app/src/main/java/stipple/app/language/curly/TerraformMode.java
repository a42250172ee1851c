package stipple.app.language.curly;

import stipple.app.language.Languages;
import stipple.app.language.layout.Blocks;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Quote;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** Terraform, and other files in HCL. */
@Feature("terraform-mode")
@Provides
final class TerraformMode {
    /** How many columns each level of Terraform is indented. */
    @Defvar(value = "2", safe = "integerp")
    static final String OFFSET = "terraform-indent-level";

    private static final Blocks BRACKETS = Blocks.words("", "", "");

    private final Languages languages;
    private final Lisp lisp;

    TerraformMode(Languages languages, Lisp lisp) {
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of Terraform. */
    @Defvar
    Object terraformModeSyntaxTable() {
        return Curly.syntax(languages, "#", "< b", "-", "_");
    }

    /** Edit Terraform or other HCL. */
    @MajorMode(value = "Terraform", parent = "prog-mode", files = "\\.\\(?:tf\\|tfvars\\|hcl\\)\\'")
    void terraformMode() {
        languages.install(Curly.language(lisp, "^[[:alpha:]_][^=\n{]*{")
                .comments("# ", "", "\\(?:#+\\|//+\\|/\\*+\\)\\s *")
                .lexer(new Lexer()
                        .lineComment("#")
                        .slashComments()
                        .string(Quote.of("\"").interpolating("${", "%{"))
                        .hereDocument("<", "<<(?<indented>-?)(?<word>[\\w-]+)$"))
                .highlight("^[ \t]*\\([[:alnum:]_-]+\\)[ \t]*=[^=>]", SyntaxFace.VARIABLE)
                .highlight("^[ \t]*\\([[:alnum:]_-]+\\)[ \t]+[\"{]", SyntaxFace.KEYWORD)
                .words(SyntaxFace.KEYWORD, "for in if")
                .words(SyntaxFace.CONSTANT, "true false null")
                .highlight("\\_<\\([[:alnum:]_]+\\)(", SyntaxFace.BUILTIN)
                .highlight(
                        "\\_<\\(" + Curly.anyOf("var local module data each count path self") + "\\)\\.",
                        SyntaxFace.BUILTIN)
                .words(SyntaxFace.TYPE, "any bool number string")
                .guessedOffset(OFFSET)
                .layout(text -> BRACKETS.layout(text.option(OFFSET)), "[]})]")
                .index("Resources", labels("resource"))
                .index("Data", labels("data"))
                .index("Modules", labels("module"))
                .index("Variables", labels("variable"))
                .index("Outputs", labels("output"))
                .index("Providers", labels("provider")));
    }

    private static String labels(String block) {
        return "^" + block + "[ \t]+\\([^{\n]*[^{ \t\n]\\)[ \t]*{";
    }
}
