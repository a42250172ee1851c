package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispVector;

/** A display table as it is now: the glyphs that stand for characters, and for the signs that redisplay adds. */
final class DisplayTable {
    /** The display table of windows and buffers that have none, and of mode lines and the echo area; or nil. */
    @Defvar
    static final String STANDARD = "standard-display-table";

    /** The buffer's display table, or nil. Its entry for a character is a vector of the glyphs to show in its place. */
    @Defvar(local = true)
    static final String OF_BUFFER = "buffer-display-table";

    static final int TRUNCATION = 0;
    static final int WRAP = 1;
    static final int ESCAPE = 2;
    static final int CONTROL = 3;
    static final int VERTICAL_BORDER = 5;
    private static final int ELLIPSIS = 4;

    /** A glyph that is a number has its character in these bits, and its face's number above them. */
    private static final int CHAR_BITS = 22;

    record Glyph(int character, Paint paint) {}

    private final CharTable table;
    private final int changes;
    private final Faces faces;
    private final Object remapping;

    DisplayTable(CharTable table, Faces faces, Object remapping) {
        this.table = table;
        this.faces = faces;
        this.remapping = remapping;
        changes = table.changes();
    }

    boolean isSame(@Nullable DisplayTable other) {
        return other != null && table == other.table && changes == other.changes;
    }

    /** What stands for the character; null if it shows as itself. */
    @Nullable
    List<Glyph> glyphsFor(int c) {
        return glyphs(table.get(c));
    }

    /** What stands for hidden text; null for the usual dots. */
    @Nullable
    List<Glyph> ellipsis() {
        return glyphs(table.extra(ELLIPSIS));
    }

    /** The glyph in a slot, or the usual character if that has none that takes exactly one cell. */
    Glyph sign(int slot, int usual) {
        Glyph glyph = glyph(table.extra(slot));
        return glyph != null && RowBuilder.isOneCell(glyph.character) ? glyph : new Glyph(usual, Paint.NONE);
    }

    private @Nullable List<Glyph> glyphs(Object entry) {
        if (!(entry instanceof LispVector vector)) return null;
        List<Glyph> glyphs = new ArrayList<>();
        for (Object code : vector.items)
            glyphs.add(Objects.requireNonNullElse(glyph(code), new Glyph(' ', Paint.NONE)));
        return glyphs;
    }

    private @Nullable Glyph glyph(Object code) {
        if (!((code instanceof Cons pair ? pair.car : code) instanceof Long number) || number < 0) return null;
        Object face = code instanceof Cons pair ? pair.cdr : (Object) (number >> CHAR_BITS);
        if (face instanceof Long id) face = id == 0 ? NIL : faces.withId(id);
        return new Glyph((int) (number & ((1 << CHAR_BITS) - 1)), faces.paint(face, remapping));
    }
}
