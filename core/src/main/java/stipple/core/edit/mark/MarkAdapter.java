package stipple.core.edit.mark;

import stipple.core.buffer.Marks;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;

/** Sets and asks about the mark through the symbols of the Lisp functions, so that their advice applies. */
@Adapter
final class MarkAdapter implements Marks {
    private final Lisp lisp;

    MarkAdapter(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public void deactivateMark() {
        RegionMark_Calls.deactivateMark(lisp);
    }

    @Override
    public void handleShiftSelection() {
        RegionMark_Calls.handleShiftSelection(lisp);
    }

    @Override
    public void pushMark(Object position) {
        MarkRings_Calls.pushMark(lisp, position);
    }

    @Override
    public void pushMark(Object position, boolean quietly) {
        MarkRings_Calls.pushMark(lisp, position, quietly);
    }

    @Override
    public boolean regionActiveP() {
        return RegionMark_Calls.regionActiveP(lisp);
    }
}
