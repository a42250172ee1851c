package stipple.app.writing.picture;

import static stipple.core.edit.transform.WhitespaceCommands_Calls.deleteTrailingWhitespace;
import static stipple.core.keymap.ActiveKeymaps_Calls.currentLocalMap;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;

/** Entering and leaving Picture mode, and the direction in which typing goes. */
@Feature("picture")
@Provides
final class PictureMode {
    static final String KEY = "picture-mode-map: ";
    static final String REMAP = KEY + "<remap> ";

    /** The keys of `picture-mode'. */
    @Defmap(keys = "C-c C-d = picture-delete-char", menu = """
            ("Picture"
             ["Type Rightwards" picture-movement-right] ["Type Leftwards" picture-movement-left]
             ["Type Upwards" picture-movement-up] ["Type Downwards" picture-movement-down]
             "--"
             ["Draw Rectangle" picture-draw-rectangle :active (mark t)]
             ["Clear Rectangle" picture-clear-rectangle :active (mark t)]
             ["Paste Rectangle" picture-yank-rectangle]
             "--"
             ["Leave Picture Mode" picture-mode-exit])""")
    static final String MAP = "picture-mode-map";
    /** Functions that `picture-mode' runs last. */
    @Defvar
    static final String HOOK = "picture-mode-hook";
    /** How many lines down point goes after a character is typed in `picture-mode'. */
    @Defvar(value = "0", local = true)
    static final String DOWN = "picture-vertical-step";
    /** How many columns to the right point goes after a character is typed in `picture-mode'. */
    @Defvar(value = "1", local = true)
    static final String RIGHT = "picture-horizontal-step";
    /** The keymap and the values of variables to go back to from `picture-mode'. */
    @Defvar(local = true)
    static final String BEFORE = "picture--before";

    private static final List<String> CHANGED = List.of("major-mode", "mode-name", "truncate-lines");

    private final Lisp lisp;

    PictureMode(Lisp lisp) {
        this.lisp = lisp;
    }

    /**
     * Edit the buffer as a plane that has no right or lower end. Typing overwrites, and motion adds the blanks and lines
     * that it needs. C-c and one of < > ^ . ` ' / \ sets the direction of typing. C-c C-c goes back to the former mode.
     */
    @Command(name = {"picture-mode", "edit-picture"})
    void pictureMode() {
        if (lisp.isTrue(BEFORE)) throw LispError.error("You are already editing a picture");
        lisp.setLocal(
                BEFORE,
                cons(
                        currentLocalMap(lisp),
                        listOf(CHANGED.stream().map(lisp::value).toList())));
        useLocalMap(lisp, lisp.value(MAP));
        lisp.setLocal("major-mode", lisp.intern("picture-mode"));
        lisp.setLocal("truncate-lines", T);
        head(0, 1, "right");
        lisp.runHook(HOOK);
        lisp.message("Type C-c C-c in this buffer to return it to " + nth(2, lisp.value(BEFORE)) + " mode");
    }

    /** Go back to the mode before `picture-mode', and delete the blanks at the ends of lines unless KEEP-BLANKS. */
    @Command(value = "P", keys = KEY + "C-c C-c")
    void pictureModeExit(@Opt boolean keepBlanks) {
        if (!(lisp.value(BEFORE) instanceof Cons before)) throw LispError.error("You aren’t editing a Picture");
        if (!keepBlanks) deleteTrailingWhitespace(lisp);
        useLocalMap(lisp, before.car);
        for (int i = 0; i < CHANGED.size(); i++) lisp.setLocal(CHANGED.get(i), nth(i, before.cdr));
        lisp.setLocal(BEFORE, NIL);
    }

    private void head(int down, int right, String name) {
        lisp.setLocal(DOWN, down);
        lisp.setLocal(RIGHT, right);
        if (lisp.isTrue(BEFORE)) lisp.setLocal("mode-name", "Picture:" + name);
    }

    /** Type rightwards. */
    @Command(keys = {KEY + "C-c >", KEY + "C-c <right>"})
    void pictureMovementRight() {
        head(0, 1, "right");
    }

    /** Type leftwards. */
    @Command(keys = {KEY + "C-c <", KEY + "C-c <left>"})
    void pictureMovementLeft() {
        head(0, -1, "left");
    }

    /** Type upwards. */
    @Command(keys = {KEY + "C-c ^", KEY + "C-c <up>"})
    void pictureMovementUp() {
        head(-1, 0, "up");
    }

    /** Type downwards. */
    @Command(keys = {KEY + "C-c .", KEY + "C-c <down>"})
    void pictureMovementDown() {
        head(1, 0, "down");
    }

    /** Type up and to the left; with SHALLOW, two columns for each line. */
    @Command(
            value = "P",
            keys = {KEY + "C-c `", KEY + "C-c <home>"})
    void pictureMovementNw(@Opt boolean shallow) {
        head(-1, shallow ? -2 : -1, shallow ? "wnw" : "nw");
    }

    /** Type up and to the right; with SHALLOW, two columns for each line. */
    @Command(
            value = "P",
            keys = {KEY + "C-c '", KEY + "C-c <prior>"})
    void pictureMovementNe(@Opt boolean shallow) {
        head(-1, shallow ? 2 : 1, shallow ? "ene" : "ne");
    }

    /** Type down and to the left; with SHALLOW, two columns for each line. */
    @Command(
            value = "P",
            keys = {KEY + "C-c /", KEY + "C-c <end>"})
    void pictureMovementSw(@Opt boolean shallow) {
        head(1, shallow ? -2 : -1, shallow ? "wsw" : "sw");
    }

    /** Type down and to the right; with SHALLOW, two columns for each line. */
    @Command(
            value = "P",
            keys = {KEY + "C-c \\", KEY + "C-c <next>"})
    void pictureMovementSe(@Opt boolean shallow) {
        head(1, shallow ? 2 : 1, shallow ? "ese" : "se");
    }
}
