package stipple.core.ui.menu;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.ui.menu.EasyMenus_Calls.easyMenuDoDefine;

import stipple.core.declare.Adapter;
import stipple.core.keymap.MenuSource;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;

/** Builds the menus that modes and keymaps declare. */
@Adapter
final class DeclaredMenus implements MenuSource {
    private final Lisp lisp;

    DeclaredMenus(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public void addMenu(Cons keymap, String menu) {
        easyMenuDoDefine(lisp, NIL, keymap, NIL, lisp.read(menu));
    }
}
