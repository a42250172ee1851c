package stipple.core.edit.tab;

import static stipple.core.edit.tab.TabArranging_Calls.tabGroup;
import static stipple.core.edit.tab.TabArranging_Calls.tabNew;
import static stipple.core.edit.tab.TabArranging_Calls.tabRename;
import static stipple.core.edit.window.OtherWindowCommands_Calls.displayBufferOverrideNextCommand;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listed;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowHistory_Calls.setWindowPrevBuffers;

import java.util.List;
import java.util.Objects;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.WindowConfiguration;
import stipple.core.window.WindowQuitting;
import stipple.core.window.Windows;

/** Showing a buffer in another tab. */
@Feature("tab-bar")
final class OtherTabCommands {
    private final Lisp lisp;
    private final Tabs tabs;
    private final Windows windows;
    private final Buffers buffers;

    OtherTabCommands(Lisp lisp, Tabs tabs, Windows windows, Buffers buffers) {
        this.lisp = lisp;
        this.tabs = tabs;
        this.windows = windows;
        this.buffers = buffers;
    }

    /** Show BUFFER in a new tab, and return its window. ALIST may have tab-name and tab-group, each a string or a function of BUFFER and ALIST. */
    @Defun
    Window displayBufferInNewTab(Buffer buffer, Object alist) {
        Object name = entry("tab-name", buffer, alist);
        Object group = entry("tab-group", buffer, alist);
        try (Restore choice = lisp.bind(TabArranging.NEW_CHOICE, T)) {
            tabNew(lisp);
        }
        if (name instanceof LispString text) tabRename(lisp, text);
        if (group != NIL) tabGroup(lisp, group);
        Window window = windows.selected();
        windows.setBuffer(window, buffer);
        setWindowPrevBuffers(lisp, window, List.of());
        window.setParameter(
                lisp.intern(WindowQuitting.CLOSE_TAB), cons(buffer, new JavaFunction("close-tab", unused -> {
                    if (tabs.all().size() > 1) TabClosing_Calls.tabClose(lisp);
                    return bool(!window.isLive());
                })));
        windows.select(window, true);
        return window;
    }

    /** Show BUFFER in the tab that ALIST's tab-name names, or without that in one that shows it already; else as `display-buffer-in-new-tab' does. */
    @Defun
    Window displayBufferInTab(Buffer buffer, Object alist) {
        Object name = entry("tab-name", buffer, alist);
        int index = name != NIL ? tabs.named(name) : showing(buffer);
        if (index < 0) return OtherTabCommands_Calls.displayBufferInNewTab(lisp, buffer, alist);
        tabs.select(index);
        Window window = Objects.requireNonNullElse(windows.showing(buffer), windows.selectedOrdinary());
        windows.setBuffer(window, buffer);
        return window;
    }

    /** Select BUFFER, which is made if need be, in a new tab. */
    @Command(value = "BSwitch to buffer in other tab: ", keys = "tab-prefix-map: b")
    Buffer switchToBufferOtherTab(Object buffer) {
        Buffer wanted =
                buffer instanceof LispString name ? buffers.getOrCreate(name.toString()) : buffers.resolveLive(buffer);
        OtherTabCommands_Calls.displayBufferInNewTab(lisp, wanted, NIL);
        return wanted;
    }

    /** Visit FILE in a new tab. With WILDCARDS, visit all the files that it matches. */
    @Command(
            value = "FFind file in other tab: \np",
            keys = {"tab-prefix-map: f", "tab-prefix-map: C-f"})
    Object findFileOtherTab(Object file, @Opt boolean wildcards) {
        Object found = findFileNoselect(lisp, toText(file), false, false, wildcards);
        List<Object> visited = toList(listed(found));
        OtherTabCommands_Calls.switchToBufferOtherTab(lisp, visited.get(visited.size() - 1));
        for (int i = visited.size() - 2; i >= 0; i--) switchToBuffer(lisp, visited.get(i));
        return found;
    }

    /** Visit FILE in a new tab, read-only. WILDCARDS is as for `find-file-other-tab'. */
    @Command(value = "fFind file read-only in other tab: \np", keys = "tab-prefix-map: C-r")
    void findFileReadOnlyOtherTab(Object file, @Opt boolean wildcards) {
        for (Object buffer : toList(listed(OtherTabCommands_Calls.findFileOtherTab(lisp, file, wildcards))))
            buffers.resolve(buffer).setLocal("buffer-read-only", T);
    }

    /** Make the next command show its buffer in a new tab. */
    @Command(keys = "tab-prefix-map: t")
    void otherTabPrefix() {
        displayBufferOverrideNextCommand(
                lisp,
                new JavaFunction(
                        "choose-tab",
                        given -> cons(
                                OtherTabCommands_Calls.displayBufferInNewTab(lisp, buffers.resolve(given[0]), given[1]),
                                lisp.intern("reuse"))),
                NIL,
                LispString.of("Display next command buffer in a new tab..."));
    }

    private int showing(Buffer buffer) {
        if (windows.showing(buffer) != null) return tabs.current();
        for (Object tab : tabs.recent())
            if (tabs.get(tab, "wc") instanceof WindowConfiguration saved && saved.shows(buffer))
                return tabs.all().indexOf(tab);
        return -1;
    }

    private Object entry(String key, Buffer buffer, Object alist) {
        Object value = cdr(assq(lisp.intern(key), alist));
        return lisp.isFunction(value) ? lisp.funcall(value, buffer, alist) : value;
    }
}
