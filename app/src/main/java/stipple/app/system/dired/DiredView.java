package stipple.app.system.dired;

import static stipple.core.file.visit.Reverting_Calls.revertBuffer;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** How a listing is sorted, and how much of it shows. */
@Feature("dired")
final class DiredView {
    /** Non-nil if this listing cannot be sorted. */
    @Defvar(local = true)
    static final String UNSORTABLE = "dired-sort-inhibit";

    private final Lisp lisp;
    private final DiredBuffers listings;

    DiredView(Lisp lisp, DiredBuffers listings) {
        this.lisp = lisp;
        this.listings = listings;
    }

    /** Sort by date if sorted by name, and back. With EDIT, ask for the switches. */
    @Command(value = "P", keys = DiredBuffers.KEY + "s")
    void diredSortToggleOrEdit(@Opt boolean edit) {
        if (lisp.isTrue(UNSORTABLE)) throw LispError.userError("Cannot sort this Dired buffer");
        DiredView_Calls.diredSortOther(
                lisp,
                edit
                        ? toText(readString(lisp, "ls switches (must contain -l): ", lisp.value(DiredBuffers.SWITCHES)))
                        : listings.switches().toggled().text());
    }

    /** Give this listing the SWITCHES, and refresh it unless NO-REVERT. */
    @Defun
    void diredSortOther(String switches, @Opt boolean noRevert) {
        listings.ownDirectory();
        lisp.set(DiredBuffers.SWITCHES, switches);
        if (!noRevert) revertBuffer(lisp);
    }

    /** Toggle showing only the names of the files. */
    @MinorMode(keys = DiredBuffers.KEY + "(")
    void diredHideDetailsMode(boolean on) {
        lisp.setLocal("buffer-invisibility-spec", on ? list(T, lisp.intern(ListingText.DETAILS)) : list(T));
    }
}
