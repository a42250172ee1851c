package stipple.app.system.customize;

import static stipple.app.kit.widget.Widgets_Calls.widgetValue;
import static stipple.app.kit.widget.Widgets_Calls.widgetValueSet;
import static stipple.app.system.customize.SettingsFile_Calls.customizeSaveVariable;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.ui.theme.Themes_Calls.customAvailableThemes;
import static stipple.core.ui.theme.Themes_Calls.disableTheme;
import static stipple.core.ui.theme.Themes_Calls.loadTheme;

import java.util.HashMap;
import java.util.Map;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;

/** The buffer in which themes are turned on and off. */
@Feature("cus-theme")
@Provides
final class ThemeChooser {
    /** Non-nil lets `customize-themes' have several themes on at once. */
    @Defvar
    static final String SEVERAL = "custom-theme-allow-multiple-selections";

    private static final String ENABLED = "custom-enabled-themes";

    private final Lisp lisp;
    private final CustomMode mode;
    private final Forms forms;

    ThemeChooser(Lisp lisp, CustomMode mode, Forms forms) {
        this.lisp = lisp;
        this.mode = mode;
        this.forms = forms;
    }

    /** List the themes, each with a box that turns it on. C-x C-s saves the choice. */
    @Command
    void customizeThemes() {
        mode.open("*Custom Themes*", false, this::draw);
    }

    private void draw() {
        Runnable save = () -> customizeSaveVariable(lisp, lisp.intern(ENABLED), lisp.value(ENABLED));
        forms.page().save = save;
        forms.text("Themes", lisp.intern(Forms.TITLE));
        forms.text("  A theme is a Lisp program. Ticking it runs it.\n\n");
        forms.button(NIL, "Save Theme Settings", unused -> save.run());
        forms.text("\n\n");
        Object several = forms.create(NIL, "checkbox", ":value", lisp.value(SEVERAL));
        forms.handle(several, ":notify", unused -> lisp.set(SEVERAL, widgetValue(lisp, several)));
        forms.text(" Select more than one theme at a time\n\n");
        Map<Symbol, Object> boxes = new HashMap<>();
        for (Symbol theme : customAvailableThemes(lisp)) {
            Object box = forms.create(NIL, "checkbox", ":value", isOn(theme));
            boxes.put(theme, forms.handle(box, ":action", unused -> {
                toggle(theme);
                boxes.forEach((name, each) -> widgetValueSet(lisp, each, isOn(name)));
            }));
            forms.text(" " + theme.name() + "\n");
        }
    }

    private Object isOn(Symbol theme) {
        return bool(memq(theme, lisp.value(ENABLED)) != NIL);
    }

    private void toggle(Symbol theme) {
        if (isOn(theme) != NIL) {
            disableTheme(lisp, theme);
            return;
        }
        loadTheme(lisp, theme, T);
        if (lisp.isTrue(SEVERAL)) return;
        for (Object other : toArray(lisp.value(ENABLED))) if (other != theme) disableTheme(lisp, toSymbol(other));
    }
}
