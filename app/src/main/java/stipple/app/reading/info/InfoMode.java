package stipple.app.reading.info;

import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.visit.Reverting;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Info's mode, and the ways into it. */
@Feature("info")
@Provides
final class InfoMode {
    static final String KEY = "Info-mode-map: ";

    private static final String MENU = """
            ("Info" ["Up" Info-up] ["Next" Info-next] ["Previous" Info-prev] ["Top" Info-top-node] "--"
             ["Back" Info-history-back] ["Forward" Info-history-forward] ["History" Info-history] "--"
             ["Table of Contents" Info-toc] ["Go to Node..." Info-goto-node] ["Menu Item..." Info-menu]
             ["Search..." Info-search] ["Look in the Index..." Info-index] ["Next in the Index" Info-index-next] "--"
             ["All Manuals" Info-directory] ["Copy Node Name" Info-copy-current-node-name] ["Quit" quit-window])""";

    private final Lisp lisp;
    private final InfoDisplay display;
    private final Manuals manuals;
    private final Prompts prompts;
    private final Buffers buffers;

    InfoMode(Lisp lisp, InfoDisplay display, Manuals manuals, Prompts prompts, Buffers buffers) {
        this.lisp = lisp;
        this.display = display;
        this.manuals = manuals;
        this.prompts = prompts;
        this.buffers = buffers;
    }

    /**
     * The mode for reading manuals. SPC and DEL read on and back, TAB moves to a link and RET follows it. n, p and u go to the
     * next, previous and upper node, and l and r through the history. m chooses from the menu, i from the index, and s searches.
     */
    @MajorMode(
            value = "Info",
            name = "Info-mode",
            parent = "special-mode",
            menu = MENU,
            map = {"b = beginning-of-buffer", "e = end-of-buffer", ". = beginning-of-buffer"})
    void infoMode() {
        lisp.setLocal(UndoRecorder.UNDO_LIST, T);
        lisp.setLocal(Reverting.FUNCTION, lisp.intern("Info-revert-buffer-function"));
        lisp.setLocal("bookmark-make-record-function", lisp.intern("Info-bookmark-make-record"));
        lisp.setLocal("isearch-search-fun-function", lisp.intern("Info-isearch-search"));
        lisp.setLocal("isearch-wrap-function", lisp.intern("Info-isearch-wrap"));
        lisp.setLocal("isearch-push-state-function", lisp.intern("Info-isearch-push-state"));
    }

    /**
     * Read manuals, from where you left them or else from their directory. PLACE is a file or "(MANUAL)NODE" to go to, and
     * BUFFER is used in place of *info*. A prefix argument asks for a file, and a number N uses *info*<N>.
     */
    @Command(reader = "askPlace", keys = "C-h i")
    void info(@Nullable String place, Object buffer) {
        String target = place == null || place.startsWith("(") ? place : "(" + place + ")";
        Manual manual = target == null ? null : display.manualOf(target, false);
        Manual.Place found = target == null || manual == null ? null : InfoDisplay.placeOf(manual, target, false);
        display.enter(buffer == NIL ? "*info*" : buffer);
        if (manual != null && found != null) display.go(manual, found);
        else if (!display.isShowing()) display.go("(dir)");
    }

    List<Object> askPlace() {
        Object prefix = lisp.value("current-prefix-arg");
        return List.of(
                prefix instanceof Cons
                        ? expandFileName(lisp, toText(prompts.readFileName("Info file name: ", NIL, NIL, T)))
                        : NIL,
                prefix instanceof Long number ? "*info*<" + number + ">" : NIL);
    }

    /** Like `info' with PLACE and BUFFER, in another window. */
    @Command(reader = "askPlace", keys = "C-h 4 i")
    void infoOtherWindow(@Nullable String place, Object buffer) {
        switchToBufferOtherWindow(lisp, buffer == NIL ? "*info*" : buffer);
        InfoMode_Calls.info(lisp, place, buffer);
    }

    /** Read Stipple's manual. */
    @Command(keys = "C-h r")
    void infoEmacsManual() {
        InfoMode_Calls.info(lisp, "(" + OwnManual.NAME + ")", NIL);
    }

    /** Read the manual named MANUAL. */
    @Command(reader = "askManual", keys = "C-h R")
    void infoDisplayManual(String manual) {
        InfoMode_Calls.info(lisp, "(" + manual + ")", NIL);
    }

    List<Object> askManual() {
        return List.of(prompts.completingRead("Manual name: ", listOf(manuals.names()), NIL, T));
    }

    /** Go to NODE, which is a name in this manual or "(MANUAL)NAME". FORK uses a new buffer, named after it if it is a string. STRICT-CASE minds case. */
    @Command(name = "Info-goto-node", reader = "askNode", keys = KEY + "g")
    void gotoNode(String node, @Opt Object fork, boolean strictCase) {
        if (!display.isShowing() && !node.startsWith("(")) display.enter();
        Manual manual = display.manualOf(node.strip(), false);
        Manual.Place place = InfoDisplay.placeOf(manual, node.strip(), strictCase);
        if (fork != NIL) display.enter(buffers.unusedName("*info-" + (fork instanceof LispString ? fork : node) + "*"));
        display.go(manual, place);
    }

    List<Object> askNode() {
        List<String> names =
                new ArrayList<>(display.isShowing() ? display.here().manual().placeNames() : List.of());
        for (String manual : manuals.names()) names.add("(" + manual + ")");
        try (Restore anyCase = lisp.bind("completion-ignore-case", T)) {
            return List.of(prompts.completingRead("Go to node: ", listOf(names)), lisp.value("current-prefix-arg"));
        }
    }

    /** Go to NODE of the manual FILE, or of this one if FILE is nil. NO-HISTORY does not record the node left. STRICT-CASE minds case. */
    @Defun("Info-find-node")
    void findNode(@Nullable String file, String node, @Opt boolean noHistory, boolean strictCase) {
        Manual manual = file == null ? display.manualOf("", false) : manuals.find(file, null);
        display.go(manual, InfoDisplay.placeOf(manual, node, strictCase));
        List<InfoView.Visit> earlier = display.view().earlier;
        if (noHistory && !earlier.isEmpty()) earlier.remove(earlier.size() - 1);
    }

    /** Go to the directory of all manuals. */
    @Command(name = "Info-directory", keys = KEY + "d")
    void directory() {
        display.go("(dir)");
    }

    /** Show this node, with its history, in a new buffer in another window. */
    @Command(name = "Info-clone-buffer", keys = KEY + "M-n")
    void cloneView() {
        InfoView.Visit here = display.here();
        InfoView original = display.view();
        display.enter(switchToBufferOtherWindow(lisp, buffers.generate("*info*")));
        display.view().earlier.addAll(original.earlier);
        display.view().seen.addAll(original.seen);
        display.show(here);
    }

    /** Put the name of this node, as "(MANUAL) NODE", in the kill ring; with ARGUMENT 0, as a call of `info'. */
    @Command(
            name = "Info-copy-current-node-name",
            value = "P",
            keys = {KEY + "w", KEY + "c"})
    void copyNodeName(@Opt Object argument) {
        String name = "(" + display.here().manual().name() + ") "
                + display.here().node().name();
        String copied = argument.equals(0L) ? "(info " + Printer.print(LispString.of(name)) + ")" : name;
        killNew(lisp, copied);
        lisp.message(copied);
    }

    /** Read this node again from its file. */
    @Defun("Info-revert-buffer-function")
    void revert(Object... unusedOptions) {
        InfoView.Visit here = display.here();
        Manual manual = manuals.find(here.manual().file, null);
        display.show(new InfoView.Visit(
                manual, InfoDisplay.placeOf(manual, here.node().name(), false).node(), here.point()));
    }

    /** Return a bookmark's record for this place in a manual. */
    @Defun("Info-bookmark-make-record")
    Object bookmarkRecord() {
        InfoView.Visit here = display.here();
        return list(
                "(" + here.manual().name() + ") " + here.node().name(),
                field("filename", LispString.of(here.manual().file)),
                field("info-node", LispString.of(here.node().name())),
                field("position", here.point()),
                field("handler", lisp.intern("Info-bookmark-jump")));
    }

    private Cons field(String name, Object value) {
        return cons(lisp.intern(name), value);
    }

    /** Go to the place in a manual that the RECORD of a bookmark names. */
    @Defun("Info-bookmark-jump")
    void bookmarkJump(Object record) {
        Manual manual = manuals.find(toText(cdr(assq(lisp.intern("filename"), record))), null);
        display.go(manual, InfoDisplay.placeOf(manual, toText(cdr(assq(lisp.intern("info-node"), record))), false));
        if (cdr(assq(lisp.intern("position"), record)) instanceof Long position)
            buffers.current().setPoint(buffers.current().clamp(position));
    }
}
