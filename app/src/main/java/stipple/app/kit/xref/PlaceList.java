package stipple.app.kit.xref;

import static stipple.app.kit.project.Projects_Calls.projectCurrent;
import static stipple.app.kit.project.Projects_Calls.projectRoot;
import static stipple.app.kit.xref.PlaceList_Calls.xrefXrefBufferMode;
import static stipple.app.kit.xref.PlaceVisits_Calls.xrefPopMarkerStack;
import static stipple.app.kit.xref.PlaceVisits_Calls.xrefPopToLocation;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferDisableUndo;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.display.ModeLines_Calls.forceModeLineUpdate;
import static stipple.core.edit.mark.QuitCommands_Calls.keyboardQuit;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowFunctions_Calls.windowLiveP;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;
import static stipple.core.window.WindowSelection_Calls.selectWindow;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.project.Errand;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Waiter;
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

    static final String KEY = "xref--xref-buffer-mode-map: ";
    static final String ITEM = "xref-item";

    /** How files are named in a list: `project-relative', `abs' or `nondirectory'. */
    @Defvar("project-relative")
    static final String NAME_STYLE = "xref-file-name-display";

    /** The name of the buffer that lists definitions, references and matches. */
    @Defvar("\"*xref*\"")
    static final String BUFFER_NAME = "xref-buffer-name";

    /** Functions run in a list when it has been filled. */
    @Defvar
    static final String UPDATED = "xref-after-update-hook";

    private static final String MENU = """
            ("Xref" ["Visit" xref-goto-xref] ["Show" xref-show-location-at-point] "--"
             ["Next" xref-next-line] ["Previous" xref-prev-line] ["Next File" xref-next-group] ["Previous File" xref-prev-group] "--"
             ["Edit the Lines" xref-change-to-xref-edit-mode] ["Replace..." xref-query-replace-in-results]
             ["Search Again" xref-revert-buffer] ["Close" quit-window])""";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final FileNames fileNames;
    private final Waiter waiter;
    private final PlaceLines lines;

    /** The window from which a list was asked for. */
    private static final class Listed {

        @Nullable
        Window origin;

        Object fetcher = NIL;
        List<Object> items = List.of();
        String root = "";

        /** Starts the search that fills the list bit by bit, if it is of that kind. */
        @Nullable
        Supplier<Errand> searcher;

        @Nullable
        Errand search;

        void stop() {
            if (search != null) search.end();
        }
    }

    PlaceList(Lisp lisp, Buffers buffers, Windows windows, FileNames fileNames, Waiter waiter, PlaceLines lines) {
        this.lines = lines;
        this.waiter = waiter;
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.fileNames = fileNames;
    }

    /** A list of definitions or references. RET or a click visits one, TAB also closes the list, and n and p show the next and previous. */
    @MajorMode(value = "XREF", name = "xref--xref-buffer-mode", parent = "special-mode", menu = MENU)
    void listMode() {
        lisp.setLocal(NextError.FUNCTION, lisp.intern("xref--next-error-function"));
        lisp.set("truncate-lines", T);
        lisp.setLocal("revert-buffer-function", lisp.intern("xref-revert-buffer"));
    }

    /** Lists the items, to be visited in the window that asked for them. */
    Buffer show(List<Object> found, Object fetcher, Object window, Object jump) {
        String directory = fileNames.expand("./");
        Object project = projectCurrent(lisp);
        Buffer list = buffers.getOrCreate(lisp.textValue(BUFFER_NAME));
        if (isSymbol(list.value("major-mode"), "xref-edit-mode")
                && list.isModified()
                && !yesOrNoP(lisp, "Drop the edits in " + list.name() + "? "))
            throw LispError.userError("The edited list was kept");
        try (Restore current = buffers.select(list)) {
            list.setLocal(Buffers.DEFAULT_DIRECTORY, directory);
            listed().fetcher = fetcher;
            listed().searcher = null;
            listed().root = project == NIL
                    ? directory
                    : FileNames.fileNameAsDirectory(fileNames.expand(toText(projectRoot(lisp, project))));
            fill(found);
            Window origin = window instanceof Window given ? given : windows.selected();
            if (origin.buffer() != list) listed().origin = origin;
        }
        lisp.set(NextError.LAST_BUFFER, list);
        popToBuffer(lisp, list);
        if (!found.isEmpty()) goToFirst(jump);
        return list;
    }

    private void goToFirst(Object jump) {
        if (jump == NIL) return;
        step(1);
        if (isSymbol(jump, "show")) PlaceList_Calls.xrefShowLocationAtPoint(lisp);
        else if (!isSymbol(jump, "move")) PlaceList_Calls.xrefGotoXref(lisp);
    }

    /** Starts a search that will {@link #extend} the empty list. It ends when the list is killed or used for another. */
    void fillGradually(Buffer list, Supplier<Errand> searcher) {
        try (Restore current = buffers.select(list)) {
            Errand search = searcher.get();
            listed().searcher = searcher;
            listed().search = search;
            lisp.setLocal("mode-line-process", ":searching");
            addHook(lisp, lisp.intern("kill-buffer-hook"), JavaFunction.running("xref-stop", search::end), NIL, true);
            search.atEnd(() -> {
                try (Restore again = buffers.select(list)) {
                    lisp.setLocal("mode-line-process", NIL);
                    forceModeLineUpdate(lisp);
                    lisp.runHook(UPDATED);
                }
            });
        }
    }

    /** Adds the items that are not yet listed. They are of files that are not. */
    void extend(Buffer list, List<Object> all) {
        try (Restore current = buffers.select(list)) {
            int known = listed().items.size();
            if (known == all.size()) return;
            try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T);
                    Restore excursion = buffers.saveExcursion()) {
                list.setPoint(list.end());
                lines.insert(all.subList(known, all.size()), this::heading);
            }
            listed().items = List.copyOf(all);
            list.contents().setModified(false);
            if (known == 0 && windows.selected().buffer() == list) goToFirst(lisp.value(XrefDisplay.JUMP_TO_MATCH));
        }
    }

    /** Stop the search that is filling this list, or else quit. */
    @Command(keys = KEY + "C-g")
    void xrefStopSearch() {
        Errand search = listed().search;
        if (search == null || search.isOver()) keyboardQuit(lisp);
        listed().stop();
        lisp.setLocal("mode-line-process", ":stopped");
    }

    private void fill(List<Object> found) {
        listed().stop();
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            xrefXrefBufferMode(lisp);
            bufferDisableUndo(lisp);
            eraseBuffer(lisp);
            listed().items = found;
            lines.insert(found, this::heading);
        }
        buffers.current().setPoint(1);
        buffers.current().contents().setModified(false);
        lisp.runHook(UPDATED);
    }

    /** The items of the current buffer, which must be a list. */
    List<Object> items() {
        if (listed().fetcher == NIL) throw LispError.userError("Not in a list of definitions, references or matches");
        Errand search = listed().search;
        if (search != null) waiter.until(Waiter.FOREVER, search::isOver);
        return listed().items;
    }

    /** Search again for what is listed. */
    @Command(keys = KEY + "g")
    void xrefRevertBuffer(Object... unusedRevertArguments) {
        Supplier<Errand> searcher = listed().searcher;
        listed().stop();
        items();
        if (searcher == null || !Errand.isWorthwhile(lisp)) refresh();
        else {
            fill(List.of());
            fillGradually(buffers.current(), searcher);
        }
    }

    void refresh() {
        Buffer list = buffers.current();
        long line = list.newlinesBetween(1, list.point());
        try {
            fill(toList(lisp.funcall(listed().fetcher)));
            list.setPoint(list.lineStart(1, line));
        } catch (LispError nothingFound) {
            if (!nothingFound.is(lisp, "user-error")) throw nothingFound;
            fill(List.of());
            lisp.message(nothingFound.message(lisp));
        }
    }

    String heading(String group) {
        Object style = lisp.value(NAME_STYLE);
        String root = listed().root;
        String name = isSymbol(style, "nondirectory")
                ? FileNames.fileNameNondirectory(group)
                : !isSymbol(style, "abs") && group.startsWith(root) ? group.substring(root.length()) : group;
        return name.replace("\n", "\\n");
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

    /** Move to the next place, without showing it. */
    @Command
    void xrefNextLineNoShow() {
        step(1);
    }

    /** Move to the previous place, without showing it. */
    @Command
    void xrefPrevLineNoShow() {
        step(-1);
    }

    /** Move to the first place in the next file, and show it. */
    @Command(keys = {KEY + "N", KEY + "M-}"})
    void xrefNextGroup() {
        stepGroup(1);
    }

    /** Move to the first place in the previous file, and show it. */
    @Command(keys = {KEY + "P", KEY + "M-{"})
    void xrefPrevGroup() {
        stepGroup(-1);
    }

    private void stepGroup(int direction) {
        Buffer list = buffers.current();
        long at = list.lineStart(list.point());
        while (at > list.begin() && itemAt(at) != NIL) at = list.lineStart(at, -1);
        do {
            long next = list.lineStart(at, direction);
            if (next == at || next == list.end())
                throw LispError.userError(direction > 0 ? "No next group" : "No previous group");
            at = next;
        } while (itemAt(at) != NIL);
        list.setPoint(at);
        PlaceList_Calls.xrefNextLine(lisp);
    }

    /** Moves to the start of the nearest other item. */
    private void step(int direction) {
        Buffer list = buffers.current();
        Object here = itemAt(list.point());
        for (long at = list.point() + direction; at >= list.begin() && at < list.end(); at += direction) {
            Object item = itemAt(at);
            if (item == NIL || item == here || (at > list.begin() && itemAt(at - 1) == item)) continue;
            list.setPoint(at);
            return;
        }
        throw LispError.userError(direction > 0 ? "No next xref" : "No previous xref");
    }

    private Object itemAt(long position) {
        Buffer list = buffers.current();
        boolean afterText = position == list.lineEnd(position) && position > list.lineStart(position);
        return getTextProperty(lisp, afterText ? position - 1 : position, lisp.intern(ITEM));
    }

    private Listed listed() {
        return buffers.current().attachment(Listed.class, unused -> new Listed());
    }
}
