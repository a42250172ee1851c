package stipple.app.braille.studio;

import static stipple.core.lisp.value.Values.isSymbol;

import stipple.app.braille.surface.DrawingOptions;
import stipple.core.buffer.Buffer;

/** What button 1, or the dot cursor's pen, does. */
enum Tool {
    PEN("pen", "Drag to draw"),
    LINE("line", "Drag from end to end"),
    RECTANGLE("rect", "Drag from corner to corner"),
    ELLIPSE("ellipse", "Drag from corner to corner of the box around it"),
    FILL("fill", "Click in an area to fill it, or on a solid one to color it"),
    SELECT("select", "Drag a box around what is to be moved, copied or turned"),
    BOX("box", "Drag to draw box lines, which join where they meet"),
    CURVE("curve", "Drag from end to end, then twice more to bend it; RET ends it sooner"),
    POLYGON("poly", "Click each corner, and then the first again; or RET"),
    ARROW("arrow", "Drag from the tail to the tip"),
    SPRAY("spray", "Drag to spray; a wider brush sprays wider"),
    TEXT("text", "Click anywhere and type"),
    ERASER("eraser", "Drag to erase dots, lines and text"),
    PICK("pick", "Click on a color to draw in it");

    /** Its name in the tool strip. */
    final String label;

    final String hint;

    Tool(String label, String hint) {
        this.label = label;
        this.hint = hint;
    }

    /** The tool that braille-tool names; the pen for any other value. */
    static Tool of(Buffer buffer) {
        for (Tool tool : values()) if (isSymbol(buffer.value(ToolCommands.TOOL), tool.lispName())) return tool;
        return PEN;
    }

    String lispName() {
        return DrawingOptions.nameOf(this);
    }

    /** Whether it has done its work as soon as it is put down. */
    boolean isInstant() {
        return this == FILL || this == TEXT || this == PICK;
    }
}
