package stipple.app.language.diff;

import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;

import org.jspecify.annotations.Nullable;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.mode.fontlock.SyntaxFace;

/** Patches: unified, context and plain. */
@Feature("diff-mode")
@Provides
final class DiffMode {
    /** Lines that a patch adds. */
    @Defface("((((class color)) :foreground \"green\"))")
    static final String ADDED = "diff-added";
    /** Lines that a patch removes. */
    @Defface("((((class color)) :foreground \"red\"))")
    static final String REMOVED = "diff-removed";
    /** Lines that a context patch changes. */
    @Defface("((((class color)) :foreground \"yellow\"))")
    static final String CHANGED = "diff-changed";
    /** The lines of a patch that name a file. */
    @Defface("((t :weight bold))")
    static final String FILE_HEADER = "diff-file-header";
    /** The line that starts a hunk. */
    @Defface("((((class color)) :foreground \"cyan\"))")
    static final String HUNK_HEADER = "diff-hunk-header";

    private static final String HUNK = "^\\(?:@@+ .*\\|\\*\\{15\\}.*\\|[0-9,]+[acd][0-9,]+$\\)";
    private static final String FILE = "^\\(?:--- .*\n\\+\\+\\+\\|\\*\\*\\* .*\n---\\) \\([^\t\n]+\\)";

    private final Lisp lisp;
    private final Caret caret;
    private final Languages languages;
    private final Search search;
    private final SourceText sourceText;

    DiffMode(Lisp lisp, Caret caret, Languages languages, Search search, SourceText sourceText) {
        this.lisp = lisp;
        this.caret = caret;
        this.languages = languages;
        this.search = search;
        this.sourceText = sourceText;
    }

    /** The syntax of patches, in which nothing need balance. */
    @Defvar
    Object diffModeSyntaxTable() {
        return languages.syntax("\"\\", ".");
    }

    /** Look at a patch. M-n and M-p move by hunks, M-N and M-P by files, and C-c C-c visits the line that is changed. */
    @MajorMode(value = "Diff", files = "\\.\\(?:diffs?\\|patch\\|rej\\)\\'")
    void diffMode() {
        languages.install(new Language()
                .keywordsOnly()
                .comments("# ", "", "^#+[ \t]*")
                .highlight("\\(" + HUNK + "\\|^\\(?:\\*\\*\\*\\|---\\) [0-9,]+ [-*]+$\\)", HUNK_HEADER)
                .highlight("^\\(\\(?:diff\\|index\\|Index:\\|---\\|\\+\\+\\+\\|\\*\\*\\*\\) .*\\)", FILE_HEADER)
                .highlight(
                        "^\\(?:\\([+>].*\\)\\|\\([-<].*\\)\\|\\(!.*\\)\\|\\([#\\].*\\)\\)",
                        ADDED,
                        REMOVED,
                        CHANGED,
                        SyntaxFace.COMMENT)
                .definitions(HUNK, DiffMode::hunkEnd)
                .index("", FILE)
                .set("comment-use-syntax", false)
                .set("outline-regexp", "diff \\|@@")
                .set("outline-level", lisp.read("(lambda () (if (eq (char-after) ?@) 2 1))")));
    }

    private static long hunkEnd(SourceText text, long start) {
        Match next = text.find(
                HUNK + "\\|^diff \\|^Index: \\|" + FILE,
                text.nextLine(start),
                text.buffer().end());
        return next == null ? text.buffer().end() : next.start();
    }

    /** Move to the next hunk, COUNT times. */
    @Command(value = "^p", keys = "diff-mode-map: M-n")
    void diffHunkNext(@Opt(1) long count) {
        move(HUNK, count, "hunk");
    }

    /** Move to the previous hunk, COUNT times. */
    @Command(value = "^p", keys = "diff-mode-map: M-p")
    void diffHunkPrev(@Opt(1) long count) {
        move(HUNK, -count, "hunk");
    }

    /** Move to the next file, COUNT times. */
    @Command(
            value = "^p",
            keys = {"diff-mode-map: M-N", "diff-mode-map: M-}"})
    void diffFileNext(@Opt(1) long count) {
        move(FILE, count, "file");
    }

    /** Move to the previous file, COUNT times. */
    @Command(
            value = "^p",
            keys = {"diff-mode-map: M-P", "diff-mode-map: M-{"})
    void diffFilePrev(@Opt(1) long count) {
        move(FILE, -count, "file");
    }

    private void move(String regexp, long count, String noun) {
        for (long i = 0; i < Math.abs(count); i++) {
            Match match = count > 0
                    ? nearest(regexp, caret.point() + 1, caret.pointMax())
                    : caret.point() == caret.pointMin() ? null : nearest(regexp, caret.point() - 1, caret.pointMin());
            if (match == null) throw LispError.userError((count > 0 ? "No next " : "No previous ") + noun);
            caret.goTo(match.start());
        }
    }

    private @Nullable Match nearest(String regexp, long from, long to) {
        return search.startingBetween(caret.buffer(), search.regexp(regexp, false), from, to);
    }

    /** Visit the line of the new file that this line of a unified patch stands for. */
    @Command(keys = {"diff-mode-map: C-c C-c", "diff-mode-map: M-o"})
    void diffGotoSource() {
        Match hunk = nearest("^@@ -[0-9,]+ \\+\\([0-9]\\{1,15\\}\\)", caret.point(), caret.pointMin());
        Match file = hunk == null ? null : nearest(FILE, hunk.start(), caret.pointMin());
        if (hunk == null || file == null) throw LispError.userError("Not in a hunk of a unified patch");
        long number = Long.parseLong(sourceText.group(hunk, 1));
        for (long line = sourceText.nextLine(hunk.start()); line < caret.lineStart(); line = sourceText.nextLine(line))
            if (!sourceText.isAt(line, "-\\")) number++;
        findFileOtherWindow(lisp, existingFile(sourceText.group(file, 1)));
        caret.goTo(caret.buffer().lineStart(caret.pointMin(), Math.max(0, number - 1)));
    }

    /** Drops leading directories, as patch -p does, until the name is that of a file. */
    private String existingFile(String name) {
        for (String rest = name; ; rest = rest.substring(rest.indexOf('/') + 1)) {
            if (fileRegularP(lisp, rest)) return rest;
            if (rest.indexOf('/') < 0) throw LispError.userError("Cannot find the file " + name);
        }
    }
}
