package stipple.app.language.ada;

import static stipple.core.lisp.value.Values.NIL;

import java.util.TreeSet;
import stipple.app.kit.about.OptionListings;
import stipple.app.kit.about.ProductVersion;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.ada.syntax.AdaLexer;
import stipple.app.language.ada.syntax.AdaToken;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Hooks_Calls;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** The major mode for Ada. */
@Feature("ada-mode")
@Provides
final class AdaMode {
    private static final String NAME = "\\(\\(?:\\sw\\|[_.]\\)+\\)";
    private static final String SPACE = "[ \t]+";

    private final Lisp lisp;
    private final Languages languages;
    private final Buffers buffers;
    private final Lazy<ProductVersion> product;
    private final Lazy<OptionListings> optionListings;

    AdaMode(
            Lisp lisp,
            Languages languages,
            Buffers buffers,
            Lazy<ProductVersion> product,
            Lazy<OptionListings> optionListings) {
        this.lisp = lisp;
        this.languages = languages;
        this.buffers = buffers;
        this.product = product;
        this.optionListings = optionListings;
    }

    /** The syntax of Ada. */
    @Defvar
    Object adaModeSyntaxTable() {
        return languages.syntax("-", ". 12", "\n", ">", "\\'#", ".", "_", "_");
    }

    /**
     * Edit Ada. Lines are indented and words are cased as they are typed. C-c RET builds this file and C-c r runs it;
     * C-c o switches between spec and body; C-c C-d goes to a declaration; C-c t starts the keys of the templates.
     */
    @MajorMode(
            value = "Ada",
            menu = AdaMenu.ITEMS,
            parent = "prog-mode",
            files = {"\\.ad[abs]\\'"},
            map = {"C-c ; = comment-region", "C-c : = uncomment-region", "C-c o = ff-find-other-file"})
    void adaMode() {
        languages.install(highlighted(new Language())
                .comments("--  ", "", "--+[ \t]*")
                .syntaxMarker(this::markLiterals)
                .set("comment-padding", "  ")
                .set("completion-ignore-case", true)
                .set("parse-sexp-ignore-comments", true)
                .set("indent-tabs-mode", false));
        use("indent-line-function", "ada-indent-current-function");
        use("indent-region-function", "ada-indent-region");
        use("beginning-of-defun-function", "ada-beginning-of-defun");
        use("end-of-defun-function", "ada-end-of-defun");
        use("imenu-create-index-function", "ada-imenu-index");
        use("add-log-current-defun-function", "ada-which-function");
        addHook("post-self-insert-hook", "ada--case-after-insertion");
        addHook("xref-definition-functions", "ada--xref-definitions");
        addHook("xref-reference-functions", "ada--xref-references");
        lisp.setLocal("ff-other-file-function", lisp.intern("ada-find-other-file"));
        addHook("completion-at-point-functions", "ada-completion-at-point");
    }

    private void use(String variable, String function) {
        lisp.setLocal(variable, lisp.intern(function));
    }

    private void addHook(String hook, String function) {
        Hooks_Calls.addHook(lisp, lisp.intern(hook), lisp.intern(function), NIL, true);
    }

    private static Language highlighted(Language language) {
        String modifiers = "\\(?:\\(?:aliased\\|constant\\|in\\|out\\|not\\|null\\|access\\|all\\)" + SPACE + "\\)*";
        return language.ignoringCase()
                .highlight("^[ \t]*\\(#.*\\)", SyntaxFace.PREPROCESSOR)
                .highlight("\\(?:\\sw\\|)\\)'\\(\\(?:\\sw\\|_\\)+\\)", SyntaxFace.BUILTIN)
                .words(SyntaxFace.KEYWORD, String.join(" ", new TreeSet<>(AdaLexer.RESERVED)))
                .highlight(
                        "\\_<\\(?:procedure\\|function\\|package\\|task\\|protected\\|entry\\|accept\\|body\\|end\\|pragma\\|renames\\)"
                                + SPACE + "\\(?:\\(?:body\\|type\\)" + SPACE + "\\)?" + NAME,
                        SyntaxFace.FUNCTION)
                .highlight("\\_<\\(?:\\(?:sub\\)?type\\|new\\|of\\|raise\\)" + SPACE + NAME, SyntaxFace.TYPE)
                .highlight(":[ \t]*" + modifiers + NAME, SyntaxFace.TYPE)
                .highlight(
                        "\\(?:)\\|\\_<function" + SPACE + "\\S-+\\)" + SPACE + "return" + SPACE + modifiers + NAME,
                        SyntaxFace.TYPE)
                .highlight("\\_<\\(?:with\\|use\\)" + SPACE + NAME + "[ \t]*[;,]", SyntaxFace.CONSTANT)
                .highlight("\\(?:<<\\|\\_<goto" + SPACE + "\\)" + NAME, SyntaxFace.CONSTANT)
                .highlight(
                        "\\_<\\([0-9][0-9_]*\\(?:#[0-9a-f_.]+#\\|\\.[0-9_]+\\)?\\(?:e[-+]?[0-9]+\\)?\\)",
                        SyntaxFace.CONSTANT);
    }

    /** An apostrophe may or may not be a quote, and a string that is not closed ends with its line. */
    private void markLiterals(SourceText text, long start, long end) {
        Buffer buffer = buffers.current();
        if (start - buffer.lineStart(start) > AdaLexer.LONGEST_LINE) return;
        for (AdaToken token : AdaLexer.between(buffer, start, end)) {
            if (token.kind() == AdaToken.Kind.CHARACTER) {
                text.setSyntax(token.start(), "\"");
                text.setSyntax(token.end() - 1, "\"");
            } else if (token.kind() == AdaToken.Kind.STRING
                    && token.isWhole()
                    && isUnclosed(token.text())
                    && token.end() < buffer.end()) {
                text.setSyntax(token.start(), "|");
                text.setSyntax(token.end(), "|");
            }
        }
    }

    private static boolean isUnclosed(String literal) {
        return literal.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    /** Say which version of Ada mode this is. */
    @Command
    String adaModeVersion() {
        String version = "Ada mode of " + product.get().describe();
        lisp.message(version);
        return version;
    }

    /** List Ada mode's variables. \\[set-variable] changes one. */
    @Command
    void adaCustomize() {
        optionListings.get().show("^ada-");
    }
}
