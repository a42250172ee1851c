package stipple.app.language.markup;

import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;
import static stipple.core.file.visit.UnsavedBuffers_Calls.saveSomeBuffers;
import static stipple.core.lisp.builtin.WordQuoting_Calls.shellQuoteArgument;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import stipple.app.kit.compile.CompilationBuffers;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.MarkedProse;
import stipple.app.language.SourceText;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.mode.fontlock.SyntaxFace;

/** LaTeX. */
@Feature("tex-mode")
@Provides
final class LatexMode {
    /** How many columns the contents of a LaTeX environment are indented. */
    @Defvar(value = "2", safe = "integerp")
    static final String OFFSET = "tex-indent-basic";
    /** The program that `tex-compile' offers. */
    @Defvar("\"pdflatex\"")
    static final String PROGRAM = "latex-run-command";

    private static final String KEY = "latex-mode-map: ";
    private static final List<String> LEVELS =
            List.of("part", "chapter", "section", "subsection", "subsubsection", "paragraph");
    private static final String SECTION =
            "[ \t]*\\\\\\(?:" + String.join("\\|", LEVELS) + "\\)\\*?\\(?:\\[[^]\n]*\\]\\)?{\\([^{}\n]*\\)";
    private static final String ENVIRONMENT = "\\\\\\(begin\\|end\\){\\([^{}\n]+\\)}";
    private static final Lexer RULES = new Lexer()
            .rawString(
                    "\\",
                    "\\\\begin\\{([vVB]erbatim\\*?|lstlisting|minted|comment|alltt|filecontents\\*?)\\}",
                    "\\end{$1}")
            .rawString("\\", "\\\\(?:verb\\*?|lstinline)([^a-zA-Z\\s\\[{*])", "$1")
            .token("\\", "\\\\(?:url|href|path)\\{[^{}\\n]*\\}")
            .escapes()
            .lineComment("%");

    private final Lisp lisp;
    private final Languages languages;
    private final Caret caret;
    private final SourceText text;
    private final Lazy<CompilationBuffers> compilations;

    LatexMode(Lisp lisp, Languages languages, Caret caret, SourceText text, Lazy<CompilationBuffers> compilations) {
        this.lisp = lisp;
        this.languages = languages;
        this.caret = caret;
        this.text = text;
        this.compilations = compilations;
    }

    /** The syntax of LaTeX. */
    @Defvar
    Object latexModeSyntaxTable() {
        return languages.syntax("%", "<", "\n", ">", "\\", "/", "\"", ".", "$", "$$", "'", "w", "@", "_");
    }

    /** Edit LaTeX. C-c C-o inserts an environment, C-c C-e closes one, and C-c C-c typesets the file. */
    @MajorMode(value = "LaTeX", parent = "text-mode", files = "\\.\\(?:tex\\|ltx\\|sty\\|cls\\)\\'", menu = """
            ("LaTeX"
             ["Insert Environment..." latex-insert-block] ["Close Environment" latex-close-block]
             ["Insert Item" latex-insert-item] ["Go to Section..." imenu] "--" ["Typeset..." tex-compile])""")
    void latexMode() {
        languages.install(new Language()
                .comments("% ", "", "%+[ \t]*")
                .lexer(RULES)
                .prose(source -> new MarkedProse(
                        source,
                        RULES,
                        "^\\\\(?:begin|end|\\[|]|label|(?:sub)*(?:section|paragraph)|chapter|part|usepackage|document|(?:re)?new|[egx]?def|let|input|include|caption|title|author|hline)|\\\\\\\\|(?<!\\\\)&|\\$\\$|\\\\$|^\\\\\\w+(?:\\[.*]|\\{.*})*$|^[{}]+$",
                        "\\\\(?:item|bibitem|par|noindent)\\b"))
                .highlight("^" + SECTION, SyntaxFace.TYPE)
                .highlight(ENVIRONMENT, SyntaxFace.KEYWORD, SyntaxFace.FUNCTION)
                .highlight(
                        "\\\\\\(?:label\\|\\(?:eq\\|page\\|c\\)?ref\\|cite[a-z]*\\|input\\|include\\|usepackage\\|documentclass\\)\\(?:\\[[^]\n]*\\]\\)?{\\([^{}\n]*\\)",
                        SyntaxFace.CONSTANT)
                .highlight("\\(?:^\\|[^\\]\\)\\(\\$\\(?:[^$\\\n]\\|\\\\.\\)+\\$\\)", SyntaxFace.STRING)
                .highlight("\\\\\\(?:emph\\|textit\\){\\([^{}\n]*\\)\\|\\\\textbf{\\([^{}\n]*\\)", "italic", "bold")
                .highlight("\\(\\\\\\(?:[a-zA-Z@]+\\|.\\)\\)", SyntaxFace.KEYWORD)
                .offset(OFFSET)
                .layout(source -> new LatexLayout(source.option(OFFSET)), "}\\|\\\\\\(?:end{.*}\\|item.\\|]\\)")
                .definitions(SECTION, LatexMode::sectionEnd)
                .index("", "^" + SECTION)
                .index("Labels", "\\\\label{\\([^{}\n]+\\)}")
                .set("outline-regexp", "[ \t]*\\\\\\(" + String.join("\\|", LEVELS) + "\\)\\>")
                .set("outline-level", lisp.intern("latex-outline-level"))
                .set("indent-tabs-mode", false));
    }

    /** Return the depth of the heading that was just matched. */
    @Defun
    int latexOutlineLevel() {
        Match name = text.matchAt(text.skipBlanks(caret.point()) + 1, "[a-z]+");
        return name == null ? LEVELS.size() : 1 + LEVELS.indexOf(text.group(name, 0));
    }

    private static long sectionEnd(SourceText source, long start) {
        Match next = source.find(
                "^" + SECTION + "\\|^\\\\end{document}",
                source.nextLine(start),
                source.buffer().end());
        return next == null ? source.buffer().end() : next.start();
    }

    /** Enter `latex-mode'. */
    @Command(
            name = {"tex-mode", "LaTeX-mode", "plain-tex-mode"},
            properties = "internal--enters-mode latex-mode")
    void texMode() {
        LatexMode_Calls.latexMode(lisp);
    }

    /** Insert the end of the environment that point is in. */
    @Command(
            value = "*",
            keys = {KEY + "C-c C-e", KEY + "C-c ]", KEY + "C-c /"})
    void latexCloseBlock() {
        Deque<String> open = new ArrayDeque<>();
        for (Match match = text.find(ENVIRONMENT, caret.pointMin(), caret.point());
                match != null;
                match = text.find(ENVIRONMENT, match.end(), caret.point())) {
            Literal around = text.lexed(RULES).around(match.start() + 1);
            if (around != null && (around.start() != match.start() || around.end() < caret.point())) continue;
            if (text.group(match, 1).equals("begin")) open.push(text.group(match, 2));
            else open.remove(text.group(match, 2));
        }
        if (open.isEmpty()) throw LispError.userError("No environment is open here");
        insertLine("\\end{" + open.peek() + "}");
    }

    private void insertLine(String line) {
        if (caret.point() > caret.indentationEnd()) caret.insert("\n");
        caret.insert(line);
        indentAccordingToMode(lisp);
    }

    /** Insert an environment called NAME, with point inside. */
    @Command(
            value = "*",
            reader = "readEnvironment",
            keys = {KEY + "C-c C-o", KEY + "C-c C-t"})
    void latexInsertBlock(String name) {
        insertLine("\\begin{" + name + "}");
        caret.insert("\n");
        long inside = caret.point();
        caret.insert("\n");
        insertLine("\\end{" + name + "}");
        caret.goTo(inside);
        indentAccordingToMode(lisp);
    }

    List<Object> readEnvironment() {
        String usual =
                "abstract align center description document enumerate equation figure itemize quote table tabular verbatim";
        return List.of(completingRead(lisp, "LaTeX block name: ", listOf(List.of(usual.split(" ", -1)))));
    }

    /** Start a new item of a list. */
    @Command(value = "*", keys = KEY + "M-RET")
    void latexInsertItem() {
        insertLine("\\item ");
    }

    /** Offer to save buffers, and run the shell COMMAND that typesets this file. `next-error' visits its complaints. */
    @Command(
            reader = "readCommand",
            keys = {KEY + "C-c C-c", KEY + "C-c C-f"})
    void texCompile(String command) {
        saveSomeBuffers(lisp);
        compilations.get().start(command, NIL, NIL);
    }

    List<Object> readCommand() {
        if (!lisp.isTrue(Buffers.FILE_NAME)) throw LispError.userError("This buffer has no file to typeset");
        Object file =
                shellQuoteArgument(lisp, "./" + FileNames.fileNameNondirectory(lisp.textValue(Buffers.FILE_NAME)));
        return List.of(readString(
                lisp, "Command: ", lisp.textValue(PROGRAM) + " -interaction=nonstopmode -file-line-error " + file));
    }
}
