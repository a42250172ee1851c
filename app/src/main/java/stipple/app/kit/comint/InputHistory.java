package stipple.app.kit.comint;

import static stipple.app.kit.comint.ComintInput_Calls.comintAfterPmarkP;
import static stipple.core.buffer.search.StringSearches_Calls.splitString;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.io.FileReading;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Values;
import stipple.core.loop.Messages;
import stipple.core.regex.Regex;
import stipple.core.text.coding.Coding;

/** Remembers the lines that have been sent to a program, and recalls them. */
@Feature("comint")
public final class InputHistory {
    private static final String KEY = Comint.KEY;

    /** How many lines of input a buffer remembers. */
    @Defvar("500")
    static final String HISTORY_SIZE = "comint-input-ring-size";

    /** Non-nil means that a line is not remembered if it is the same as the one before. */
    @Defvar
    static final String IGNORE_DUPLICATES = "comint-input-ignoredups";

    /** The ring of the buffer's earlier input, newest first. */
    @Defvar(local = true, permanent = true)
    static final String RING = "comint-input-ring";

    /** The file from which `comint-read-input-ring' reads earlier input, and to which `comint-write-input-ring' writes it. */
    @Defvar(local = true)
    static final String FILE = "comint-input-ring-file-name";

    /** The place in `comint-input-ring' of the input that is shown, or nil for one being typed. */
    @Defvar(local = true)
    static final String INDEX = "comint-input-ring-index";

    /** What `comint-input-ring-index' was when input was last sent. */
    @Defvar(local = true)
    static final String LAST_SENT = "comint-save-input-ring-index";

    /** What had been typed when earlier input was first recalled. */
    @Defvar(local = true)
    static final String UNSENT = "comint-stored-incomplete-input";

    /** What separates the inputs in the history's file. */
    @Defvar("\"\n\"")
    static final String SEPARATOR = "comint-input-ring-separator";

    /** A regexp for the inputs in the history's file that are not read. */
    @Defvar("\"^#\"")
    static final String IGNORED = "comint-input-history-ignore";

    /** The function that says whether a line of input is worth remembering. */
    @Defvar("comint-nonblank-p")
    static final String FILTER = "comint-input-filter";

    private final Lisp lisp;
    private final Buffers buffers;
    private final ComintInput input;
    private final Search search;
    private final Messages messages;
    private final FileNames names;
    private final FileReading reading;

    InputHistory(
            Lisp lisp,
            Buffers buffers,
            ComintInput input,
            Search search,
            Messages messages,
            FileNames names,
            FileReading reading) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.input = input;
        this.search = search;
        this.messages = messages;
        this.names = names;
        this.reading = reading;
    }

    /** Newest first. */
    public List<String> history() {
        return lisp.isTrue(RING)
                ? toList(lisp.call("ring-elements", lisp.value(RING))).stream()
                        .map(Values::toText)
                        .toList()
                : List.of();
    }

    static void startRing(Lisp lisp) {
        lisp.set(RING, lisp.call("make-ring", Math.max(1, lisp.longValue(HISTORY_SIZE))));
    }

    /** How far back the input that is shown lies; 0 for the line being typed. */
    private int age() {
        return lisp.value(INDEX) instanceof Long index
                ? (int) Math.max(0, Math.min(history().size(), index + 1))
                : 0;
    }

    /** Return t if TEXT has more than white space. */
    @Defun
    static boolean comintNonblankP(String text) {
        return !text.isBlank();
    }

    /** Remember TEXT as the newest input, if `comint-input-filter' and `comint-input-ignoredups' allow. */
    @Defun
    void comintAddToInputHistory(String text) {
        if (lisp.funcall(lisp.value(FILTER), text) == NIL
                || (lisp.isTrue(IGNORE_DUPLICATES) && history().indexOf(text) == 0)) return;
        long size = lisp.longValue(HISTORY_SIZE);
        if (size <= 0) return;
        if (!lisp.isTrue(RING)) startRing(lisp);
        else if (!lisp.call("ring-size", lisp.value(RING)).equals(size))
            lisp.call("ring-resize", lisp.value(RING), size);
        lisp.call("ring-insert", lisp.value(RING), text);
    }

    /** Take the earlier input from the lines of `comint-input-ring-file-name'. SILENT does not say if that is missing. */
    @Defun
    void comintReadInputRing(@Opt boolean silent) {
        if (!(lisp.value(FILE) instanceof LispString name)) return;
        String file = names.expand(name.toString());
        if (!fileReadableP(lisp, file)) {
            if (!silent) lisp.message("Cannot read history file " + name);
            return;
        }
        List<String> lines = toList(toLisp(splitString(
                        lisp, reading.read(file, Coding.UNDECIDED).text().toString(), lisp.textValue(SEPARATOR), true)))
                .stream()
                .map(Values::toText)
                .filter(line -> !search.matches(lisp.textValue(IGNORED), line, false))
                .toList();
        replaceAll(lines);
    }

    /** Makes the latest of these lines, given oldest first, the whole history. */
    public void replaceAll(List<String> lines) {
        startRing(lisp);
        for (String line : lines.subList(
                (int) Math.max(0, lines.size() - Math.max(0, lisp.longValue(HISTORY_SIZE))), lines.size()))
            InputHistory_Calls.comintAddToInputHistory(lisp, line);
        lisp.set(INDEX, NIL);
    }

    /** Write the earlier input to `comint-input-ring-file-name', oldest first. */
    @Defun
    void comintWriteInputRing() {
        List<String> lines = new ArrayList<>(history());
        if (lines.isEmpty() || !lisp.isTrue(FILE)) return;
        Collections.reverse(lines);
        writeRegion(
                lisp,
                String.join(lisp.textValue(SEPARATOR), lines) + lisp.textValue(SEPARATOR),
                NIL,
                lisp.textValue(FILE),
                NIL,
                lisp.intern("quiet"));
    }

    /** Replace the input by the previous one, or the COUNTth before. */
    @Command(
            value = "*p",
            keys = {KEY + "M-p", KEY + "C-<up>"})
    void comintPreviousInput(int count) {
        show(Math.floorMod(recalling() + count, history().size() + 1));
    }

    /** Replace the input by the latest earlier one that matches REGEXP, or the COUNTth such. */
    @Command(value = "*sPrevious input matching (regexp): \np", keys = KEY + "M-r")
    void comintPreviousMatchingInput(String regexp, int count) {
        int age = recalling();
        List<String> history = history();
        for (int left = Math.abs(count); left > 0; ) {
            age += Integer.signum(count);
            if (age < 1 || age > history.size()) throw LispError.userError("Not found");
            if (search.matches(regexp, history.get(age - 1), search.foldsCase())) left--;
        }
        show(age);
    }

    /** Replace the input by the next one, or the COUNTth after. */
    @Command(
            value = "*p",
            keys = {KEY + "M-n", KEY + "C-<down>"})
    void comintNextInput(int count) {
        InputHistory_Calls.comintPreviousInput(lisp, -count);
    }

    /** Replace the input by the previous one, or the COUNTth before, that starts with what was typed. */
    @Command(value = "*p", keys = KEY + "C-c M-r")
    void comintPreviousMatchingInputFromInput(int count) {
        InputHistory_Calls.comintPreviousMatchingInput(lisp, "\\`" + Regex.quote(typed()), count);
    }

    /** Replace the input by the next one, or the COUNTth after, that starts with what was typed. */
    @Command(value = "*p", keys = KEY + "C-c M-s")
    void comintNextMatchingInputFromInput(int count) {
        InputHistory_Calls.comintPreviousMatchingInputFromInput(lisp, -count);
    }

    /** Replace the input by the next one that matches REGEXP, or the COUNTth such. */
    @Command("*sNext input matching (regexp): \np")
    void comintNextMatchingInput(String regexp, int count) {
        InputHistory_Calls.comintPreviousMatchingInput(lisp, regexp, -count);
    }

    /** Go back to what had been typed before earlier input was recalled. */
    @Command("*")
    void comintRestoreInput() {
        if (age() > 0) show(0);
    }

    /** After an earlier input has been sent again, recall the one that followed it. */
    @Command(value = "*", keys = KEY + "C-c C-x")
    void comintGetNextFromHistory() {
        recalling();
        if (!(lisp.value(LAST_SENT) instanceof Long index)) throw LispError.userError("No previous history command");
        show((int) Math.max(1, Math.min(history().size(), index + 1)));
    }

    /** Return the input that lies COUNT before the one shown, or with none shown before the newest. */
    @Defun
    @Nullable
    String comintPreviousInputString(int count) {
        List<String> history = history();
        return history.isEmpty() ? null : history.get(Math.floorMod(Math.max(0, age() - 1) + count, history.size()));
    }

    private String typed() {
        recalling();
        return unsent();
    }

    private String unsent() {
        return lisp.value(UNSENT) instanceof LispString text ? text.toString() : "";
    }

    /** Returns the {@link #age}. */
    private int recalling() {
        Buffer buffer = buffers.current();
        if (!comintAfterPmarkP(lisp)) throw LispError.userError("Not at command line");
        if (history().isEmpty()) throw LispError.userError("Empty input ring");
        if (age() == 0) lisp.set(UNSENT, buffer.text(input.inputStart(), buffer.end()));
        return age();
    }

    private void show(int age) {
        lisp.set(INDEX, age == 0 ? NIL : (Object) (age - 1L));
        input.replaceInput(age == 0 ? unsent() : history().get(age - 1));
        messages.show(LispString.of(age == 0 ? "Input restored" : "History item: " + age));
    }

    /** List the remembered input, newest first. */
    @Command(keys = KEY + "C-c C-l")
    void comintDynamicListInputRing() {
        recalling();
        Buffer listing = buffers.getOrCreate("*Input History*");
        listing.replace(listing.begin(), listing.end(), String.join("\n", history()));
        listing.setPoint(1);
        displayBuffer(lisp, listing);
    }
}
