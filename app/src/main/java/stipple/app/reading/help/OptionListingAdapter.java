package stipple.app.reading.help;

import static stipple.app.reading.help.Apropos_Calls.aproposVariable;

import stipple.app.kit.about.OptionListings;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;

/** Lists a feature's options by apropos. */
@Adapter
final class OptionListingAdapter implements OptionListings {
    private final Lisp lisp;

    OptionListingAdapter(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public void show(String regexp) {
        aproposVariable(lisp, regexp);
    }
}
