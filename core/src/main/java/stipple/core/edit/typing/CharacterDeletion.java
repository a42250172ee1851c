package stipple.core.edit.typing;

import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.undo.UndoAmalgamation_Calls.undoAutoAmalgamate;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.text.Clusters;
import stipple.core.window.Windows;

/** Deleting characters, or the active region in their stead. */
@Feature("simple")
final class CharacterDeletion {
    /** Non-nil makes DEL and Delete remove an active region; `kill' makes them kill it. */
    @Defvar("t")
    static final String DELETE_REGION = "delete-active-region";
    /** What `backward-delete-char-untabify' deletes: `untabify' one column, `hungry' all blanks, `all' newlines too, nil one character. */
    @Defvar("untabify")
    static final String METHOD = "backward-delete-char-untabify-method";

    private final SelfInsertion typing;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final RegionMark mark;
    private final Lazy<Windows> windows;

    CharacterDeletion(
            Lisp lisp,
            SelfInsertion typing,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            RegionMark mark,
            Lazy<Windows> windows) {
        this.windows = windows;

        this.typing = typing;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.mark = mark;
    }

    /** Delete COUNT characters before point, or the active region. With KILL, save them on the kill ring. */
    @Command(
            name = {"delete-backward-char", "backward-delete-char"},
            value = "p\nP",
            keys = "DEL",
            properties = "delete-selection supersede")
    void deleteBackwardChar(long count, @Opt boolean kill) {
        if (deletesRegion(count)) return;
        boolean blanksOut = lisp.isTrue(SelfInsertion.OVERWRITE)
                && count > 0
                && !isOneOf(caret.charBefore(), "\t\n")
                && !caret.atLineEnd()
                && !typing.isBinaryOverwrite();
        long oldColumn = blanksOut ? lineColumns.column() : 0;
        CharacterDeletion_Calls.deleteChar(lisp, toClusterEdge(-count), kill);
        if (blanksOut) excursions.keepingPoint(() -> caret.insert(repeat(" ", oldColumn - lineColumns.column())));
    }

    /** Delete COUNT characters after point, or the active region. With KILL, save them on the kill ring. */
    @Command(
            value = "p\nP",
            keys = {"<deletechar>", "<delete>"},
            properties = "delete-selection supersede")
    void deleteForwardChar(long count, @Opt boolean kill) {
        if (!deletesRegion(count)) CharacterDeletion_Calls.deleteChar(lisp, toClusterEdge(count), kill);
    }

    /** The count, made larger if on a screen it would leave a part of a grapheme cluster. */
    private long toClusterEdge(long count) {
        Buffer buffer = caret.buffer();
        long end = buffer.point() + count;
        if (count == 0
                || buffer.charAfter(end) < Clusters.FIRST_JOINING
                || !windows.get().isOnScreen()) return count;
        return Clusters.edge(buffer::charAfter, end, count > 0) - buffer.point();
    }

    private boolean deletesRegion(long count) {
        if (count != 1 || !lisp.isTrue(DELETE_REGION) || !useRegionP(lisp)) return false;
        if (isSymbol(lisp.value(DELETE_REGION), "kill")) killRegion(lisp, caret.point(), mark.position(), true);
        else mark.extract(lisp.intern("delete-only"));
        return true;
    }

    /** Delete COUNT columns before point, turning a tab into spaces first. With KILL, save them on the kill ring. */
    @Command(value = "*p\nP", properties = "delete-selection supersede")
    void backwardDeleteCharUntabify(long count, @Opt boolean kill) {
        String method = symbolName(lisp.value(METHOD));
        if (method.equals("untabify")) excursions.keepingPoint(() -> untabifyBackward(count));
        String hungryFor = switch (method) {
            case "hungry" -> BLANKS;
            case "all" -> " \t\n\r";
            default -> "";
        };
        CharacterDeletion_Calls.deleteBackwardChar(
                lisp, count + Math.max(0, caret.point() - caret.skipBackward(caret.point(), hungryFor) - 1), kill);
    }

    private void untabifyBackward(long count) {
        for (long left = count; left > 0 && !caret.atBufferStart(); left--) {
            if (caret.charBefore() == '\t') {
                long width = lineColumns.column() - lineColumns.columnAt(caret.point() - 1);
                caret.goTo(caret.point() - 1);
                caret.insert(repeat(" ", width));
                caret.delete(caret.point(), caret.point() + 1);
            }
            caret.goTo(caret.point() - 1);
        }
    }

    /** Delete COUNT characters after point, or before it if negative. With KILL, save them in the kill ring. */
    @Command(value = "p\nP", keys = "C-d", properties = "delete-selection supersede")
    void deleteChar(long count, @Opt boolean kill) {
        Buffer buffer = caret.buffer();
        // Programs count characters; only the key itself takes whole clusters.
        long other =
                buffer.point() + (isSymbol(lisp.value("this-command"), "delete-char") ? toClusterEdge(count) : count);
        if (kill) {
            killRegion(lisp, buffer.point(), other);
            return;
        }
        if (Math.abs(count) < 2 && lisp.isTrue("this-command")) undoAutoAmalgamate(lisp);
        if (other != buffer.clamp(other)) throw LispError.signal(count < 0 ? "beginning-of-buffer" : "end-of-buffer");
        buffer.delete(buffer.point(), other);
    }
}
