package stipple.core.ui.menu;

import static stipple.core.lisp.value.Values.NIL;

/**
 * One line of a menu, as it stands at this moment.
 *
 * @param event the item's key in its keymap
 * @param value a command or a keymap; or in a menu given as a list, whatever the item stands for
 * @param keys the key that does the same, or empty
 */
public record MenuItem(Object event, Kind kind, String label, Object value, boolean enabled, String keys, Mark mark) {
    public enum Kind {
        ACTION,
        SUBMENU,
        RULE
    }

    public enum Mark {
        NONE(""),
        UNCHECKED("[ ] "),
        CHECKED("[X] "),
        UNCHOSEN("( ) "),
        CHOSEN("(*) ");

        public final String text;

        Mark(String text) {
            this.text = text;
        }
    }

    /** A line that cannot be chosen: a rule if the label is dashes, and otherwise a heading. */
    public static MenuItem inert(String label) {
        return new MenuItem(NIL, label.startsWith("--") ? Kind.RULE : Kind.ACTION, label, NIL, false, "", Mark.NONE);
    }
}
