package stipple.app.system.eshell;

import static stipple.app.kit.comint.ComintInput_Calls.comintAfterPmarkP;
import static stipple.app.kit.comint.HistoryExpansion_Calls.comintReplaceByExpandedHistory;
import static stipple.app.kit.comint.InputHistory_Calls.comintAddToInputHistory;
import static stipple.app.kit.comint.InputHistory_Calls.comintDynamicListInputRing;
import static stipple.app.kit.comint.InputHistory_Calls.comintGetNextFromHistory;
import static stipple.app.kit.comint.InputHistory_Calls.comintNextInput;
import static stipple.app.kit.comint.InputHistory_Calls.comintNextMatchingInput;
import static stipple.app.kit.comint.InputHistory_Calls.comintPreviousInput;
import static stipple.app.kit.comint.InputHistory_Calls.comintPreviousMatchingInput;
import static stipple.app.kit.comint.InputHistory_Calls.comintPreviousMatchingInputFromInput;
import static stipple.app.kit.comint.InputHistory_Calls.comintRestoreInput;
import static stipple.core.buffer.primitives.PointMotion_Calls.forwardLine;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.file.system.ProcessEnvironment_Calls.getenv;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import stipple.app.kit.comint.InputHistory;
import stipple.app.system.eshell.run.Aliases;
import stipple.app.system.eshell.run.Argument;
import stipple.app.system.eshell.run.CommandLookup;
import stipple.app.system.eshell.run.ShellFiles;
import stipple.app.system.eshell.run.ShellJobs;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Eshell's history. Its file has one input a line, oldest first, with DEL for a newline within an input. */
@Feature("eshell")
final class EshellHistory {
    private static final String KEY = EshellMode.KEY;
    private static final char NEWLINE = 0x7F;

    /** The file that keeps the history, relative to `eshell-directory-name'. Nil means that it is not kept. */
    @Defvar("\"history\"")
    static final String FILE = "eshell-history-file-name";

    /** How many inputs are remembered. Nil means $HISTSIZE. */
    @Defvar("128")
    static final String SIZE = "eshell-history-size";

    /** Non-nil means that an input is not remembered if it is the same as the one before. */
    @Defvar
    static final String IGNORE_DUPLICATES = "eshell-hist-ignoredups";

    /** The function that says whether an input is worth remembering. */
    @Defvar("comint-nonblank-p")
    static final String FILTER = "eshell-input-filter";

    /** Nil means that the history is not saved when Eshell or the editor ends. */
    @Defvar("t")
    static final String SAVING = "eshell-save-history-on-exit";

    /** The ring of this Eshell's inputs, newest first. */
    @Defvar(local = true)
    static final String RING = "eshell-history-ring";

    private final Lisp lisp;
    private final Buffers buffers;
    private final InputHistory inputs;
    private final ShellFiles text;
    private final ShellJobs jobs;

    EshellHistory(Lisp lisp, Buffers buffers, InputHistory inputs, ShellFiles text, ShellJobs jobs) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.inputs = inputs;
        this.text = text;
        this.jobs = jobs;
    }

    private int size() {
        if (lisp.isTrue(SIZE)) return Math.max(1, lisp.intValue(SIZE));
        return toLisp(getenv(lisp, "HISTSIZE")) instanceof LispString size
                        && size.toString().matches("[1-9]\\d{0,6}")
                ? Integer.parseInt(size.toString())
                : 128;
    }

    void start() {
        addHook(lisp, lisp.intern("kill-emacs-hook"), lisp.intern("eshell-save-some-history"));
        EshellHistory_Calls.eshellReadHistory(lisp);
    }

    /** Take this Eshell's history from `eshell-history-file-name'. */
    @Defun
    void eshellReadHistory() {
        String file = Aliases.fileIn(lisp, FILE);
        List<String> lines = new ArrayList<>();
        if (file != null && fileReadableP(lisp, file))
            for (String line : text.lines(file)) lines.add(line.replace(NEWLINE, '\n'));
        lines.addAll(EshellConsole.of(buffers.current()).unsaved);
        lisp.setLocal("comint-input-ring-size", size());
        inputs.replaceAll(lines);
        lisp.setLocal(RING, lisp.value("comint-input-ring"));
    }

    private static List<String> latest(List<String> lines, int count) {
        return lines.subList(Math.max(0, lines.size() - count), lines.size());
    }

    void add(String line) {
        lisp.set("comint-save-input-ring-index", lisp.value("comint-input-ring-index"));
        lisp.set("comint-input-ring-index", NIL);
        if (lisp.funcall(lisp.value(FILTER), line) == NIL
                || (lisp.isTrue(IGNORE_DUPLICATES) && inputs.history().indexOf(line) == 0)) return;
        lisp.setLocal("comint-input-ring-size", size());
        comintAddToInputHistory(lisp, line);
        EshellConsole.of(buffers.current()).unsaved.add(line);
    }

    /** Replaces !!, !$, !PREFIX and ^OLD^NEW in the input, which ends at point. Lisp forms are left alone. */
    void expandReferences() {
        Buffer buffer = buffers.current();
        long start = EshellConsole.of(buffer).inputStart.position();
        String line = buffer.text(start, buffer.end());
        if (line.startsWith("^")
                || line.startsWith("!")
                || (!line.contains("(") && !line.contains("\"") && line.contains(" !")))
            comintReplaceByExpandedHistory(lisp, true, start);
    }

    /** Add this Eshell's new inputs to `eshell-history-file-name', after those that other Eshells have written there. */
    @Defun
    void eshellWriteHistory() {
        List<String> unsaved = EshellConsole.of(buffers.current()).unsaved;
        String file = Aliases.fileIn(lisp, FILE);
        if (file == null || unsaved.isEmpty()) return;
        List<String> lines = new ArrayList<>(text.lines(file));
        // A longer file, written with a larger limit, does not shrink.
        int kept = Math.max(size(), lines.size());
        for (String line : unsaved) lines.add(line.replace('\n', NEWLINE));
        text.writeLines(file, latest(lines, kept));
        unsaved.clear();
    }

    /** A file that cannot be written must not keep the buffer or the editor from ending. */
    void saveQuietly() {
        try {
            if (lisp.isTrue(SAVING)) EshellHistory_Calls.eshellWriteHistory(lisp);
        } catch (LispError failure) {
            lisp.message("Eshell's history was not saved: " + failure.message(lisp));
        }
    }

    /** Save the history of every Eshell. */
    @Defun
    void eshellSaveSomeHistory() {
        for (Buffer buffer : buffers.all())
            if (buffer.existingAttachment(EshellConsole.class) != null)
                try (Restore current = buffers.select(buffer)) {
                    saveQuietly();
                }
    }

    /** List the history, or as many of its latest inputs as ARGUMENTS says. -r reads its file, and -w or -a writes it. */
    @Defun(value = "eshell/history", properties = CommandLookup.TEXTUAL)
    void list(Object... arguments) {
        String word = String.join(" ", Argument.words(lisp, arguments));
        if (word.equals("-r")) EshellHistory_Calls.eshellReadHistory(lisp);
        else if (word.matches("-[wa]")) EshellHistory_Calls.eshellWriteHistory(lisp);
        else if (!word.matches("\\d{0,9}")) throw LispError.error("Usage: history [COUNT | -r | -w | -a]");
        else {
            List<String> all = inputs.history();
            for (int age = Math.min(all.size(), word.isEmpty() ? all.size() : Integer.parseInt(word)); age > 0; age--)
                jobs.printLine(String.format(Locale.ROOT, "%5d  %s", all.size() - age + 1, all.get(age - 1)));
        }
    }

    /** Replace the input by the previous one, or the COUNTth before. */
    @Command(
            value = "*p",
            keys = {KEY + "C-<up>", KEY + "C-c M-p"})
    void eshellPreviousInput(int count) {
        comintPreviousInput(lisp, count);
    }

    /** Replace the input by the next one, or the COUNTth after. */
    @Command(
            value = "*p",
            keys = {KEY + "C-<down>", KEY + "C-c M-n"})
    void eshellNextInput(int count) {
        comintNextInput(lisp, count);
    }

    /** Replace the input by the previous one, or the COUNTth before, that starts with what was typed. Above the prompt, move up. */
    @Command(
            value = "p",
            keys = {KEY + "M-p", KEY + "<up>", KEY + "C-c M-r"})
    void eshellPreviousMatchingInputFromInput(int count) {
        if (!comintAfterPmarkP(lisp)) forwardLine(lisp, (long) -count);
        else if (count < 0 && Long.valueOf(0).equals(lisp.value("comint-input-ring-index"))) comintRestoreInput(lisp);
        else comintPreviousMatchingInputFromInput(lisp, count);
    }

    /** Replace the input by the next one, or the COUNTth after, that starts with what was typed. Above the prompt, move down. */
    @Command(
            value = "p",
            keys = {KEY + "M-n", KEY + "<down>", KEY + "C-c M-s"})
    void eshellNextMatchingInputFromInput(int count) {
        EshellHistory_Calls.eshellPreviousMatchingInputFromInput(lisp, -count);
    }

    /** Replace the input by the latest earlier one that matches REGEXP, or the COUNTth such. */
    @Command(value = "*sPrevious input matching (regexp): \np", keys = KEY + "M-r")
    void eshellPreviousMatchingInput(String regexp, int count) {
        comintPreviousMatchingInput(lisp, regexp, count);
    }

    /** Replace the input by the next one that matches REGEXP, or the COUNTth such. */
    @Command(value = "*sNext input matching (regexp): \np", keys = KEY + "M-s")
    void eshellNextMatchingInput(String regexp, int count) {
        comintNextMatchingInput(lisp, regexp, count);
    }

    /** After an earlier input has been sent again, recall the one that followed it. */
    @Command(value = "*", keys = KEY + "C-c C-x")
    void eshellGetNextFromHistory() {
        comintGetNextFromHistory(lisp);
    }

    /** List the history in another window, newest first. */
    @Command(keys = KEY + "C-c C-l")
    void eshellListHistory() {
        comintDynamicListInputRing(lisp);
    }
}
