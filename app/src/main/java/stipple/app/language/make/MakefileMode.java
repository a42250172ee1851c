package stipple.app.language.make;

import static stipple.core.edit.motion.DefunMotion_Calls.beginningOfDefun;

import stipple.app.language.Indenter;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.ThisCommand;
import stipple.core.mode.fontlock.SyntaxFace;

/** Makefiles, in which a recipe's lines must start with a tab. */
@Feature("make-mode")
@Provides
final class MakefileMode {
    /** Spaces where a recipe needs a tab. */
    @Defface("((((class color)) :background \"hotpink\") (t :inverse-video t))")
    static final String SPACE = "makefile-space";

    private static final String RULE = "^\\([^ \t\n#:=][^\n#:=]*\\)::?\\(?:[^:=]\\|\\'\\)";
    private static final String ASSIGNMENT =
            "^ *\\(?:\\(?:export\\|override\\)[ \t]+\\)?\\([[:alnum:]_.-]+\\)[ \t]*[:+?!]*=";

    private final Languages languages;
    private final Lisp lisp;
    private final Caret caret;
    private final ThisCommand thisCommand;

    MakefileMode(Lisp lisp, Languages languages, Caret caret, ThisCommand thisCommand) {

        this.languages = languages;
        this.lisp = lisp;
        this.caret = caret;
        this.thisCommand = thisCommand;
    }

    /** The syntax of makefiles. Their quotes need not balance. */
    @Defvar
    Object makefileModeSyntaxTable() {
        return languages.syntax("#", "<", "\n", ">", "\"", ".", "-", "_");
    }

    /** Edit a makefile. TAB inserts a real tab, and RET after a rule starts its recipe. */
    @MajorMode(
            value = "Makefile",
            parent = "prog-mode",
            files = {"/\\(?:GNUm\\|[Mm]\\)akefile\\(?:\\.in\\|\\.am\\)?\\'", "\\.ma?k\\'"},
            interpreters = "g?make",
            map = {"M-n = makefile-next-dependency", "M-p = beginning-of-defun"})
    void makefileMode() {
        languages.install(new Language()
                .comments("# ", "", "#+[ \t]*")
                .highlight(
                        "^ *\\(-?s?include\\|ifn?def\\|ifn?eq\\|else\\|endif\\|define\\|endef\\|export\\|unexport\\|override\\|vpath\\)\\_>",
                        SyntaxFace.KEYWORD)
                .highlight(ASSIGNMENT, SyntaxFace.VARIABLE)
                .highlight(RULE, SyntaxFace.FUNCTION)
                .highlightOver(
                        "\\$[({]\\(?:\\([a-z-]+\\)[ \t]\\|\\([[:alnum:]_.-]+\\)\\)\\|\\(\\$[@<^?*+%]\\)",
                        SyntaxFace.BUILTIN, SyntaxFace.VARIABLE, SyntaxFace.CONSTANT)
                .highlight("^\\( +\\)\t", SPACE)
                .lexer(MakeLexer.RULES)
                .indenter(MakefileMode::column, "")
                .set("indent-region-function", lisp.intern("ignore"))
                .definitions(RULE, MakefileMode::ruleEnd)
                .index("", RULE)
                .index("Variables", ASSIGNMENT)
                .set("electric-indent-inhibit", true)
                .set("indent-tabs-mode", true));
    }

    /** Only a new line is indented: a tab more or less would change what any other means. */
    private static long column(SourceText text, long line) {
        if (!text.isBlank(line) || line == text.buffer().begin()) return Indenter.KEEP;
        long above = text.lineOf(line - 1);
        boolean inRecipe = text.looksAt(above, RULE) || (text.at(above) == '\t' && !text.isBlank(above));
        return inRecipe || text.at(line - 2) == '\\' ? text.option("tab-width") : 0;
    }

    private static long ruleEnd(SourceText text, long start) {
        long line = text.nextLine(start);
        while (line < text.buffer().end() && (text.at(line) == '\t' || text.at(line - 2) == '\\'))
            line = text.nextLine(line);
        return line;
    }

    /** Make the line start with a tab, if point is in its indentation. Anywhere else, or when repeated, insert a tab. */
    @Command(value = "*", keys = "makefile-mode-map: TAB")
    void makefileTab() {
        if (caret.point() > caret.indentationEnd() || thisCommand.isRepeated()) {
            caret.insert("\t");
            return;
        }
        if (caret.buffer().charAfter(caret.lineStart()) != '\t')
            caret.buffer().replace(caret.lineStart(), caret.indentationEnd(), "\t");
        caret.goTo(caret.indentationEnd());
    }

    /** Move to the next rule. */
    @Command
    void makefileNextDependency() {
        beginningOfDefun(lisp, -1);
    }

    /** Enter `makefile-mode'. */
    @Command(
            name = {"makefile-gmake-mode", "makefile-bsdmake-mode", "makefile-automake-mode"},
            properties = "internal--enters-mode makefile-mode")
    void makefileGmakeMode() {
        MakefileMode_Calls.makefileMode(lisp);
    }
}
