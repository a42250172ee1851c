package stipple.core.keymap;

import stipple.core.lisp.value.Cons;

/** The port through which a declared keymap gets its menu. */
public interface MenuSource {
    /** Adds the menu, given as the Lisp text of (TITLE ITEM...), to the keymap's menu bar. */
    void addMenu(Cons keymap, String menu);
}
