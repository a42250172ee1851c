package stipple.app.system.customize;

import static stipple.app.system.customize.SettingsFile_Calls.customizeSaveVariable;

import stipple.app.kit.settings.SavedSettings;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;

/** Saves other features' variables through `customize-save-variable'. */
@Adapter
final class SharedSettings implements SavedSettings {
    private final Lisp lisp;

    SharedSettings(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public void save(Symbol variable, Object value) {
        customizeSaveVariable(lisp, variable, value);
    }
}
