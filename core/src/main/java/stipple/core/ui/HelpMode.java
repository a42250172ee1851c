package stipple.core.ui;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.lisp.runtime.Calling_Calls.apply;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.file.visit.Reverting;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;

/** The mode of buffers that show help, and the way back and forth among the pages that each has shown. */
@Feature("help-mode")
@Provides
public final class HelpMode {
    /** What shows this buffer's page again, as (FUNCTION ARGUMENTS...). */
    @Defvar(local = true, permanent = true)
    static final String PAGE = "help-xref-stack-item";
    /** This buffer's earlier pages, the latest first, each as (POSITION FUNCTION ARGUMENTS...). */
    @Defvar(local = true, permanent = true)
    static final String EARLIER = "help-xref-stack";
    /** The pages that `help-go-back' has left, in the form of `help-xref-stack'. */
    @Defvar(local = true, permanent = true)
    static final String LATER = "help-xref-forward-stack";
    /** Non-nil while a link is followed, so that the new page replaces the one in the link's buffer. */
    @Defvar
    static final String FOLLOWING = "help-xref-following";

    public static final String BUFFER_NAME = "*Help*";

    private static final int PAGES_KEPT = 10;

    private final Lisp lisp;
    private final Buffers buffers;
    private boolean returning;

    HelpMode(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** The major mode for reading help. TAB moves to the next link, RET follows it, l goes back and q closes the window. */
    @MajorMode(
            value = "Help",
            parent = "special-mode",
            map = {"TAB = forward-button", "<backtab> = backward-button", "C-M-i = backward-button"})
    void helpMode() {
        lisp.set(UndoRecorder.UNDO_LIST, T);
        lisp.setLocal("bookmark-make-record-function", lisp.intern("help-bookmark-make-record"));
        lisp.setLocal(Reverting.FUNCTION, lisp.intern("help-mode-revert-buffer"));
    }

    /** Return the name of the buffer for help, making the buffer if need be. While a link is followed, it is the link's. */
    @Defun
    String helpBuffer() {
        boolean staysHere = lisp.isTrue(FOLLOWING) && derivedModeP(lisp, lisp.intern("help-mode")) != NIL;
        return (staysHere ? buffers.current() : buffers.getOrCreate(BUFFER_NAME)).name();
    }

    /**
     * Note that a page of help is about to be shown, which ITEM, a list (FUNCTION ARGUMENTS...), would show again. With
     * BY-USER, only the last ten pages are kept.
     */
    @Defun
    void helpSetupXref(Object item, boolean byUser) {
        try (Restore current = buffers.select(buffers.getOrCreate(HelpMode_Calls.helpBuffer(lisp)))) {
            if (!returning) {
                leavePage(EARLIER);
                lisp.set(LATER, NIL);
            }
            List<Object> earlier = toList(lisp.value(EARLIER));
            if (byUser && earlier.size() > PAGES_KEPT) lisp.set(EARLIER, earlier.subList(0, PAGES_KEPT));
            lisp.set(PAGE, item);
        }
    }

    /** Show the previous page of help. */
    @Command(keys = {"help-mode-map: l", "help-mode-map: C-c C-b"})
    void helpGoBack() {
        if (!lisp.isTrue(EARLIER)) throw LispError.userError("No previous help page");
        HelpMode_Calls.helpXrefGoBack(lisp, buffers.current());
    }

    /** Show the next page of help. */
    @Command(keys = {"help-mode-map: r", "help-mode-map: C-c C-f"})
    void helpGoForward() {
        if (!lisp.isTrue(LATER)) throw LispError.userError("No next help page");
        HelpMode_Calls.helpXrefGoForward(lisp, buffers.current());
    }

    /** Show in BUFFER the page of help that it had before. */
    @Defun
    void helpXrefGoBack(Buffer buffer) {
        turn(buffer, EARLIER, LATER);
    }

    /** Show in BUFFER the page of help that going back left. */
    @Defun
    void helpXrefGoForward(Buffer buffer) {
        turn(buffer, LATER, EARLIER);
    }

    /** Make this buffer's page of help anew. It is the mode's `revert-buffer-function', and never asks. */
    @Defun
    void helpModeRevertBuffer(Object... unusedOptions) {
        if (!lisp.isTrue(PAGE)) throw LispError.userError("This page cannot be made anew");
        showAgain(lisp.value(PAGE), buffers.current().point());
    }

    private void turn(Buffer buffer, String from, String to) {
        try (Restore current = buffers.select(buffer)) {
            if (!(lisp.value(from) instanceof Cons pages)) return;
            lisp.set(from, pages.cdr);
            leavePage(to);
            showAgain(cdr(pages.car), toLong(car(pages.car)));
        }
    }

    private void leavePage(String stack) {
        if (lisp.isTrue(PAGE))
            lisp.set(stack, cons(cons(buffers.current().point(), lisp.value(PAGE)), lisp.value(stack)));
    }

    private void showAgain(Object page, long position) {
        Buffer buffer = buffers.current();
        lisp.set(PAGE, page);
        returning = true;
        try (Restore following = lisp.bind(FOLLOWING, T);
                Restore current = buffers.select(buffer)) {
            apply(lisp, car(page), cdr(page));
        } finally {
            returning = false;
        }
        buffer.setPoint(Math.min(position, buffer.end()));
        Window window = getBufferWindow(lisp, buffer);
        if (window != null) window.setPoint(buffer.point());
    }
}
