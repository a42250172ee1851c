package stipple.app.develop.vc;

import static stipple.core.buffer.search.RegexpText_Calls.regexpQuote;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** The mode for a message that Git or Mercurial has asked for. */
@Feature("git-commit")
final class CommitMessageMode {
    /** The length beyond which the first line of a commit's message is shown as too long. */
    @Defvar("72")
    static final String SUMMARY_LENGTH = "git-commit-summary-max-length";

    private static final String MODE = "git-commit-mode";
    private static final String SCISSORS = " ------------------------ >8 ------------------------";
    private static final String TRAILER = "[A-Z][A-Za-z]*\\(?:-[A-Za-z]+\\)+: \\|\\(?:Fixes\\|Closes\\|Cc\\|Link\\): ";

    private static final String MENU = """
            ("Commit"
             ["Finish" git-commit-finish] ["Cancel" git-commit-cancel]
             "--"
             ["Show the Changes" git-commit-show-diff]
             ["Previous Message" git-commit-prev-message] ["Next Message" git-commit-next-message])""";

    private final Lisp lisp;
    private final Caret caret;
    private final Lazy<GitErrands> errands;
    private final Lazy<MessageHistory> history;
    private final Lazy<Diffs> diffs;

    CommitMessageMode(
            Lisp lisp, Caret caret, Lazy<GitErrands> errands, Lazy<MessageHistory> history, Lazy<Diffs> diffs) {
        this.lisp = lisp;
        this.caret = caret;
        this.errands = errands;
        this.history = history;
        this.diffs = diffs;
    }

    /** Write the message that Git or Mercurial waits for. C-c C-c hands it over, C-c C-k cancels, and C-c C-d shows the changes. */
    @MajorMode(
            value = "Commit",
            parent = "text-mode",
            menu = MENU,
            files = {
                "/\\(?:\\(?:COMMIT\\|TAG\\|NOTES\\|PULLREQ\\|MERGEREQ\\)_EDITMSG\\|\\(?:MERGE\\|SQUASH\\)_MSG\\|EDIT_DESCRIPTION\\)\\'",
                "\\.hg\\.txt\\'"
            })
    void gitCommitMode() {
        String marker = marker();
        String comment = "^" + regexpQuote(lisp, marker);
        lisp.setLocal("comment-start", marker + " ");
        lisp.setLocal("comment-start-skip", comment + "+[ \t]*");
        lisp.setLocal("comment-end", "");
        lisp.setLocal("comment-use-syntax", NIL);
        lisp.setLocal("fill-column", 72L);
        lisp.setLocal("paragraph-separate", "[ \t\f]*$\\|" + comment.substring(1));
        lisp.setLocal("paragraph-start", "[ \t\f]*$\\|" + comment.substring(1) + "\\|[ \t]*[-*] \\|" + TRAILER);
        lisp.setLocal("fill-paragraph-handle-comment", NIL);
        lisp.setLocal(
                "fill-paragraph-function",
                new JavaFunction(
                        "git-commit-keep-comments",
                        unused -> caret.point() >= scissors() || startsComment(caret.lineStart())));
        // A word such as #12 would turn its line into a comment, which Git drops.
        lisp.setLocal(
                "fill-nobreak-predicate",
                list(new JavaFunction(
                        "git-commit-before-marker", unused -> startsComment(caret.skipForward(caret.point(), " \t")))));
        lisp.setLocal("backup-inhibited", T);
        lisp.setLocal("font-lock-defaults", list(keywords(comment), T));
        lisp.setLocal("header-line-format", " C-c C-c finishes, C-c C-k cancels, C-c C-d shows the changes");
    }

    private Object keywords(String comment) {
        Function<String, Object> face = name -> list(lisp.intern("quote"), lisp.intern(name));
        List<Object> rules = new ArrayList<>();
        rules.add(list(comment + ".*", 0L, face.apply("font-lock-comment-face")));
        rules.add(list(
                "\\`\\(.\\{0," + Math.max(0, Math.min(lisp.longValue(SUMMARY_LENGTH), 1000)) + "\\}\\)\\(.*\\)",
                list(1L, face.apply(LogEdit.SUMMARY)),
                list(2L, face.apply("font-lock-warning-face"))));
        rules.add(list("^\\(?:" + TRAILER + "\\)", 0L, face.apply(LogEdit.HEADER)));
        for (String[] rule :
                new String[][] {{"^@@ .*", "diff-hunk-header"}, {"^\\+.*", "diff-added"}, {"^-.*", "diff-removed"}})
            rules.add(list(
                    rule[0],
                    0L,
                    list(lisp.intern("and"), list(lisp.intern("git-commit--in-patch-p")), face.apply(rule[1]))));
        return listOf(rules);
    }

    /** Return t if point is in the patch that `git commit -v' puts below the message. */
    @Defun("git-commit--in-patch-p")
    boolean isInPatch() {
        return caret.point() > scissors();
    }

    /** What starts a comment. Git's can be set, so it is read from the text that Git wrote. */
    private String marker() {
        Buffer buffer = caret.buffer();
        String last = "";
        for (long at = buffer.begin(); at < buffer.end(); at = buffer.lineEnd(at) + 1) {
            String line = buffer.text(at, buffer.lineEnd(at));
            if (line.endsWith(SCISSORS) && line.length() > SCISSORS.length())
                return line.substring(0, line.length() - SCISSORS.length());
            if (line.startsWith("HG: ")) return "HG:";
            if (line.length() == 1 && "#;@!$%^&|:".contains(line)) last = line;
        }
        return last.isEmpty() ? "#" : last;
    }

    private boolean startsComment(long position) {
        if (!(lisp.value("comment-start") instanceof LispString start)) return false;
        String marker = start.toString().strip();
        return caret.buffer()
                .text(position, Math.min(position + marker.length(), caret.pointMax()))
                .equals(marker);
    }

    /** Where the part starts that Git cuts off; beyond the end if there is none. */
    private long scissors() {
        Buffer buffer = caret.buffer();
        for (long at = buffer.begin(); at < buffer.end(); at = buffer.lineEnd(at) + 1)
            if (startsComment(at) && buffer.text(at, buffer.lineEnd(at)).endsWith(SCISSORS)) return at;
        return buffer.end() + 1;
    }

    private long firstComment() {
        long at = caret.pointMin();
        while (at < caret.pointMax() && !startsComment(at)) at = caret.buffer().lineStart(at, 1);
        return at;
    }

    private String message() {
        return caret.buffer().text(caret.pointMin(), firstComment()).strip();
    }

    /** Save the message, and let the program that waits for it go on. */
    @Command(keys = "git-commit-mode-map: C-c C-c")
    void gitCommitFinish() {
        errands.get().check(MODE);
        history.get().remember(message());
        saveBuffer(lisp);
        errands.get().leave(true);
    }

    /** Make the program that waits for this message give up. */
    @Command(keys = "git-commit-mode-map: C-c C-k")
    void gitCommitCancel() {
        errands.get().check(MODE);
        history.get().remember(message());
        errands.get().leave(false);
    }

    /** Show the changes that are about to be committed. */
    @Command(keys = "git-commit-mode-map: C-c C-d")
    void gitCommitShowDiff() {
        errands.get().check(MODE);
        String staging = errands.get().stagingFile();
        diffs.get()
                .show(
                        errands.get().repository().whole(),
                        "No new changes are to be committed",
                        backend -> backend.stagedDiff(staging));
    }

    /** Replace the message with the one before it in the history, or the COUNTth. */
    @Command(value = "*p", keys = "git-commit-mode-map: M-p")
    void gitCommitPrevMessage(long count) {
        String earlier = history.get().step(message(), count);
        caret.buffer().replace(caret.pointMin(), firstComment(), earlier + "\n\n");
        caret.goTo(caret.buffer().lineEnd(caret.pointMin()));
    }

    /** Replace the message with the one after it in the history, or the COUNTth. */
    @Command(value = "*p", keys = "git-commit-mode-map: M-n")
    void gitCommitNextMessage(long count) {
        CommitMessageMode_Calls.gitCommitPrevMessage(lisp, -count);
    }
}
