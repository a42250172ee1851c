package stipple.app.language.prose;

import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.edit.indent.TabCommands_Calls.indentForTabCommand;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.mode.outline.Headings_Calls.outlineOnHeadingP;
import static stipple.core.mode.outline.OutlineFolding_Calls.outlineCycle;

import java.util.List;
import java.util.TreeSet;
import stipple.app.kit.embedded.EmbeddedCode;
import stipple.app.language.Indenter;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.lexer.Literal;
import stipple.core.buffer.Match;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;
import stipple.core.mode.fontlock.SyntaxFace;

/** Markdown. Its headings make an outline. */
@Feature("markdown-mode")
@Provides
final class MarkdownMode {
    /** Headings in Markdown. */
    @Defface("((t :inherit font-lock-function-name-face :weight bold))")
    static final String HEADING = "markdown-header-face";
    /** Code in Markdown. */
    @Defface("((t :inherit font-lock-constant-face))")
    static final String CODE = "markdown-code-face";
    /** The text of a link in Markdown. */
    @Defface("((t :inherit link))")
    static final String LINK = "markdown-link-face";

    private static final String HEADING_LINE = "^#\\{1,6\\}[ \t]+\\(.*[^ \t\n#]\\)";
    private static final String BULLET = "\\(?:[-*+]\\|[0-9]+[.)]\\)[ \t]+";

    private final Lisp lisp;
    private final Languages languages;

    private final SourceText source;
    private final Lazy<EmbeddedCode> embedded;

    MarkdownMode(Lisp lisp, Languages languages, SourceText source, Lazy<EmbeddedCode> embedded) {
        this.source = source;
        this.embedded = embedded;
        this.lisp = lisp;
        this.languages = languages;
    }

    /** The syntax of Markdown. */
    @Defvar
    Object markdownModeSyntaxTable() {
        return languages.syntax("\"\\", ".", "'", "w p");
    }

    /** Edit Markdown. TAB on a heading folds its section and elsewhere indents; S-TAB folds the whole buffer. */
    @MajorMode(
            value = "Markdown",
            parent = "text-mode",
            files = "\\.\\(?:md\\|markdown\\|mkd\\|mdown\\)\\'",
            menu = """
            ("Markdown"
             ["New List Item" markdown-insert-list-item] ["Check Box" markdown-toggle-gfm-checkbox]
             ["Renumber Lists" markdown-cleanup-list-numbers]
             ["Move Up" markdown-move-up] ["Move Down" markdown-move-down]
             ["Move Left" markdown-promote] ["Move Right" markdown-demote]
             "--"
             ["New Table..." markdown-insert-table]
             ("Table" :active (markdown-table-at-point-p)
              ["Line Up" markdown-table-align]
              ["Insert Row" markdown-table-insert-row] ["Delete Row" markdown-table-delete-row]
              ["Insert Column" markdown-table-insert-column] ["Delete Column" markdown-table-delete-column]))""",
            map = {
                "<backtab> = outline-cycle-buffer",
                "C-c C-n = outline-next-visible-heading",
                "C-c C-p = outline-previous-visible-heading",
                "C-c C-f = outline-forward-same-level",
                "C-c C-b = outline-backward-same-level",
                "C-c C-u = outline-up-heading"
            })
    void markdownMode() {
        languages.install(new Language()
                .comments("<!-- ", " -->", "<!--[ \t]*")
                .lexer(MarkdownLexer.RULES)
                .prose(MarkdownProse::new)
                .constructFace((text, state) -> state.inComment() ? SyntaxFace.COMMENT : CODE)
                .highlight("^\\(#\\{1,6\\}[ \t].*\\|===+$\\)", HEADING)
                .highlight("\\(``.+?``\\|`[^`\n]+`\\)", CODE)
                .highlight("^[ \t]*\\(>.*\\)\\|^[ \t]*\\(" + BULLET + "\\|---+$\\)", SyntaxFace.DOC, SyntaxFace.KEYWORD)
                .highlight("\\(!?\\[[^][\n]*\\]\\)\\(([^()\n]*)\\|\\[[^][\n]*\\]\\|:.*\\)", LINK, SyntaxFace.STRING)
                .highlight("\\(https?://[^ \t\n<>)]+\\)", LINK)
                .highlight("\\(\\*\\*[^ *\n][^*\n]*\\*\\*\\|\\_<__[^_\n]+__\\_>\\)", "bold")
                .highlight("\\(?:^\\|[ (]\\)\\(\\*[^ *\n][^*\n]*\\*\\|_[^ _\n][^_\n]*_\\_>\\)", "italic")
                .highlightWith(lisp.intern("markdown--highlight-fences"))
                .indenter(new ListDepths(), "")
                .definitions(HEADING_LINE, MarkdownMode::sectionEnd)
                .index("", HEADING_LINE)
                .set("comment-end-skip", "[ \t]*-->")
                .set("outline-regexp", "#\\{1,6\\}[ \t]")
                .set("outline-level", lisp.read("(lambda () (- (match-end 0) (match-beginning 0) 1))"))
                .set("paragraph-start", "\f\\|[ \t]*$\\|[ \t]*" + BULLET + "\\|#\\|[ \t]*\\(?:```\\||\\)")
                .set("paragraph-separate", "[ \t\f]*$\\|#\\|[ \t]*\\(?:```\\||\\)")
                .set("adaptive-fill-regexp", "[ \t]*\\(?:>[ \t]*\\)*\\(?:" + BULLET + "\\)?")
                .set("adaptive-fill-first-line-regexp", "\\`[ \t>]*\\'")
                .set("indent-region-function", lisp.intern("ignore"))
                .set("electric-indent-inhibit", true)
                .set("indent-tabs-mode", false));
    }

    /** Highlight the fenced code between point and LIMIT in its own language. Return nil. */
    @Defun("markdown--highlight-fences")
    void highlightFences(long limit) {
        for (Literal fence :
                source.lexed(MarkdownLexer.RULES).between(source.buffer().point(), limit)) {
            Match language = source.matchAt(fence.start(), "[`~]+[ \t{.]*\\([[:alnum:]+#-]+\\)");
            if (language == null) continue;
            boolean isClosed = source.isAt(fence.end() - 1, "`~");
            long start = source.nextLine(fence.start());
            long end = isClosed ? source.lineOf(fence.end()) : fence.end();
            Symbol mode = embedded.get().modeFor(source.group(language, 1));
            if (mode == null || end <= start) continue;
            putTextProperty(lisp, start, end, lisp.intern("face"), NIL);
            embedded.get().highlight(mode, start, end);
        }
    }

    /** Fold or unfold the section on a heading; in a table, move to the next cell; anywhere else indent, with ARGUMENT as for `indent-for-tab-command'. */
    @Command(value = "P", keys = "markdown-mode-map: TAB")
    void markdownCycle(@Opt Object argument) {
        if (outlineOnHeadingP(lisp)) {
            outlineCycle(lisp);
        } else if (MarkdownTables_Calls.markdownTableAtPointP(lisp)) {
            MarkdownTables_Calls.markdownTableForwardCell(lisp);
        } else {
            lisp.set("this-command", lisp.intern("indent-for-tab-command"));
            indentForTabCommand(lisp, argument);
        }
    }

    private static long sectionEnd(SourceText text, long start) {
        Match next = text.find(HEADING_LINE, text.nextLine(start), text.buffer().end());
        while (next != null && !text.isCode(next.start()))
            next = text.find(HEADING_LINE, next.end(), text.buffer().end());
        return next == null ? text.buffer().end() : next.start();
    }

    /** A line may go on at the depth of the one above, under the text of its list item, or as a block of code. */
    private static final class ListDepths implements Indenter {
        @Override
        public long column(SourceText text, long line) {
            long above = text.previousLine(line);
            return above == 0 ? 0 : text.indentation(above);
        }

        @Override
        public List<Long> choices(SourceText text, long line) {
            long above = text.previousLine(line);
            Match bullet = above == 0 ? null : text.matchAt(text.skipBlanks(above), BULLET);
            long deeper = bullet == null ? column(text, line) + 4 : text.columnOf(bullet.end());
            return List.copyOf(new TreeSet<>(List.of(0L, column(text, line), deeper, text.indentation(line))));
        }
    }

    /** Enter `markdown-mode'. */
    @Command(properties = "internal--enters-mode markdown-mode")
    void gfmMode() {
        MarkdownMode_Calls.markdownMode(lisp);
    }
}
