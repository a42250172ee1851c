package stipple.core.edit.mark;

import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.buffer.EditPath;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.edit.ModeSwitch;
import stipple.core.lisp.builtin.macro.Forms;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** The mark, whether it is active, and the region between it and point. */
@Feature("simple")
public final class RegionMark {
    /** Non-nil while the mark is active. */
    @Defvar(local = true, permanent = true)
    public static final String MARK_ACTIVE = "mark-active";
    /** Non-nil lets commands use the mark even while it is not active. */
    @Defvar("t")
    static final String EVEN_IF_INACTIVE = "mark-even-if-inactive";
    /** Non-nil makes commands act on the active region even when it is empty. */
    @Defvar
    static final String USE_EMPTY = "use-empty-active-region";
    /** Non-nil makes motion with the shift key select text. The value `permanent' keeps it selected afterwards. */
    @Defvar("t")
    static final String SHIFT_SELECT = "shift-select-mode";
    /** Functions run when the mark becomes active. */
    @Defvar
    static final String ACTIVATE_HOOK = "activate-mark-hook";
    /** Functions run when the mark stops being active. */
    @Defvar
    static final String DEACTIVATE_HOOK = "deactivate-mark-hook";
    /**
     * The function that reads the region. Given nil it returns the text; given `bounds', a list of (START . END); given
     * `delete-only' it deletes the text; given anything else it deletes the text and returns it.
     */
    @Defvar(value = "region--extract", local = true)
    public static final String EXTRACT_FUNCTION = "region-extract-function";
    /** The function that `filter-buffer-substring' passes its arguments to, or nil for plain copying. */
    @Defvar
    static final String FILTER_FUNCTION = "filter-buffer-substring-function";

    private static final String TRANSIENT = "transient-mark-mode";

    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final Lazy<Forms> forms;

    RegionMark(Lisp lisp, Caret caret, Excursions excursions, Lazy<Forms> forms) {
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.forms = forms;
    }

    /** Non-nil means that the region is highlighted while the mark is active, and that a change deactivates it. */
    @Defvar(name = TRANSIENT)
    Object transientByDefault() {
        return bool(!lisp.host().batch());
    }

    /** Toggle highlighting of the active region. A positive ARGUMENT turns it on, any other number off. */
    @Command("P")
    boolean transientMarkMode(@Opt Object argument) {
        boolean on = ModeSwitch.decide(lisp, TRANSIENT, argument, isTransient());
        caret.buffer().locals().remove(lisp.intern(TRANSIENT));
        lisp.set(TRANSIENT, on);
        ModeSwitch.finish(lisp, TRANSIENT, "Transient-Mark mode", on, "");
        return on;
    }

    public boolean isTransient() {
        return lisp.isTrue(TRANSIENT);
    }

    public boolean isSet() {
        return caret.buffer().mark().isSet();
    }

    /** The mark's position; it is an error to have none. */
    public long position() {
        if (RegionMark_Calls.mark(lisp) instanceof Long position) return position;
        throw LispError.error("The mark is not set now, so there is no region");
    }

    /** Return the mark's position, or nil if it is not set. FORCE allows an inactive mark in any case. */
    @Defun
    public Object mark(@Opt boolean force) {
        if (!force && isTransient() && !lisp.isTrue(MARK_ACTIVE) && !lisp.isTrue(EVEN_IF_INACTIVE))
            throw LispError.signal("mark-inactive");
        return isSet() ? caret.buffer().mark().position() : NIL;
    }

    /** Put the mark at POSITION and activate it, without saving the old one. With nil, unset the mark. */
    @Defun
    public void setMark(Object position) {
        if (position == NIL) {
            RegionMark_Calls.deactivateMark(lisp, true);
            caret.buffer().mark().clear();
        } else {
            caret.buffer().mark().set(caret.buffer(), toLong(position));
            RegionMark_Calls.activateMark(lisp, true);
        }
    }

    /** Activate the mark. Unless KEEP-MODE, also highlight the region this once if `transient-mark-mode' is off. */
    @Defun
    public void activateMark(@Opt boolean keepMode) {
        if (!isSet() || RegionMark_Calls.regionActiveP(lisp)) return;
        lisp.set(MARK_ACTIVE, T);
        if (!keepMode && !isTransient()) highlightOnce();
        lisp.runHook(ACTIVATE_HOOK);
    }

    void highlightOnce() {
        lisp.setLocal(TRANSIENT, lisp.intern("lambda"));
    }

    boolean isHighlightedOnce() {
        return isSymbol(lisp.value(TRANSIENT), "lambda");
    }

    boolean isShiftSelected() {
        return isForm(lisp.value(TRANSIENT), "only");
    }

    /** Deactivate the mark. Without FORCE, this does nothing while `transient-mark-mode' is off. */
    @Defun
    public void deactivateMark(@Opt boolean force) {
        if (!force && !RegionMark_Calls.regionActiveP(lisp)) return;
        endTemporaryMode();
        lisp.set(MARK_ACTIVE, NIL);
        lisp.runHook(DEACTIVATE_HOOK);
    }

    void endTemporaryMode() {
        Symbol mode = lisp.intern(TRANSIENT);
        if (isShiftSelected()) {
            lisp.set(TRANSIENT, cdr(lisp.value(TRANSIENT)));
            if (lisp.value(TRANSIENT) == lisp.variables().findDefault(mode))
                caret.buffer().locals().remove(mode);
        } else if (isHighlightedOnce()) {
            caret.buffer().locals().remove(mode);
        }
    }

    /** Has the mark deactivated when the command ends. */
    public void deactivateAfterCommand() {
        lisp.set(EditPath.DEACTIVATE_MARK, T);
    }

    /** Return t if the mark is active and `transient-mark-mode' is on. */
    @Defun
    public boolean regionActiveP() {
        return isTransient() && lisp.isTrue(MARK_ACTIVE) && isSet();
    }

    /** Return t if commands should act on the region: it is active and not empty. */
    @Defun
    public boolean useRegionP() {
        return RegionMark_Calls.regionActiveP(lisp) && (lisp.isTrue(USE_EMPTY) || regionEnd() > regionBeginning());
    }

    /** Return the smaller of point and the mark. */
    @Defun
    @Primitive
    public long regionBeginning() {
        return Math.min(caret.point(), caret.buffer().clamp(position()));
    }

    /** Return the greater of point and the mark. */
    @Defun
    @Primitive
    public long regionEnd() {
        return Math.max(caret.point(), caret.buffer().clamp(position()));
    }

    /** Return the pieces of the region, each as (START . END). A rectangle has one for each line. */
    @Defun
    public Object regionBounds() {
        return extract(lisp.intern("bounds"));
    }

    /** Return t if the region has several pieces, as a rectangle has. */
    @Defun
    public boolean regionNoncontiguousP() {
        return cdr(RegionMark_Calls.regionBounds(lisp)) != NIL;
    }

    /** Calls region-extract-function. */
    public Object extract(Object method) {
        return lisp.funcall(lisp.value(EXTRACT_FUNCTION), method);
    }

    /** Read the ordinary region by METHOD; see `region-extract-function'. */
    @Defun("region--extract")
    public Object extractStretch(Object method) {
        if (isSymbol(method, "bounds")) return list(cons(regionBeginning(), regionEnd()));
        if (!isSymbol(method, "delete-only"))
            return RegionMark_Calls.filterBufferSubstring(lisp, regionBeginning(), regionEnd(), method != NIL);
        caret.delete(regionBeginning(), regionEnd());
        return NIL;
    }

    /** Return the text from START to END as it should be copied elsewhere. With DELETE, delete it too. */
    @Defun
    public Object filterBufferSubstring(long start, long end, @Opt boolean delete) {
        if (lisp.isTrue(FILTER_FUNCTION)) return lisp.funcall(lisp.value(FILTER_FUNCTION), start, end, delete);
        LispString text = caret.buffer().substring(start, end);
        // Undo leaves point at the end that the deletion was made from.
        if (delete)
            excursions.keepingPoint(() -> {
                caret.goTo(start);
                caret.delete(start, end);
            });
        return text;
    }

    /** Start selecting text if the command's key had shift, and stop a selection so started if it had not. */
    @Defun
    public void handleShiftSelection() {
        if (!lisp.isTrue(SHIFT_SELECT) || !lisp.isTrue("this-command-keys-shift-translated")) {
            if (isShiftSelected()) {
                endTemporaryMode();
                RegionMark_Calls.deactivateMark(lisp);
            }
        } else if (isSymbol(lisp.value(SHIFT_SELECT), "permanent")) {
            if (!lisp.isTrue(MARK_ACTIVE)) pushMark(lisp, NIL, false, true);
        } else if (!lisp.isTrue(MARK_ACTIVE) || !isShiftSelected()) {
            lisp.setLocal(TRANSIENT, cons(lisp.intern("only"), isHighlightedOnce() ? NIL : lisp.value(TRANSIENT)));
            pushMark(lisp, NIL, false, true);
        }
    }

    /** Evaluate BODY, then restore the current buffer, point, the mark and whether it was active. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object saveMarkAndExcursion(Object... body) {
        Forms build = forms.get();
        Symbol saved = new Symbol("saved-mark");
        return build.let(
                saved,
                build.call("save-mark-and-excursion--save"),
                build.call(
                        "unwind-protect",
                        build.call("save-excursion", body),
                        build.call("save-mark-and-excursion--restore", saved)));
    }

    /** Return the state of the mark, as (MARKER . ACTIVE). */
    @Defun("save-mark-and-excursion--save")
    Cons markState() {
        return cons(isSet() ? excursions.markerAt(caret.buffer().mark().position()) : NIL, lisp.value(MARK_ACTIVE));
    }

    /** Give the mark the STATE that `save-mark-and-excursion--save' returned. */
    @Defun("save-mark-and-excursion--restore")
    void restoreMarkState(Object state) {
        boolean wasActive = cdr(state) != NIL;
        boolean isActive = lisp.isTrue(MARK_ACTIVE);
        if (car(state) instanceof Marker saved && saved.isSet()) {
            caret.buffer().mark().set(caret.buffer(), saved.position());
            saved.clear();
        } else {
            caret.buffer().mark().clear();
        }
        lisp.set(MARK_ACTIVE, wasActive);
        if (wasActive != isActive) lisp.runHook(wasActive ? ACTIVATE_HOOK : DEACTIVATE_HOOK);
    }
}
