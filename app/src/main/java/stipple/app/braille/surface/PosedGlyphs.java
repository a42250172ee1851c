package stipple.app.braille.surface;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.Shapes;

/**
 * Mirrors, turns and scales what is not braille. Lines are drawn again between their cells' new places, blocks cover
 * their new area, and labels move but stay readable.
 */
final class PosedGlyphs {
    /** The step that each arm of a box line points along, in the order of the arms' bits. */
    private static final List<Dot> STEPS = List.of(new Dot(0, -1), new Dot(0, 1), new Dot(-1, 0), new Dot(1, 0));

    private static final String ARROWHEADS = "^v<>";

    private final Cutout from;
    private final Pose pose;
    private final boolean rounded;
    /** By column and row. */
    private final Map<Dot, Cell> cells = new LinkedHashMap<>();

    private final Map<Dot, Integer> arms = new HashMap<>();
    private final Set<Dot> lettered = new HashSet<>();

    PosedGlyphs(Cutout from, Pose pose) {
        this.from = from;
        this.pose = pose;
        rounded = from.glyphs().values().stream().anyMatch(glyph -> "╭╮╰╯".indexOf(glyph.character()) >= 0);
    }

    Map<Dot, Cell> glyphs() {
        from.glyphs().forEach((at, glyph) -> {
            if (isArea(glyph)) putArea(at, glyph);
            else if (armsAt(at) != 0) putLine(at, glyph);
        });
        Set<Dot> done = new HashSet<>();
        for (Dot at : from.glyphs().keySet()) if (isText(at) && !done.contains(at)) putLabel(at, done);
        Map<Dot, Cell> glyphs = new LinkedHashMap<>();
        cells.forEach((place, cell) ->
                glyphs.put(DotBox.ofCells(place.x(), place.y(), 1, 1).topLeft(), cell));
        return glyphs;
    }

    private static boolean isArea(Cell glyph) {
        return glyph.character() == ' ' || HalfBlocks.isBlock(glyph.character());
    }

    private boolean isText(Dot at) {
        Cell glyph = from.glyphs().get(at);
        return glyph != null && !isArea(glyph) && armsAt(at) == 0;
    }

    private int characterAt(Dot at) {
        return from.glyphs().getOrDefault(at, Cell.EMPTY).character();
    }

    private static Dot beside(Dot at, Dot step) {
        return at.plus(step.x() * Braille.DOTS_ACROSS, step.y() * Braille.DOTS_DOWN);
    }

    /** An ASCII character is part of a line only where the line goes on beside it. */
    private int armsAt(Dot at) {
        int c = characterAt(at);
        int found = BoxLines.armsOf(c);
        for (int arm = 0; arm < STEPS.size(); arm++) {
            int straight = arm < 2 ? '|' : '-';
            int next = characterAt(beside(at, STEPS.get(arm)));
            boolean reaches = c == straight || c == '+' || c == ARROWHEADS.charAt(arm ^ 1);
            boolean goesOn =
                    next == straight || (next == '+' && c != '+') || (c == straight && next == ARROWHEADS.charAt(arm));
            if (reaches && goesOn) found |= 1 << arm;
        }
        return found;
    }

    private DotBox mapped(Dot at, int width, int height) {
        return pose.map(from, DotBox.between(at, at.plus(width - 1, height - 1)));
    }

    private Dot placeOf(Dot at, int columns) {
        DotBox box = mapped(at, columns * Braille.DOTS_ACROSS, Braille.DOTS_DOWN);
        return new Dot(Math.floorDiv(box.left() + box.right(), 2), Math.floorDiv(box.top() + box.bottom(), 2)).cell();
    }

    private void putArea(Dot at, Cell glyph) {
        boolean uniform = glyph.character() != '▀' && glyph.character() != '▄' && glyph.character() != '█';
        for (int half = 0; half < 2; half++) {
            CellColor color = HalfBlocks.half(glyph, half == 0 ? HalfBlocks.UPPER : HalfBlocks.LOWER);
            if (color == null) continue;
            Shapes.rectangle(mapped(at.plus(0, 2 * half), 2, 2), true, (x, y) -> {
                Dot place = new Dot(x, y).cell();
                Cell old = cells.getOrDefault(place, Cell.EMPTY);
                cells.put(place, uniform ? glyph : HalfBlocks.painted(old, Braille.bit(x, y), color.foreground()));
            });
        }
    }

    private void putLine(Dot at, Cell glyph) {
        Dot place = placeOf(at, 1);
        BoxLines.ArmSink sink = (column, row, added) -> {
            Dot cell = new Dot(column, row);
            Cell old = cells.getOrDefault(cell, Cell.EMPTY);
            int all = arms.merge(cell, added, (a, b) -> a | b);
            if (ARROWHEADS.indexOf(old.character()) < 0)
                cells.put(cell, new Cell(lineCharacter(all, glyph), glyph.color()));
        };
        int own = armsAt(at);
        for (int arm = 0; arm < STEPS.size(); arm++) {
            if ((own & 1 << arm) == 0) continue;
            Dot next = beside(at, STEPS.get(arm));
            if ((armsAt(next) & 1 << (arm ^ 1)) != 0) BoxLines.line(place, placeOf(next, 1), sink);
            else sink.arms(place.x(), place.y(), 1 << STEPS.indexOf(pose.direction(STEPS.get(arm))));
        }
        int head = ARROWHEADS.indexOf(glyph.character());
        if (head >= 0)
            cells.put(
                    place, new Cell(ARROWHEADS.charAt(STEPS.indexOf(pose.direction(STEPS.get(head)))), glyph.color()));
        else cells.putIfAbsent(place, glyph);
    }

    private int lineCharacter(int all, Cell glyph) {
        if (BoxLines.armsOf(glyph.character()) != 0) return BoxLines.character(all, rounded);
        boolean upright = (all & (BoxLines.UP | BoxLines.DOWN)) != 0;
        return upright && (all & (BoxLines.LEFT | BoxLines.RIGHT)) != 0 ? '+' : upright ? '|' : '-';
    }

    /** Letters and single spaces between them make one label. It goes lower if another has taken its place. */
    private void putLabel(Dot start, Set<Dot> done) {
        Map<Integer, Cell> letters = new LinkedHashMap<>();
        int columns = 0;
        for (int column = 0; column <= columns + 1; column++) {
            Dot at = beside(start, new Dot(column, 0));
            Cell glyph = from.glyphs().get(at);
            if (glyph == null || !isText(at)) continue;
            done.add(at);
            letters.put(column, glyph);
            columns = column + glyph.width();
        }
        Dot place = placeOf(start, columns).plus(-(columns - 1) / 2, 0);
        place = new Dot(Math.max(0, place.x()), place.y());
        while (isLettered(place, columns)) place = place.plus(0, 1);
        for (int column = 0; column < columns; column++) {
            lettered.add(place.plus(column, 0));
            Cell letter = letters.get(column);
            if (letter == null) cells.remove(place.plus(column, 0));
            else cells.put(place.plus(column, 0), columns == 1 ? slanted(letter) : letter);
        }
    }

    private boolean isLettered(Dot place, int columns) {
        for (int column = 0; column < columns; column++) if (lettered.contains(place.plus(column, 0))) return true;
        return false;
    }

    /** A lone slash is part of a line. */
    private Cell slanted(Cell letter) {
        if (letter.character() != '/' && letter.character() != '\\') return letter;
        Dot slope = pose.direction(new Dot(1, letter.character() == '/' ? -1 : 1));
        return new Cell(slope.x() == slope.y() ? '\\' : '/', letter.color());
    }
}
