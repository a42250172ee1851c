package stipple.app.kit.xref;

import static stipple.app.kit.xref.PlaceList_Calls.xrefXrefBufferMode;
import static stipple.app.kit.xref.PlaceVisits_Calls.xrefPopMarkerStack;
import static stipple.app.kit.xref.PlaceVisits_Calls.xrefPopToLocation;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferDisableUndo;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowFunctions_Calls.windowLiveP;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;
import static stipple.core.window.WindowSelection_Calls.selectWindow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.ui.NextError;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** The buffer that lists several definitions or references. */
@Feature("xref")
final class PlaceList {
    /** The names of files in a list of definitions or references. */
    @Defface("((t :inherit success))")
    static final String FILE_FACE = "xref-file-header";

    /** The line numbers in a list of definitions or references. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String LINE_FACE = "xref-line-number";

    private static final String KEY = "xref--xref-buffer-mode-map: ";
    private static final String ITEM = "xref-item";

    private final Lisp lisp;
    private final XrefItems items;
    private final Buffers buffers;
    private final Windows windows;
    private final FileNames fileNames;

    /** The window from which a list was asked for. */
    private static final class Listed {

        @Nullable
        Window origin;
    }

    PlaceList(Lisp lisp, Buffers buffers, Windows windows, FileNames fileNames, XrefItems items) {
        this.items = items;
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.fileNames = fileNames;
    }

    /** A list of definitions or references. RET or a click visits one, TAB also closes the list, and n and p show the next and previous. */
    @MajorMode(value = "XREF", name = "xref--xref-buffer-mode", parent = "special-mode")
    void listMode() {
        lisp.setLocal(NextError.FUNCTION, lisp.intern("xref--next-error-function"));
        lisp.set("truncate-lines", T);
    }

    /** Lists the items, to be visited in the window that asked for them. */
    Buffer show(List<Object> found, Object window) {
        String directory = fileNames.expand("./");
        Buffer list = buffers.getOrCreate("*xref*");
        try (Restore current = buffers.select(list);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            xrefXrefBufferMode(lisp);
            bufferDisableUndo(lisp);
            eraseBuffer(lisp);
            list.setLocal(Buffers.DEFAULT_DIRECTORY, directory);
            insert(found, directory);
            list.setPoint(1);
            list.contents().setModified(false);
            Window origin = window instanceof Window given ? given : windows.selected();
            if (origin.buffer() != list) listed().origin = origin;
        }
        lisp.set(NextError.LAST_BUFFER, list);
        popToBuffer(lisp, list);
        return list;
    }

    private void insert(List<Object> found, String directory) {
        Map<String, List<Object>> groups = new LinkedHashMap<>();
        for (Object item : found)
            groups.computeIfAbsent(items.group(items.location(item)), unused -> new ArrayList<>())
                    .add(item);
        groups.forEach((group, members) -> {
            String name = group.startsWith(directory) ? group.substring(directory.length()) : group;
            buffers.current().insert(painted(name.replace("\n", "\\n"), FILE_FACE));
            buffers.current().insert("\n");
            members.forEach(this::insertItem);
        });
    }

    private void insertItem(Object item) {
        lisp.pollQuit();
        String number = items.line(items.location(item)) instanceof Long line ? "%4d: ".formatted(line) : "  ";
        LispString text = LispString.concat(painted(number, LINE_FACE), items.summary(item));
        buffers.current()
                .insert(propertize(
                        lisp,
                        text,
                        lisp.intern(ITEM),
                        item,
                        lisp.intern("mouse-face"),
                        lisp.intern("highlight"),
                        lisp.intern("follow-link"),
                        T));
        buffers.current().insert("\n");
    }

    private LispString painted(String text, String face) {
        return propertize(lisp, text, lisp.intern("face"), lisp.intern(face));
    }

    /** Visit the place on this line. With QUIT, close the list. */
    @Command(value = "P", keys = KEY + "RET")
    void xrefGotoXref(@Opt boolean quit) {
        Object item = itemAt(buffers.current().point());
        if (item == NIL) throw LispError.userError("No reference at point");
        Buffer list = buffers.current();
        Window origin = listed().origin;
        lisp.set(NextError.LAST_BUFFER, list);
        if (quit) quitWindow(lisp);
        boolean usable = origin != null && windowLiveP(lisp, origin) && origin.buffer() != list;
        if (usable) selectWindow(lisp, origin);
        xrefPopToLocation(lisp, item, usable || quit ? NIL : lisp.intern("window"));
    }

    /** Close the list and visit the place on this line. */
    @Command(keys = KEY + "TAB")
    void xrefQuitAndGotoXref() {
        PlaceList_Calls.xrefGotoXref(lisp, true);
    }

    /** Close the list and go back to where the search began. */
    @Command(keys = KEY + "M-,")
    void xrefQuitAndPopMarkerStack() {
        quitWindow(lisp);
        xrefPopMarkerStack(lisp);
    }

    /** Visit the place that EVENT clicked. */
    @Command(value = "e", keys = KEY + "<mouse-2>")
    void xrefSelectAndShowXref(Object event) {
        posnSetPoint(lisp, eventEnd(lisp, event));
        PlaceList_Calls.xrefGotoXref(lisp);
    }

    /** Show the place on this line in another window, and stay here. */
    @Command(keys = KEY + "C-o")
    void xrefShowLocationAtPoint() {
        Window list = windows.selected();
        PlaceList_Calls.xrefGotoXref(lisp);
        windows.select(list, true);
    }

    /** Move to the next place and show it. */
    @Command(keys = {KEY + "n", KEY + "."})
    void xrefNextLine() {
        step(1);
        PlaceList_Calls.xrefShowLocationAtPoint(lisp);
    }

    /** Move to the previous place and show it. */
    @Command(keys = {KEY + "p", KEY + ","})
    void xrefPrevLine() {
        step(-1);
        PlaceList_Calls.xrefShowLocationAtPoint(lisp);
    }

    /** Visit the next listed place, or the COUNTth; with RESET, counting from the top. `next-error' calls this. */
    @Defun("xref--next-error-function")
    void nextError(@Opt(1) long count, boolean reset) {
        Buffer list = buffers.current();
        if (reset) list.setPoint(1);
        for (long i = 0; i < Math.abs(count); i++) step(Long.signum(count));
        Window window = windows.showing(list);
        if (window != null) window.setPoint(list.point());
        PlaceList_Calls.xrefGotoXref(lisp);
    }

    private void step(int direction) {
        Buffer list = buffers.current();
        long at = list.lineStart(list.point());
        do {
            long next = list.lineStart(at, direction);
            if (next == at) throw LispError.userError(direction > 0 ? "No next xref" : "No previous xref");
            at = next;
        } while (itemAt(at) == NIL);
        list.setPoint(at);
    }

    private Object itemAt(long position) {
        return getTextProperty(lisp, buffers.current().lineStart(position), lisp.intern(ITEM));
    }

    private Listed listed() {
        return buffers.current().attachment(Listed.class, unused -> new Listed());
    }
}
