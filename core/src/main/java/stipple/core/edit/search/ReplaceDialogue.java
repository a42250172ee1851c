package stipple.core.edit.search;

import static stipple.core.buffer.primitives.BufferState_Calls.undoBoundary;
import static stipple.core.buffer.search.MatchReplacement_Calls.matchSubstituteReplacement;
import static stipple.core.edit.search.ReplacePrompts_Calls.queryReplaceDescr;
import static stipple.core.edit.search.ReplaceSteps_Calls.replaceDehighlight;
import static stipple.core.edit.search.ReplaceSteps_Calls.replaceHighlight;
import static stipple.core.edit.window.Scrolling_Calls.recenter;
import static stipple.core.edit.window.Scrolling_Calls.scrollDown;
import static stipple.core.edit.window.Scrolling_Calls.scrollOtherWindow;
import static stipple.core.edit.window.Scrolling_Calls.scrollOtherWindowDown;
import static stipple.core.edit.window.Scrolling_Calls.scrollUp;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.loop.CommandCalls_Calls.commandp;
import static stipple.core.loop.EventReading_Calls.readEvent;
import static stipple.core.loop.RecursiveEdits_Calls.recursiveEdit;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.loop.Waiter_Calls.sitFor;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.loop.Failures;
import stipple.core.loop.Keyboard;
import stipple.core.loop.ThisCommand;
import stipple.core.ui.Reports;

/** Asks about each match of a replace command. */
final class ReplaceDialogue {
    private static final String HELP = """
            SPC or y replaces this match, and DEL or n skips it.
            ,  replaces it and stays to show the result.
            .  replaces it and stops.
            !  replaces it and all the rest.
            RET or q stops.
            ^  goes back to the previous match.
            u  undoes the last replacement, and U all of them.
            e  edits the replacement and uses it; E does so keeping its exact case.
            C-r starts a recursive edit, which C-M-c ends; C-w deletes the match first.
            C-l recentres the window.
            In several files, Y replaces all the rest in all of them, and N goes on to the next file.
            """;

    private final ReplaceRun run;

    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final ThisCommand thisCommand;
    private final Reports reports;
    private final SearchTools tools;
    private final Keyboard keyboard;
    private final Failures failures;
    private final Deque<Visit> earlier = new ArrayDeque<>();
    private Visit current = new Visit(new Marker(), new Marker(), null);
    private boolean exactCase;
    private long beforeScrolling;

    /** A match that was asked about, and its old text if it has been replaced. */
    private record Visit(Marker start, Marker end, @Nullable LispString original) {}

    private enum Outcome {
        STAY,
        NEXT,
        ALL,
        LEAVE_BUFFER,
        STOP
    }

    ReplaceDialogue(
            Lisp lisp,
            ReplaceRun run,
            Caret caret,
            Excursions excursions,
            ThisCommand thisCommand,
            Reports reports,
            SearchTools tools,
            Keyboard keyboard,
            Failures failures) {

        this.run = run;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.thisCommand = thisCommand;
        this.reports = reports;
        this.tools = tools;
        this.keyboard = keyboard;
        this.failures = failures;
    }

    /** Returns false if the user stopped before the last match, other than to go on to another buffer. */
    boolean converse(Object keymap) {
        try {
            for (Match match = run.next(); match != null; match = run.next()) {
                undoBoundary(lisp);
                current = new Visit(excursions.markerAt(match.start()), excursions.markerAt(match.end()), null);
                Outcome outcome;
                do {
                    outcome = answer(keymap);
                } while (outcome == Outcome.STAY);
                earlier.push(current);
                if (outcome == Outcome.STOP) return false;
                if (outcome == Outcome.LEAVE_BUFFER) break;
                if (outcome == Outcome.ALL) {
                    replaceDehighlight(lisp);
                    run.replaceRest();
                    break;
                }
            }
            return true;
        } finally {
            replaceDehighlight(lisp);
        }
    }

    private Outcome answer(Object keymap) {
        Object key = ask();
        Object binding = Equality.eq(key, Keyboard.END_OF_MACRO)
                ? lisp.intern("exit")
                : lookupKey(lisp, keymap, new LispVector(key));
        String action = symbolName(binding);
        if (beforeScrolling != 0 && !action.startsWith("scroll-")) {
            caret.goTo(beforeScrolling);
            beforeScrolling = 0;
        }
        switch (action) {
            case "act" -> {
                return replace(Outcome.NEXT);
            }
            case "act-and-show" -> {
                return replace(Outcome.STAY);
            }
            case "act-and-exit" -> {
                return replace(Outcome.STOP);
            }
            case "automatic", "automatic-all" -> {
                return replace(Outcome.ALL);
            }
            case "skip" -> {
                return Outcome.NEXT;
            }
            case "exit-current" -> {
                return Outcome.LEAVE_BUFFER;
            }
            case "exit" -> {
                return Outcome.STOP;
            }
            case "edit-replacement", "edit-replacement-exact-case" -> {
                run.setReplacement(readString(lisp, "Edit replacement string: ", template()));
                exactCase = action.endsWith("case");
                return replace(Outcome.NEXT);
            }
            case "backup" -> back();
            case "undo", "undo-all" -> undo(action.equals("undo-all"));
            case "edit", "delete-and-edit" -> editRecursively(!action.equals("edit"));
            case "recenter" -> recenter(lisp);
            case "scroll-up" -> scroll(() -> scrollUp(lisp));
            case "scroll-down" -> scroll(() -> scrollDown(lisp));
            case "scroll-other-window" -> scroll(() -> scrollOtherWindow(lisp));
            case "scroll-other-window-down" -> scroll(() -> scrollOtherWindowDown(lisp));
            case "help" -> reports.show("*Help*", HELP);
            default -> {
                if (binding != NIL && commandp(lisp, binding)) {
                    callInteractively(lisp, binding);
                    return Outcome.STAY;
                }
                thisCommand.countAs("mode-exited");
                keyboard.unread(List.of(key));
                return Outcome.STOP;
            }
        }
        return Outcome.STAY;
    }

    /** Scrolling may move point, which the next match is sought from. */
    private void scroll(Runnable command) {
        if (beforeScrolling == 0) beforeScrolling = caret.point();
        failures.attempt(command);
    }

    private Object ask() {
        long start = current.start().position();
        long end = current.end().position();
        tools.hidden().reveal(caret.buffer(), start, end);
        ReplaceRequest request = run.request;
        tools.matchData().set(currentMatch(), caret.buffer());
        replaceHighlight(
                lisp,
                start,
                end,
                run.start,
                run.end,
                request.text(),
                request.isRegexp(),
                request.function(),
                bool(request.folds()),
                request.backward());
        if (lisp.isTrue(Keyboard.EXECUTING_MACRO) && !keyboard.isMacroUsedUp()) return readEvent(lisp);
        String prompt = "Query replacing " + tools.patterns().label(request.isRegexp(), request.function())
                + (request.backward() ? "backward " : "") + queryReplaceDescr(lisp, request.text()) + " with "
                + preview() + ": (? for help) ";
        return readEvent(lisp, prompt);
    }

    private String preview() {
        if (current.original() != null)
            return caret.buffer().text(current.start().position(), current.end().position());
        LispString template = template();
        if (template.toString().contains("\\?") || !lisp.isTrue(ReplaceCommands.SHOWS_REPLACEMENT))
            return template.toString();
        return matchSubstituteReplacement(lisp, template, !run.request.folds(), !run.request.isRegexp(), NIL, 0)
                .toString();
    }

    private LispString template() {
        tools.matchData().set(currentMatch(), caret.buffer());
        return run.template();
    }

    /** Timers and recursive edits may have searched or edited since the match was found. */
    private Match currentMatch() {
        long start = current.start().position();
        long end = current.end().position();
        if (run.found.start() == start && run.found.end() == end && lisp.isTrue(ReplaceSteps.REGEXP_SEARCH))
            return run.found;
        Match again = tools.search().lookingAt(caret.buffer(), run.regex, start);
        if (again == null || again.end() != end) again = tools.search().forward(caret.buffer(), run.regex, start, end);
        return again != null && again.start() == start && again.end() == end ? again : new Match(start, end);
    }

    private Outcome replace(Outcome outcome) {
        if (current.original() != null) return outcome;
        Match match = currentMatch();
        LispString original = caret.buffer().substring(match.start(), match.end());
        Match replaced = run.replace(match, template(), exactCase);
        current = new Visit(excursions.markerAt(replaced.start()), excursions.markerAt(replaced.end()), original);
        return outcome;
    }

    private void back() {
        if (earlier.isEmpty()) {
            complain("No previous match");
            return;
        }
        current = earlier.pop();
        run.returnTo(currentMatch());
    }

    private void undo(boolean all) {
        if (current.original() == null && earlier.stream().allMatch(visit -> visit.original() == null))
            complain("Nothing to undo");
        List<Visit> visits = new ArrayList<>(earlier);
        visits.add(0, current);
        for (int i = 0; i < visits.size(); i++) {
            Visit visit = visits.get(i);
            if (visit.original() == null) continue;
            long start = visit.start().position();
            caret.buffer().replace(start, visit.end().position(), visit.original());
            run.count--;
            while (earlier.size() > visits.size() - 1 - i) earlier.pop();
            current = new Visit(
                    excursions.markerAt(start),
                    excursions.markerAt(start + visit.original().length()),
                    null);
            run.returnTo(currentMatch());
            if (!all) return;
        }
    }

    private void editRecursively(boolean deletes) {
        replaceDehighlight(lisp);
        if (deletes) {
            LispString original = caret.buffer()
                    .substring(current.start().position(), current.end().position());
            caret.delete(current.start().position(), current.end().position());
            current = new Visit(current.start(), excursions.advancingMarkerAt(caret.point()), original);
        }
        Buffer edited = caret.buffer();
        caret.goTo(current.start().position());
        recursiveEdit(lisp);
        if (caret.buffer() != edited) popToBufferSameWindow(lisp, edited);
        caret.goTo((run.request.backward() ? current.start() : current.end()).position());
    }

    private void complain(String message) {
        lisp.message(message);
        ding(lisp, true);
        sitFor(lisp, 1);
    }
}
