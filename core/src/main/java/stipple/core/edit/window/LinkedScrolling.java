package stipple.core.edit.window;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.window.WindowSplitting_Calls.splitWindowRight;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;

import java.util.List;
import java.util.Set;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.display.AutoScroll;
import stipple.core.display.Layouts;
import stipple.core.display.TextLayout;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Modes in which several windows scroll together. */
@Feature("follow")
final class LinkedScrolling {
    private static final Set<String> MIRRORED = Set.of(
            "next-line",
            "previous-line",
            "scroll-up-command",
            "scroll-down-command",
            "scroll-up",
            "scroll-down",
            "beginning-of-buffer",
            "end-of-buffer");

    private final Lisp lisp;
    private final Windows windows;
    private final Layouts layouts;
    private final AutoScroll autoScroll;

    LinkedScrolling(Lisp lisp, Windows windows, Layouts layouts, AutoScroll autoScroll) {
        this.lisp = lisp;
        this.windows = windows;
        this.layouts = layouts;
        this.autoScroll = autoScroll;
    }

    /** Make the commands that scroll, or move point up and down, act in every window. */
    @Feature("scroll-all")
    @MinorMode(global = true, lighter = " *SL*")
    void scrollAllMode(boolean on) {
        afterCommands("internal--scroll-all", on, false);
    }

    /** Repeat the last command in the other windows, if it scrolled or moved vertically. */
    @Defun("internal--scroll-all")
    void scrollAll() {
        Object command = lisp.value("this-command");
        if (!MIRRORED.contains(symbolName(command)) || windows.selected().isMinibuffer()) return;
        for (Window window : windows.frame().windows()) {
            if (window.isSelected()) continue;
            try (Restore selection = windows.selectTemporarily(window);
                    Restore goal =
                            lisp.bind(VerticalMotion.TEMPORARY_GOAL, lisp.value(VerticalMotion.TEMPORARY_GOAL))) {
                callInteractively(lisp, command);
            } catch (LispError error) {
                if (!error.is(lisp, "beginning-of-buffer") && !error.is(lisp, "end-of-buffer")) throw error;
            }
        }
    }

    /** Make the windows on this buffer act as one tall window: each goes on where the one before it ends. */
    @MinorMode(lighter = " Follow")
    void followMode(boolean on) {
        afterCommands("internal--follow", on, true);
    }

    /** Show only this buffer, in two windows side by side that are in follow-mode. */
    @Command
    void followDeleteOtherWindowsAndSplit() {
        deleteOtherWindows(lisp);
        splitWindowRight(lisp);
        LinkedScrolling_Calls.followMode(lisp, 1);
    }

    /** Select the window of follow-mode that shows point, and line the others up with it. */
    @Defun("internal--follow")
    void follow() {
        Window lead = windows.selected();
        Buffer buffer = lead.buffer();
        if (lead.isMinibuffer() || !buffer.isTrue("follow-mode")) return;
        List<Window> chain = windows.frame().windows();
        chain.removeIf(window -> !window.shows(buffer));
        long point = lead.point();
        lineUp(chain, lead);
        for (Window window : chain) {
            if (layouts.of(lead).screenRow(point) >= 0 || layouts.of(window).screenRow(point) < 0) continue;
            window.setPoint(point);
            windows.select(window, true);
            lead = window;
        }
        autoScroll.follow(lead);
        lineUp(chain, lead);
    }

    private void lineUp(List<Window> chain, Window lead) {
        int at = chain.indexOf(lead);
        for (int i = at - 1; i >= 0; i--) {
            TextLayout layout = layouts.of(chain.get(i));
            chain.get(i)
                    .setStart(
                            layout.move(
                                            layout.rowAt(chain.get(i + 1).start()),
                                            -chain.get(i).bodyHeight())
                                    .row()
                                    .start(),
                            true);
        }
        // At the top of the buffer the earlier windows may not have gone back far enough, and then the later ones give
        // way.
        for (int i = 1; i < chain.size(); i++)
            chain.get(i).setStart(layouts.of(chain.get(i - 1)).bottomRow().end(), chain.get(i) != lead);
    }

    private void afterCommands(String function, boolean on, boolean local) {
        Symbol hook = lisp.intern("post-command-hook");
        if (on) addHook(lisp, hook, lisp.intern(function), NIL, local);
        else removeHook(lisp, hook, lisp.intern(function), local);
    }
}
