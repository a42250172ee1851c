package stipple.core.lisp.runtime;

/** The port through which a declared keymap variable gets its first value. */
public interface KeymapSource {
    /** A new keymap with the menu and the keys declared for the variable, inheriting from the parent variable if one is named. */
    Object declaredKeymap(String name, String parentName, String menu);
}
