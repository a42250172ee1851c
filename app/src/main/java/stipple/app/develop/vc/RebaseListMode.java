package stipple.app.develop.vc;

import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.text.Rope;

/** The mode for the list of steps of `git rebase --interactive'. The list is ordinary text, with keys that rewrite a line. */
@Feature("git-rebase")
final class RebaseListMode {
    private static final String MODE = "git-rebase-mode";
    private static final Pattern COMMIT =
            Pattern.compile("[ \t]*((?:pick|reword|edit|squash|fixup|drop|[presfd])(?: -[Cc])?) +([0-9a-f]{4,})\\b");

    private static final String KEYWORDS = """
            ((("^[#;].*" 0 'font-lock-comment-face)
              ("^\\\\(?:drop\\\\|d\\\\) .*" 0 'shadow)
              ("^\\\\([a-z-]+\\\\)\\\\(?: -[Cc]\\\\)?\\\\(?: +\\\\([0-9a-f]\\\\{4,\\\\}\\\\)\\\\_>\\\\)?"
               (1 'font-lock-keyword-face) (2 '(face log-view-message mouse-face highlight follow-link t) nil t)))
             t)""";

    private static final String MENU = """
            ("Rebase"
             ["Pick" git-rebase-pick] ["Reword" git-rebase-reword] ["Edit" git-rebase-edit] ["Squash" git-rebase-squash]
             ["Fix Up" git-rebase-fixup] ["Drop" git-rebase-drop]
             ["Run a Command..." git-rebase-exec] ["Stop Here" git-rebase-break]
             "--"
             ["Move Up" git-rebase-move-line-up] ["Move Down" git-rebase-move-line-down]
             ["Show the Commit" git-rebase-show-commit]
             "--"
             ["Start the Rebase" git-rebase-finish] ["Cancel" git-rebase-cancel])""";

    private final Lisp lisp;
    private final Caret caret;
    private final Lazy<GitErrands> errands;
    private final Lazy<Logs> logs;

    /** The list as Git wrote it. */
    private record Original(Rope text) {}

    RebaseListMode(Lisp lisp, Caret caret, Lazy<GitErrands> errands, Lazy<Logs> logs) {
        this.lisp = lisp;
        this.caret = caret;
        this.errands = errands;
        this.logs = logs;
    }

    /** Edit the steps of a rebase. C-c and p, r, e, s, f or d, each with Control, sets a commit's action; M-p and M-n move it. C-c C-c starts, and C-c C-k cancels. */
    @MajorMode(value = "Rebase", files = "/git-rebase-todo\\'", menu = MENU)
    void gitRebaseMode() {
        caret.buffer().attachment(Original.class, buffer -> new Original(buffer.rope()));
        lisp.setLocal("comment-start", "# ");
        lisp.setLocal("backup-inhibited", T);
        lisp.setLocal("truncate-lines", T);
        lisp.setLocal("font-lock-defaults", lisp.read(KEYWORDS));
        lisp.setLocal("font-lock-extra-managed-props", list(lisp.intern("mouse-face"), lisp.intern("follow-link")));
        lisp.setLocal(
                "header-line-format",
                " C-c C-c starts, C-c C-k cancels; C-c C-p/r/e/s/f/d sets a step; M-p/M-n move it");
    }

    private Matcher commitOn(long start) {
        return COMMIT.matcher(caret.buffer().text(start, caret.buffer().lineEnd(start)));
    }

    private void setAction(String action) {
        Buffer buffer = caret.buffer();
        boolean region = useRegionP(lisp);
        long first = buffer.lineStart(region ? regionBeginning(lisp) : caret.point());
        long lines = region ? buffer.newlinesBetween(first, regionEnd(lisp) - 1) + 1 : 1;
        if (!region && !commitOn(first).lookingAt()) throw LispError.userError("There is no commit on this line");
        for (long i = 0; i < lines; i++) {
            long start = buffer.lineStart(first, i);
            Matcher commit = commitOn(start);
            if (commit.lookingAt()) buffer.replace(start + commit.start(1), start + commit.end(1), action);
        }
        caret.goTo(buffer.lineStart(first, lines));
    }

    /** Use this line's commit, or those in the region, as it is. */
    @Command(value = "*", keys = "git-rebase-mode-map: C-c C-p")
    void gitRebasePick() {
        setAction("pick");
    }

    /** Use this line's commit, or those in the region, with another message. */
    @Command(value = "*", keys = "git-rebase-mode-map: C-c C-r")
    void gitRebaseReword() {
        setAction("reword");
    }

    /** Stop at this line's commit, or those in the region, so that it can be changed. */
    @Command(value = "*", keys = "git-rebase-mode-map: C-c C-e")
    void gitRebaseEdit() {
        setAction("edit");
    }

    /** Join this line's commit, or those in the region, to the one before, with both messages. */
    @Command(value = "*", keys = "git-rebase-mode-map: C-c C-s")
    void gitRebaseSquash() {
        setAction("squash");
    }

    /** Join this line's commit, or those in the region, to the one before, with only that one's message. */
    @Command(value = "*", keys = "git-rebase-mode-map: C-c C-f")
    void gitRebaseFixup() {
        setAction("fixup");
    }

    /** Leave out this line's commit, or those in the region. */
    @Command(value = "*", keys = "git-rebase-mode-map: C-c C-d")
    void gitRebaseDrop() {
        setAction("drop");
    }

    /** Add a step after this line that runs the shell COMMAND. */
    @Command(value = "*sCommand to run: ", keys = "git-rebase-mode-map: C-c C-x")
    void gitRebaseExec(String command) {
        if (command.isBlank() || command.contains("\n")) throw LispError.userError("The command must be one line");
        addStep("exec " + command);
    }

    /** Add a step after this line at which the rebase stops. */
    @Command(value = "*", keys = "git-rebase-mode-map: C-c C-b")
    void gitRebaseBreak() {
        addStep("break");
    }

    private void addStep(String step) {
        caret.goTo(caret.lineEnd());
        caret.insert("\n" + step);
        caret.goTo(caret.lineStart());
    }

    private boolean isStep(long start) {
        return Character.isLetter(caret.buffer().charAfter(start));
    }

    /** Move this step down by COUNT lines, so that it is done later. */
    @Command(
            value = "*p",
            keys = {"git-rebase-mode-map: M-n", "git-rebase-mode-map: M-<down>"})
    void gitRebaseMoveLineDown(long count) {
        Buffer buffer = caret.buffer();
        for (long i = 0; i < Math.abs(count); i++) {
            long here = caret.lineStart();
            long other = buffer.lineStart(buffer.lineStart(here, Long.signum(count)));
            if (other == here || !isStep(here) || !isStep(other))
                throw LispError.userError("There is no step to change places with");
            long column = caret.point() - here;
            long upper = Math.min(here, other);
            long lower = Math.max(here, other);
            String below = buffer.text(lower, buffer.lineEnd(lower));
            buffer.replace(upper, buffer.lineEnd(lower), below + "\n" + buffer.text(upper, lower - 1));
            caret.goTo((count < 0 ? upper : buffer.lineStart(upper, 1)) + column);
        }
    }

    /** Move this step up by COUNT lines, so that it is done earlier. */
    @Command(
            value = "*p",
            keys = {"git-rebase-mode-map: M-p", "git-rebase-mode-map: M-<up>"})
    void gitRebaseMoveLineUp(long count) {
        RebaseListMode_Calls.gitRebaseMoveLineDown(lisp, -count);
    }

    /** Show the message and changes of this line's commit, or of the one that EVENT clicked. */
    @Command(
            reader = "readClick",
            keys = {"git-rebase-mode-map: C-c C-o", "git-rebase-mode-map: <mouse-2>"})
    void gitRebaseShowCommit(@Opt Object event) {
        if (event instanceof Cons) posnSetPoint(lisp, eventEnd(lisp, event));
        errands.get().check(MODE);
        Matcher commit = commitOn(caret.lineStart());
        if (!commit.lookingAt()) throw LispError.userError("There is no commit on this line");
        logs.get().showRevision(errands.get().repository(), commit.group(2));
    }

    List<Object> readClick() {
        Object event = lisp.value("last-command-event");
        return List.of(isForm(event, "mouse-2") ? event : NIL);
    }

    /** Save the list, and let Git start on it. */
    @Command(keys = "git-rebase-mode-map: C-c C-c")
    void gitRebaseFinish() {
        errands.get().check(MODE);
        saveBuffer(lisp);
        errands.get().leave(true);
    }

    /** Make Git give up. The list of a rebase that is under way stays as it was, even if it has been saved since. */
    @Command(keys = "git-rebase-mode-map: C-c C-k")
    void gitRebaseCancel() {
        errands.get().check(MODE);
        Buffer buffer = caret.buffer();
        Original original = buffer.existingAttachment(Original.class);
        if (original != null && !VisitedFile.of(buffer).holds(original.text())) {
            buffer.widen();
            buffer.replace(buffer.begin(), buffer.end(), original.text());
            saveBuffer(lisp);
        }
        errands.get().leave(false);
    }
}
