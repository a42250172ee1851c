package stipple.app.language.diff;

import static stipple.core.keymap.KeyNotation_Calls.kbd;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockRegister;

import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Match;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;
import stipple.core.ui.NextError;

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
    @Defface("((t :inherit diff-header :weight bold))")
    static final String FILE_HEADER = "diff-file-header";
    /** The line that starts a hunk. */
    @Defface("((((class color)) :inherit diff-header :foreground \"cyan\"))")
    static final String HUNK_HEADER = "diff-hunk-header";
    /** What the headers of files and hunks have in common. */
    @Defface("((t))")
    static final String HEADER = "diff-header";
    /** The lines above the names of a file. */
    @Defface("((t :inherit diff-file-header))")
    static final String INDEX = "diff-index";
    /** The definition that a hunk's header names. */
    @Defface("((t :inherit diff-header))")
    static final String FUNCTION = "diff-function";
    /** Lines that a patch leaves alone. */
    @Defface("((t))")
    static final String CONTEXT = "diff-context";
    /** Notes about files that are binary, or on one side only. */
    @Defface("((t :inherit diff-file-header))")
    static final String NONEXISTENT = "diff-nonexistent";
    /** The sign of an added line. */
    @Defface("((t :inherit diff-added))")
    static final String ADDED_SIGN = "diff-indicator-added";
    /** The sign of a removed line. */
    @Defface("((t :inherit diff-removed))")
    static final String REMOVED_SIGN = "diff-indicator-removed";
    /** The sign of a changed line. */
    @Defface("((t :inherit diff-changed))")
    static final String CHANGED_SIGN = "diff-indicator-changed";

    /** Non-nil makes a patch read-only at first. */
    @Defvar
    static final String DEFAULT_READ_ONLY = "diff-default-read-only";

    /** The keys of a read-only patch. They also follow C-c = in `diff-minor-mode'. */
    @Defmap(
            keys = {
                "q = quit-window",
                "g = revert-buffer",
                "W = widen",
                "SPC = scroll-up-command",
                "DEL = scroll-down-command",
                "< = beginning-of-buffer",
                "> = end-of-buffer",
                "? = describe-mode",
                "h = describe-mode"
            })
    static final String SHARED_MAP = "diff-mode-shared-map";

    private static final String MENU = """
            ("Diff"
             ["Go to Source" diff-goto-source]
             ["Apply Hunk" diff-apply-hunk]
             ["Test Hunk" diff-test-hunk]
             ["Apply Whole Patch" diff-apply-buffer]
             ["Apply with Ediff" diff-ediff-patch]
             "--"
             ["Next Hunk" diff-hunk-next] ["Previous Hunk" diff-hunk-prev]
             ["Next File" diff-file-next] ["Previous File" diff-file-prev]
             "--"
             ["Split Hunk" diff-split-hunk] ["Kill Hunk" diff-hunk-kill] ["Kill File" diff-file-kill]
             ["Show Changed Words" diff-refine-hunk] ["Ignore Blanks in Hunk" diff-ignore-whitespace-hunk]
             "--"
             ["Reverse Direction" diff-reverse-direction]
             ["Convert to Unified" diff-context->unified] ["Convert to Context" diff-unified->context])""";

    private static final String HUNK = "^\\(?:@@+ .*\\|\\*\\{15\\}.*\\|[0-9,]+[acd][0-9,]+$\\)";
    private static final String FILE = "^\\(?:--- .*\n\\+\\+\\+\\|\\*\\*\\* .*\n---\\) \\([^\t\n]+\\)";

    private final Lisp lisp;
    private final Languages languages;
    private final HunkCounts counts;

    DiffMode(Lisp lisp, Languages languages, HunkCounts counts) {
        this.lisp = lisp;
        this.languages = languages;
        this.counts = counts;
    }

    /** The syntax of patches, in which nothing need balance. */
    @Defvar
    Object diffModeSyntaxTable() {
        return languages.syntax("\"\\", ".");
    }

    /** Read and edit a patch. M-n and M-p move by hunks, C-c C-c visits the line that is changed, and C-c C-a applies a hunk. */
    @MajorMode(
            value = "Diff",
            files = "\\.\\(?:diffs?\\|patch\\|rej\\)\\'",
            menu = MENU,
            map = "C-c C-f = next-error-follow-minor-mode")
    void diffMode() {
        languages.install(new Language()
                .keywordsOnly()
                .comments("# ", "", "^#+[ \t]*")
                .highlight("^\\(@@+ [^@\n]*@@+\\)\\(.*\\)", HUNK_HEADER, FUNCTION)
                .highlight("\\(" + HUNK + "\\|^\\(?:\\*\\*\\*\\|---\\) [0-9,]+ [-*]+$\\)", HUNK_HEADER)
                .highlight("^\\(\\(?:---\\|\\+\\+\\+\\|\\*\\*\\*\\) .*\\)", FILE_HEADER)
                .highlight(
                        "^\\(\\(?:diff\\|index\\|Index:\\|rename\\|copy\\|similarity\\|\\(?:old\\|new\\|new file\\|deleted file\\) mode\\) .*\\)",
                        INDEX)
                .highlight("^\\(\\(?:Only in\\|Binary files\\) .*\\)", NONEXISTENT)
                .highlight("^\\([+>]\\)\\(.*\\)", ADDED_SIGN, ADDED)
                .highlight("^\\([-<]\\)\\(.*\\)", REMOVED_SIGN, REMOVED)
                .highlight("^\\(!\\)\\(.*\\)", CHANGED_SIGN, CHANGED)
                .highlight("^\\(?:\\( .*\\)\\|\\([#\\].*\\)\\)", CONTEXT, SyntaxFace.COMMENT)
                .definitions(HUNK, DiffMode::hunkEnd)
                .index("", FILE)
                .set("comment-use-syntax", false)
                .set("outline-regexp", "diff \\|@@")
                .set("outline-level", lisp.read("(lambda () (if (eq (char-after) ?@) 2 1))")));
        lisp.setLocal(NextError.FUNCTION, lisp.intern("diff-next-error"));
        lisp.setLocal("add-log-current-defun-function", lisp.intern("diff-current-defun"));
        lisp.setLocal("add-log-buffer-file-name-function", lisp.intern("diff-find-file-name"));
        lisp.setLocal(
                "minor-mode-overriding-map-alist", list(cons(lisp.intern(EditPath.READ_ONLY), lisp.value(SHARED_MAP))));
        if (lisp.isTrue(DEFAULT_READ_ONLY)) lisp.set(EditPath.READ_ONLY, true);
        jitLockRegister(lisp, lisp.intern("diff--decorate"));
        counts.follow(true);
    }

    /** Work on a patch in a buffer of another mode: headers follow edits, and C-c = leads to the keys of a read-only patch. */
    @MinorMode(lighter = " Diff")
    void diffMinorMode(boolean on) {
        defineKey(lisp, lisp.value("diff-minor-mode-map"), kbd(lisp, "C-c ="), lisp.value(SHARED_MAP));
        counts.follow(on);
    }

    private static long hunkEnd(SourceText text, long start) {
        Match next = text.find(
                HUNK + "\\|^diff \\|^Index: \\|" + FILE,
                text.nextLine(start),
                text.buffer().end());
        return next == null ? text.buffer().end() : next.start();
    }
}
