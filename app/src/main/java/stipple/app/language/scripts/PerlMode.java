package stipple.app.language.scripts;

import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.layout.BraceStyle;
import stipple.core.buffer.Match;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** Perl. */
@Feature("perl-mode")
@Provides
final class PerlMode {
    /** How many columns each level of Perl is indented. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "perl-indent-level";

    private static final String SUB = "^[ \t]*sub[ \t]+\\([[:alnum:]_:]+\\)";
    private static final String PACKAGE = "^[ \t]*package[ \t]+\\([[:alnum:]_:]+\\)";

    private final Languages languages;
    private final Lisp lisp;

    PerlMode(Languages languages, Lisp lisp) {
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of Perl. */
    @Defvar
    Object perlModeSyntaxTable() {
        return languages.syntax("#", "<", "\n", ">", "'`", "\"");
    }

    /** Edit Perl. */
    @MajorMode(
            value = "Perl",
            parent = "prog-mode",
            files = "\\(?:\\.\\(?:p[lm]\\|perl\\|pod\\|psgi\\|t\\)\\|/cpanfile\\)\\'",
            interpreters = "perl[0-9.]*")
    void perlMode() {
        languages.install(new Language()
                .comments("# ", "", "#+[ \t]*")
                .lexer(PerlLexer.make())
                .toolComments("line \\d|no critic|use critic")
                .highlight("\\([$@%]#?[[:alnum:]_]+\\(?:::[[:alnum:]_]+\\)*\\)", SyntaxFace.VARIABLE)
                .highlight(SUB, SyntaxFace.FUNCTION)
                .highlight("^[ \t]*\\(?:package\\|use\\|no\\|require\\)[ \t]+\\([[:alnum:]_:]+\\)", SyntaxFace.TYPE)
                .words(
                        SyntaxFace.KEYWORD,
                        "BEGIN END and cmp continue die do else elsif eq eval exit for foreach ge goto gt if last le local lt my ne next no not or our package redo require return state sub unless until use while xor")
                .words(
                        SyntaxFace.BUILTIN,
                        "bless chomp close defined delete each exists grep join keys map open pop print printf push ref say scalar shift sort splice split sprintf undef unshift values warn")
                .guessedOffset(OFFSET)
                .layout(
                        text -> BraceStyle.of(
                                        text.option(OFFSET),
                                        BraceStyle.Trait.ALIGNS_ARGUMENTS,
                                        BraceStyle.Trait.LABELS,
                                        BraceStyle.Trait.COMMAS_IN_BLOCKS)
                                .with(BraceStyle.Place.LABEL, -2)
                                .layout(),
                        "[]{})]")
                .definitions(SUB, PerlMode::subEnd)
                .index("", SUB)
                .index("Packages", PACKAGE));
    }

    private static long subEnd(SourceText text, long start) {
        Match head = text.matchAt(start, "[^{;(]*\\(?:([^)]*)[^{;]*\\)?{");
        return head == null ? 0 : text.across(head.end() - 1, 1);
    }

    /** Enter `perl-mode'. */
    @Command(properties = "internal--enters-mode perl-mode")
    void cperlMode() {
        PerlMode_Calls.perlMode(lisp);
    }
}
