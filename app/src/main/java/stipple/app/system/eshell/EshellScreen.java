package stipple.app.system.eshell;

import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.ProcessEnvironment_Calls.userUid;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.minibuffer.TextReading_Calls.readPasswd;
import static stipple.core.process.ProcessControl_Calls.processSendString;

import stipple.app.kit.comint.ProcessOutput;
import stipple.app.system.eshell.run.Argument;
import stipple.app.system.eshell.run.Sink;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;
import stipple.core.process.OutputLimit;

/** Writes output and prompts in an Eshell buffer. */
@Feature("eshell")
final class EshellScreen {
    /** Eshell's prompt. */
    @Defface("((t :inherit minibuffer-prompt :weight bold))")
    static final String PROMPT_FACE = "eshell-prompt";

    /** The function that returns the text of the prompt. */
    @Defvar("eshell-default-prompt")
    static final String PROMPT = "eshell-prompt-function";

    /** Non-nil gives the prompt the face `eshell-prompt', and keeps it from being edited. */
    @Defvar("t")
    static final String HIGHLIGHT = "eshell-highlight-prompt";

    /** Run before each prompt is written. */
    @Defvar
    static final String BEFORE_PROMPT = "eshell-before-prompt-hook";

    /** Run after each prompt has been written. */
    @Defvar
    static final String AFTER_PROMPT = "eshell-after-prompt-hook";

    /** Functions that get each piece of output before it is inserted, and return the text to insert. */
    @Defvar
    static final String PREOUTPUT = "eshell-preoutput-filter-functions";

    /** Functions that are called, with no arguments, after each piece of output has been inserted. */
    @Defvar("(eshell-watch-for-password-prompt)")
    static final String OUTPUT = "eshell-output-filter-functions";

    /** A marker at the start of the latest piece of output. */
    @Defvar(local = true)
    static final String OUTPUT_START = "eshell-last-output-start";

    private static final String FIELD =
            " rear-nonsticky t front-sticky (field inhibit-line-move-field-capture) inhibit-line-move-field-capture t)";
    private static final int LONGEST_QUESTION = 500;

    private final Lisp lisp;
    private final Buffers buffers;
    private final ProcessOutput output;
    private final OutputLimit limit;
    private final Search search;

    EshellScreen(Lisp lisp, Buffers buffers, ProcessOutput output, OutputLimit limit, Search search) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.output = output;
        this.limit = limit;
        this.search = search;
    }

    Sink sinkFor(Buffer buffer) {
        return new Sink() {
            @Override
            public void write(LispString text) {
                show(buffer, text);
            }

            @Override
            public void accept(Lisp caller, Object value) {
                LispString text = Argument.shown(caller, value);
                boolean ended = text.length() == 0 || text.get(text.length() - 1) == '\n';
                show(buffer, ended ? text : LispString.concat(text, LispString.of("\n")));
            }

            @Override
            public boolean isScreen() {
                return true;
            }
        };
    }

    /** What a background job writes goes above the prompt. */
    private void show(Buffer buffer, LispString written) {
        if (!buffer.isLive()) return;
        try (Restore current = buffers.select(buffer)) {
            EshellConsole console = EshellConsole.of(buffer);
            Object text = written;
            for (Object filter : toList(lisp.value(PREOUTPUT))) if (filter != T) text = lisp.funcall(filter, text);
            Marker mark = console.promptStart.isSet() ? console.promptStart : console.inputStart;
            long start = insert(mark, toLispString(text), "(field output" + FIELD);
            if (lisp.value(OUTPUT_START) instanceof Marker marker) marker.set(buffer, start);
            lisp.runHook(OUTPUT);
            limit.enforce(buffer);
        }
    }

    private long insert(Marker mark, LispString text, String properties) {
        Buffer buffer = buffers.current();
        // Output cannot be undone, and moves what the earlier records of undoing refer to.
        if (lisp.value("buffer-undo-list") != T) lisp.set("buffer-undo-list", NIL);
        try (Restore undo = lisp.bind("buffer-undo-list", T);
                Restore writable = lisp.bind("inhibit-read-only", T);
                Restore narrowing = buffers.saveRestriction()) {
            buffer.widen();
            long start = output.insert(
                    mark, text, EshellConsole.of(buffer).lastInputEnd.position(), T);
            addTextProperties(lisp, start, mark.position(), lisp.read(properties));
            return start;
        }
    }

    /** Return the current folder, and then a dollar, or # for root. */
    @Defun
    String eshellDefaultPrompt() {
        return abbreviateFileName(lisp, FileNames.directoryFileName(expandFileName(lisp, "./")))
                + (userUid(lisp) == 0 ? " # " : " $ ");
    }

    /** Write a prompt at the end of the output. */
    @Defun
    void eshellEmitPrompt() {
        Buffer buffer = buffers.current();
        EshellConsole console = EshellConsole.of(buffer);
        console.promptStart.clear();
        output.reset(buffer);
        LispString prompt = LispString.of("$ ");
        try {
            lisp.runHook(BEFORE_PROMPT);
            prompt = toLispString(lisp.funcall(lisp.value(PROMPT)));
        } catch (LispError failure) {
            show(buffer, LispString.of("Error in the prompt: " + failure.message(lisp) + "\n"));
        }
        buffer.widen();
        long end = console.inputStart.position();
        if (end != buffer.lineStart(end)) insert(console.inputStart, LispString.of("\n"), "(field output" + FIELD);
        String looks = lisp.isTrue(HIGHLIGHT) ? " read-only t font-lock-face " + PROMPT_FACE : "";
        console.promptStart.set(buffer, insert(console.inputStart, prompt, "(field prompt" + looks + FIELD));
        lisp.runHook(AFTER_PROMPT);
    }

    /** If the running program has just asked for a password, read one without showing it, and send it. */
    @Defun
    void eshellWatchForPasswordPrompt() {
        Buffer buffer = buffers.current();
        EshellConsole console = EshellConsole.of(buffer);
        LispProcess process = console.process();
        if (process == null || console.askingPassword) return;
        long end = buffer.clamp(console.inputStart.position());
        long start = buffer.clamp(Math.max(buffer.lineStart(end), console.lastInputEnd.position()));
        if (start >= end || end - start > LONGEST_QUESTION) return;
        String question = buffer.text(start, end);
        if (!search.matches(lisp.textValue("comint-password-prompt-regexp"), question, true)) return;
        console.askingPassword = true;
        runAtTime(lisp, 0, NIL, JavaFunction.running("eshell-read-password", () -> {
            try {
                if (process.isLive()) sendSecret(process, question.strip() + " ");
            } finally {
                console.askingPassword = false;
            }
        }));
    }

    /** Read a line without showing it, and send it to the running program. */
    @Command
    void eshellSendInvisible() {
        LispProcess process = EshellConsole.of(buffers.current()).process();
        if (process == null) throw LispError.userError("No program is running");
        sendSecret(process, "Non-echoed text: ");
    }

    private void sendSecret(LispProcess process, String question) {
        try (Restore nested = lisp.bind("enable-recursive-minibuffers", T)) {
            processSendString(lisp, process, LispString.of(toText(readPasswd(lisp, question)) + "\n"));
        }
    }
}
