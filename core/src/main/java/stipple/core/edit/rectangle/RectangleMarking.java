package stipple.core.edit.rectangle;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.deleteOverlay;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.makeOverlay;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayPut;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.RegionMark_Calls.activateMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionActiveP;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.deleteExtractRectangle;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.extractRectangle;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.extractRectangleBounds;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.insertRectangle;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.mapconcat;
import static stipple.core.lisp.builtin.StringFunctions_Calls.concat;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.window.WindowGeometry_Calls.windowTotalHeight;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.ThisCommand;

/** Treating the region as a rectangle, so that killing, copying and changing case act on it. */
@Feature("rect")
final class RectangleMarking {
    private static final String MODE = "rectangle-mark-mode";
    private static final String MAP = "rectangle-mark-mode-map: ";

    private final RectangleCorners corners;
    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final LineColumns lineColumns;
    private final ThisCommand thisCommand;
    private final List<Object> highlights = new ArrayList<>();

    RectangleMarking(
            Lisp lisp,
            RectangleCorners corners,
            RegionMark mark,
            Caret caret,
            LineColumns lineColumns,
            ThisCommand thisCommand) {

        this.corners = corners;
        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.lineColumns = lineColumns;
        this.thisCommand = thisCommand;
    }

    /** Make the region a rectangle, until the mark is deactivated. Its corners can go past the ends of lines. */
    @MinorMode(
            keys = "C-x SPC",
            map = {"C-o = open-rectangle", "C-t = string-rectangle"})
    void rectangleMarkMode(boolean on) {
        corners.forgetOverhangs();
        lisp.set(RegionMark.EXTRACT_FUNCTION, lisp.intern(on ? "rectangle--extract-region" : "region--extract"));
        hook(on, "deactivate-mark-hook", "rectangle--stop-marking");
        hook(on, "post-command-hook", "rectangle--highlight");
        highlight();
        if (on && !regionActiveP(lisp)) {
            pushMark(lisp, caret.point(), true, true);
            activateMark(lisp);
            lisp.message("Mark set (rectangle mode)");
        }
    }

    private void hook(boolean on, String hook, String function) {
        if (on) addHook(lisp, lisp.intern(hook), lisp.intern(function), NIL, true);
        else removeHook(lisp, lisp.intern(hook), lisp.intern(function), true);
    }

    /** Turn `rectangle-mark-mode' off. */
    @Defun("rectangle--stop-marking")
    void stopMarking() {
        RectangleMarking_Calls.rectangleMarkMode(lisp, -1);
    }

    /** Read the rectangular region by METHOD; see `region-extract-function'. Yanking the text inserts a rectangle. */
    @Defun("rectangle--extract-region")
    Object extractRegion(Object method) {
        long other = mark.position();
        if (isSymbol(method, "bounds")) return listOf(extractRectangleBounds(lisp, caret.point(), other));
        List<Object> rows = method == NIL
                ? extractRectangle(lisp, caret.point(), other)
                : deleteExtractRectangle(lisp, caret.point(), other);
        Object text = mapconcat(lisp, lisp.intern("identity"), rows, "\n");
        return propertize(
                lisp, text, lisp.intern("yank-handler"), list(lisp.intern("rectangle--insert-for-yank"), rows, T));
    }

    /** Yank ROWS as a rectangle, in a way that `yank-pop' can take back. */
    @Defun("rectangle--insert-for-yank")
    void insertForYank(List<Object> rows) {
        insertRectangle(lisp, rows);
        lisp.set("yank-undo-function", lisp.intern("delete-rectangle"));
    }

    /** Move the corner COUNT columns right, even past the end of the line. */
    @Command(
            name = {"rectangle-forward-char", "rectangle-right-char"},
            value = "p",
            keys = {MAP + "<remap> <forward-char>", MAP + "<remap> <right-char>"})
    void rectangleForwardChar(@Opt(1) long count) {
        for (long left = Math.abs(count); left > 0; left--) {
            long column = corners.pointColumn();
            if (count < 0 && column == 0) return;
            if (caret.atLineEnd() && (count > 0 || column - left >= lineColumns.column())) {
                corners.putPointAt(column + Long.signum(count) * left);
                return;
            }
            int passed = count > 0 || column != lineColumns.column() ? caret.charAfter() : caret.charBefore();
            boolean overCharacter = column == lineColumns.column() && passed >= 0 && passed != '\n' && passed != '\t';
            if (overCharacter) corners.putPointAt(lineColumns.columnAt(caret.point() + Long.signum(count)));
            else corners.putPointAt(Math.max(0, column + Long.signum(count)));
        }
    }

    /** Move the corner COUNT columns left. */
    @Command(
            name = {"rectangle-backward-char", "rectangle-left-char"},
            value = "p",
            keys = {MAP + "<remap> <backward-char>", MAP + "<remap> <left-char>"})
    void rectangleBackwardChar(@Opt(1) long count) {
        RectangleMarking_Calls.rectangleForwardChar(lisp, -count);
    }

    /** Move the corner COUNT lines down, keeping its column however short the line is. */
    @Command(value = "p", keys = MAP + "<remap> <next-line>")
    void rectangleNextLine(@Opt(1) long count) {
        long column = corners.pointColumn();
        caret.forwardLine(count);
        corners.putPointAt(column);
    }

    /** Move the corner COUNT lines up, keeping its column however short the line is. */
    @Command(value = "p", keys = MAP + "<remap> <previous-line>")
    void rectanglePreviousLine(@Opt(1) long count) {
        RectangleMarking_Calls.rectangleNextLine(lisp, -count);
    }

    /** Move point to the opposite corner. When repeated, go round the other corners too. */
    @Command(keys = MAP + "<remap> <exchange-point-and-mark>")
    void rectangleExchangePointAndMark() {
        long here = caret.point();
        long there = mark.position();
        long hereColumn = corners.pointColumn();
        long thereColumn = corners.markColumn();
        boolean changesLine = !thisCommand.isRepeated() || (here < there) == (hereColumn < thereColumn);
        boolean changesColumn = !thisCommand.isRepeated() || !changesLine;
        corners.putMarkAt(changesLine ? here : there, changesColumn ? hereColumn : thereColumn);
        caret.goTo(changesLine ? there : here);
        corners.putPointAt(changesColumn ? thereColumn : hereColumn);
    }

    /** Show the part of the rectangular region that is near enough to point to be on the screen. */
    @Defun("rectangle--highlight")
    void highlight() {
        for (Object overlay : highlights) deleteOverlay(lisp, as(Overlay.class, "overlayp", overlay));
        highlights.clear();
        if (!lisp.isTrue(MODE) || !regionActiveP(lisp)) return;
        RectangleShape shape = corners.between(caret.point(), caret.buffer().clamp(mark.position()));
        long height = windowTotalHeight(lisp);
        long top = Math.max(shape.top(), caret.buffer().lineStart(caret.point(), -height));
        long bottom = Math.min(shape.bottom(), caret.buffer().lineStart(caret.point(), height));
        corners.forEachRow(new RectangleShape(top, bottom, shape.left(), shape.right()), () -> highlightRow(shape));
    }

    private void highlightRow(RectangleShape shape) {
        Symbol face = lisp.intern("face");
        Symbol region = lisp.intern("region");
        lineColumns.moveToColumn(shape.left());
        long from = caret.point();
        long reached = lineColumns.moveToColumn(shape.right());
        Object overlay = makeOverlay(lisp, from, caret.point());
        highlights.add(overlay);
        overlayPut(lisp, as(Overlay.class, "overlayp", overlay), face, region);
        if (reached >= shape.right()) return;
        Object inside = propertize(lisp, repeat(" ", shape.right() - Math.max(reached, shape.left())), face, region);
        overlayPut(
                lisp,
                as(Overlay.class, "overlayp", overlay),
                lisp.intern("after-string"),
                concat(lisp, repeat(" ", shape.left() - reached), inside));
    }
}
