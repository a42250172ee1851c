package stipple.app.system.dired;

import java.util.regex.Pattern;

/** Spells a file name on one line, so that it can be read and edited: a newline is \n, and a backslash is doubled. */
final class NameEscapes {
    private NameEscapes() {}

    static String escape(String name) {
        return name.replace("\\", "\\\\").replace("\n", "\\n");
    }

    /** A backslash that starts neither escape stands for itself. */
    static String unescape(String shown) {
        return Pattern.compile("\\\\([\\\\n])")
                .matcher(shown)
                .replaceAll(escape -> escape.group(1).equals("n") ? "\n" : "\\\\");
    }
}
