package stipple.app.language.shell;

import stipple.app.language.SourceText;
import stipple.core.buffer.Match;
import stipple.core.buffer.primitives.Columns;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;

/** Learns a script's way of indenting from its start, since scripts follow no one convention. */
final class ShellStyle {
    /** How many columns a block of a shell script is indented by. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "sh-basic-offset";

    /** Where the patterns of a case statement go: + indents them, and 0 puts them under the word case. */
    @Defvar(value = "+", safe = "atom")
    static final String CASE_LABEL = "sh-indent-for-case-label";

    /** Non-nil sets `sh-basic-offset' and `sh-indent-for-case-label' from the text of each script that shows them. */
    @Defvar("t")
    static final String GUESS = "sh-guess-indentation";

    /** The offset that this script's text showed, or nil. */
    @Defvar(local = true)
    static final String HAS_HABITS = "sh--has-habits";

    private static final String NEXT_TEXT = "[ \t]*\n[ \t\n]*";
    private static final String BLOCK_START = "\\(?:\\_<then\\|\\_<do\\|{\\)" + NEXT_TEXT;
    private static final String BRANCH_START = "^[ \t]*[^ \t\n(#][^\n(]*)" + NEXT_TEXT;
    private static final String CASE_START = "^[ \t]*case[ \t].*[ \t]in" + NEXT_TEXT;
    private static final int REACH = 40_000;
    private static final int WIDEST_STEP = 8;

    private final Lisp lisp;
    private final SourceText text;

    ShellStyle(Lisp lisp, SourceText text) {
        this.lisp = lisp;
        this.text = text;
    }

    void guess() {
        if (!lisp.isTrue(GUESS)) return;
        long offset = commonestStep(BLOCK_START, 1);
        if (offset < 0) offset = commonestStep(BRANCH_START, 1);
        if (offset < 0) return;
        lisp.setLocal(OFFSET, offset);
        lisp.setLocal(HAS_HABITS, offset);
        lisp.setLocal(
                Columns.USE_TABS,
                text.find("^\t", text.buffer().begin(), text.buffer().clamp(REACH)) != null
                        && (offset == WIDEST_STEP || lisp.isTrue(Columns.USE_TABS)));
        long label = commonestStep(CASE_START, 0);
        if (label >= 0) lisp.setLocal(CASE_LABEL, label == 0 ? (Object) 0L : lisp.intern("+"));
    }

    /** How much deeper the line after an opener most often is, from LEAST up; or -1 if there is no such line. */
    private long commonestStep(String opener, int least) {
        int[] votes = new int[WIDEST_STEP + 1];
        int best = -1;
        long limit = text.buffer().clamp(REACH);
        for (Match match = text.find(opener, text.buffer().begin(), limit);
                match != null;
                match = text.find(opener, text.lineOf(match.end()), limit)) {
            long step = text.indentation(match.end()) - text.indentation(match.start());
            if (step < least || step > WIDEST_STEP || !text.isCode(match.start())) continue;
            votes[(int) step]++;
            if (best < 0 || votes[(int) step] > votes[best]) best = (int) step;
        }
        return best;
    }

    ShellLayout.Style current() {
        return new ShellLayout.Style(
                lisp.longValue(OFFSET),
                !Long.valueOf(0).equals(lisp.value(CASE_LABEL)),
                lisp.value(HAS_HABITS).equals(lisp.value(OFFSET)));
    }
}
