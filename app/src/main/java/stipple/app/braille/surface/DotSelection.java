package stipple.app.braille.surface;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.core.lisp.value.LispError;

/**
 * A cutout that floats on a canvas: moving it over other dots, over text or past the edge, and then on again, loses
 * neither it nor what it covered. The buffer always holds what is seen.
 */
public final class DotSelection {
    private static final long LARGEST_SCALED_AREA = 2_000_000;

    private final TextCanvas canvas;
    private final boolean dotsOnly;
    private Cutout original;
    private Pose pose = Pose.UNCHANGED;
    private Cutout shown;
    private Dot corner;
    /** How far the pose has moved the corner. */
    private Dot shift = new Dot(0, 0);
    /** The cells that the canvas gets back when the selection leaves. */
    private Patch beneath = new Patch();

    private long tick;

    /** Picks up what is in the box. */
    public DotSelection(TextCanvas canvas, DotBox box, boolean dotsOnly) {
        this(canvas, Cutout.of(canvas, box, dotsOnly), box.topLeft(), dotsOnly);
        beneath = shown.liftedFrom(canvas.reader(), corner);
    }

    private DotSelection(TextCanvas canvas, Cutout cutout, Dot corner, boolean dotsOnly) {
        this.canvas = canvas;
        this.dotsOnly = dotsOnly;
        this.corner = corner;
        original = cutout;
        shown = cutout;
        tick = canvas.buffer().contents().charsTick();
    }

    /** Lays a cutout on the canvas. */
    public static DotSelection floating(TextCanvas canvas, Cutout cutout, Dot corner) {
        DotSelection selection = new DotSelection(canvas, cutout, corner, false);
        selection.put(cutout, corner);
        return selection;
    }

    public DotBox box() {
        return DotBox.between(corner, corner.plus(shown.width() - 1, shown.height() - 1));
    }

    public Cutout cutout() {
        refresh();
        return shown;
    }

    /** The smallest move: a dot, or a cell if it holds characters, which must stay where they are among its dots. */
    public Dot grain() {
        return cutout().glyphs().isEmpty() ? new Dot(1, 1) : new Dot(Braille.DOTS_ACROSS, Braille.DOTS_DOWN);
    }

    /** What a move would change. */
    public CellEdit moved(int dx, int dy) {
        return change(cutout(), corner.plus(dx, dy), new Patch());
    }

    public void move(int dx, int dy) {
        if (dx != 0 || dy != 0) put(cutout(), corner.plus(dx, dy));
    }

    /** Leaves a copy behind at the next move. */
    public void copy() {
        refresh();
        beneath = new Patch();
    }

    /** Mirrors, turns or scales it about its middle, but not off the canvas. */
    public void repose(UnaryOperator<Pose> change) {
        refresh();
        Pose wanted = change.apply(pose);
        double area = wanted.scale() * wanted.scale() * original.width() * original.height();
        if (wanted.scale() > 1 && area > LARGEST_SCALED_AREA)
            throw LispError.userError("The selection would be too large");
        Cutout posed = wanted.apply(original);
        Dot grain = grain();
        Dot home = corner.plus(-shift.x(), -shift.y());
        Dot centred = home.plus(
                (original.width() - posed.width()) / 2 / grain.x() * grain.x(),
                (original.height() - posed.height()) / 2 / grain.y() * grain.y());
        put(posed, new Dot(Math.max(Math.min(0, home.x()), centred.x()), Math.max(Math.min(0, home.y()), centred.y())));
        shift = corner.plus(-home.x(), -home.y());
        pose = wanted;
    }

    /** Gives all of it one foreground. */
    public void recolor(@Nullable String color) {
        refresh();
        Map<Dot, CellColor> dots = new LinkedHashMap<>(original.dots());
        dots.replaceAll((at, old) -> old.withForeground(color));
        Map<Dot, Cell> glyphs = new LinkedHashMap<>(original.glyphs());
        glyphs.replaceAll(
                (at, old) -> new Cell(old.character(), old.marks(), old.color().withForeground(color)));
        original = new Cutout(original.width(), original.height(), dots, glyphs);
        put(pose.apply(original), corner);
    }

    public void erase() {
        put(cutout().emptied(), corner);
        original = original.emptied();
    }

    private void put(Cutout cutout, Dot place) {
        Patch covered = new Patch();
        canvas.apply(change(cutout, place, covered));
        beneath = covered;
        shown = cutout;
        corner = place;
        tick = canvas.buffer().contents().charsTick();
    }

    /** The edit that takes the selection up and lays the cutout down. What that hides is added to {@code covered}. */
    private Patch change(Cutout cutout, Dot place, Patch covered) {
        Function<Dot, Cell> stored = canvas.reader();
        Function<Dot, Cell> ground = cell -> beneath.apply(cell.x(), cell.y(), stored.apply(cell));
        Patch laid = new Patch();
        cutout.layOver(ground, place, laid);
        Patch change = new Patch();
        beneath.forEach(change::put);
        laid.forEach((cell, content) -> {
            change.put(cell, content);
            // Covering a part of a wide character takes all of it.
            Dot head = cell;
            while (head.x() > 0 && ground.apply(head).isContinued()) head = head.plus(-1, 0);
            covered.putWhole(head, ground.apply(head));
        });
        return change;
    }

    /** After an undo or any other edit, the selection is whatever is in its box. */
    private void refresh() {
        if (tick == canvas.buffer().contents().charsTick()) return;
        original = Cutout.of(canvas, box(), dotsOnly);
        shown = original;
        pose = Pose.UNCHANGED;
        shift = new Dot(0, 0);
        beneath = shown.liftedFrom(canvas.reader(), corner);
        tick = canvas.buffer().contents().charsTick();
    }
}
