package stipple.app.braille.studio;

import static stipple.core.lisp.value.Values.isSymbol;

import java.util.Locale;
import stipple.core.buffer.Buffer;

/** What button 1, or the dot cursor's pen, does. */
enum Tool {
    PEN,
    LINE,
    RECTANGLE,
    ELLIPSE,
    FILL,
    SELECT,
    BOX;

    /** The tool that braille-tool names; the pen for any other value. */
    static Tool of(Buffer buffer) {
        for (Tool tool : values()) if (isSymbol(buffer.value(ToolCommands.TOOL), tool.lispName())) return tool;
        return PEN;
    }

    String lispName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
