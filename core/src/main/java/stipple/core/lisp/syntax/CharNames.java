package stipple.core.lisp.syntax;

import java.util.Locale;

/** Unicode's names for characters. */
public final class CharNames {
    private CharNames() {}
    /** The character of this name, in any case, or -1. */
    public static int find(String name) {
        String official = name.toUpperCase(Locale.ROOT).replace("LAMBDA", "LAMDA");
        int c = lookUp(official);
        if (c < 0) c = lookUp(name);
        for (int control = 0; c < 0 && control < ' '; control++)
            if (Character.getName(control).startsWith(official + " (")) c = control;
        return c;
    }

    private static int lookUp(String name) {
        try {
            return Character.codePointOf(name);
        } catch (IllegalArgumentException unknown) {
            return -1;
        }
    }
}
