package stipple.core.file.visit;

import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.file.visit.UnsavedChanges_Calls.diffBufferWithFile;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandLoop_Calls.killEmacs;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.LinkedHashMap;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.io.Questions;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Offers to save the modified buffers, on request and before leaving the editor. */
@Feature("files")
final class UnsavedBuffers {
    /** More answers to `save-some-buffers', each (CHARACTER FUNCTION HELP). FUNCTION gets the buffer, and returns nil to ask again. */
    @Defvar
    static final String ACTIONS = "save-some-buffers-action-alist";

    /** Non-nil offers to save this buffer on exit although it has no file. */
    @Defvar(local = true, permanent = true)
    static final String OFFER_SAVE = "buffer-offer-save";

    /** If non-nil, a function that says whether `save-some-buffers' asks about the current buffer. */
    @Defvar
    static final String DEFAULT_PREDICATE = "save-some-buffers-default-predicate";

    /** Functions asked in turn before exiting. If one returns nil, the editor goes on. */
    @Defvar
    static final String QUERY_FUNCTIONS = "kill-emacs-query-functions";

    /** If non-nil, a function such as `yes-or-no-p' that confirms exiting. */
    @Defvar
    static final String CONFIRM = "confirm-kill-emacs";

    /** What `save-buffers-kill-terminal' calls, with its argument. */
    @Defvar("save-buffers-kill-emacs")
    static final String KILL_TERMINAL = "kill-terminal-function";

    private static final String DELETE_KEY = "\177";

    private static final char LOOK_KEY = 'R' - '@';
    private static final char VISIT_KEY = 'F' - '@';

    /** Non-nil has `save-some-buffers' save this buffer without asking. */
    @Defvar(local = true)
    static final String WITHOUT_QUERY = "buffer-save-without-query";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Hooks hooks;
    private final Prompts prompts;

    UnsavedBuffers(Lisp lisp, Buffers buffers, Hooks hooks, Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.hooks = hooks;
        this.prompts = prompts;
    }

    /**
     * Offer to save each modified file buffer; with ALL, save them without asking. If PREDICATE is t, include buffers
     * with `buffer-offer-save'; if it is a function, it chooses the buffers.
     */
    @Command(value = "P", keys = "C-x s")
    boolean saveSomeBuffers(@Opt boolean all, Object predicate) {
        Object chooser = predicate == NIL ? lisp.value(DEFAULT_PREDICATE) : predicate;
        boolean withoutAsking = all;
        boolean any = false;
        for (Buffer buffer : buffers.all()) {
            if (!buffer.isLive() || !needsSaving(buffer, chooser)) continue;
            any = true;
            char answer = withoutAsking || buffer.isTrue(WITHOUT_QUERY) ? 'y' : ask(buffer);
            withoutAsking |= answer == '!';
            if ("yY !.".indexOf(answer) >= 0) {
                try (Restore current = buffers.select(buffer)) {
                    saveBuffer(lisp);
                }
            }
            if ("q\r.".indexOf(answer) >= 0) break;
        }
        if (!any && !lisp.host().batch() && isSymbol(lisp.value("this-command"), "save-some-buffers"))
            lisp.message("(No files need saving)");
        return any;
    }

    /** Offer to save the modified buffers, or with ALL save them, and then exit. */
    @Command("P")
    void saveBuffersKillEmacs(@Opt boolean all) {
        UnsavedBuffers_Calls.saveSomeBuffers(lisp, all, T);
        boolean unsaved = false;
        for (Buffer buffer : buffers.all()) unsaved |= buffer.isModified() && buffer.isTrue(Buffers.FILE_NAME);
        if (unsaved && !prompts.yesOrNoP("Modified buffers exist; exit anyway? ")) return;
        if (!hooks.runHookWithArgsUntilFailure(lisp.intern(QUERY_FUNCTIONS))) return;
        if (lisp.isTrue(CONFIRM) && lisp.funcall(lisp.value(CONFIRM), "Really exit Stipple? ") == NIL) return;
        killEmacs(lisp);
    }

    /** Offer to save the modified buffers, or with ALL save them, and then leave this terminal. */
    @Command(value = "P", keys = "C-x C-c")
    void saveBuffersKillTerminal(@Opt Object all) {
        lisp.funcall(lisp.value(KILL_TERMINAL), all);
    }

    private boolean needsSaving(Buffer buffer, Object predicate) {
        if (!buffer.isModified() || buffer.base() != null) return false;
        if (!buffer.isTrue(Buffers.FILE_NAME) && !(predicate != NIL && buffer.isTrue(OFFER_SAVE) && buffer.size() > 0))
            return false;
        try (Restore current = buffers.select(buffer)) {
            return !lisp.isFunction(predicate) || lisp.funcall(predicate) != NIL;
        }
    }

    private char ask(Buffer buffer) {
        String file = VisitedFile.nameOf(buffer);
        String question = file != null ? "Save file " + file + "? " : "Save buffer " + buffer.name() + "? ";
        if (lisp.host().batch() && !lisp.isTrue("executing-kbd-macro")) return prompts.yOrNP(question) ? 'y' : 'n';
        Map<Character, Object> actions = new LinkedHashMap<>();
        StringBuilder keys = new StringBuilder();
        StringBuilder help = new StringBuilder();
        for (Object action : toArray(lisp.value(ACTIONS))) {
            char key = (char) toLong(car(action));
            actions.putIfAbsent(key, cadr(action));
            keys.append(key);
            help.append(",\n").append(key).append(": ").append(toText(nth(2, action)));
        }
        while (true) {
            char answer = Questions.choose(
                    lisp,
                    question + "(y, n, !, ., q, C-r, C-f, d or C-h) ",
                    "yY nN!.q\rd" + DELETE_KEY + LOOK_KEY + VISIT_KEY + keys,
                    "y saves, n skips, ! saves all the rest, . saves this and stops, q stops,\n"
                            + "C-r shows the buffer, C-f goes to it, d shows its changes" + help);
            Object action = actions.get(answer);
            if (action != null) {
                if (lisp.funcall(action, buffer) != NIL) return 'n';
                continue;
            }
            if (answer == VISIT_KEY) {
                switchToBuffer(lisp, buffer);
                throw LispError.quit();
            }
            if (answer == 'd' && file != null) diffBufferWithFile(lisp, buffer);
            else if (answer == 'd' || answer == LOOK_KEY) displayBuffer(lisp, buffer);
            else return answer;
        }
    }
}
