package stipple.app.reading.info;

import static stipple.core.display.ScreenPositions_Calls.posVisibleInWindowP;
import static stipple.core.edit.window.Scrolling_Calls.recenter;
import static stipple.core.edit.window.Scrolling_Calls.scrollDown;
import static stipple.core.edit.window.Scrolling_Calls.scrollUp;
import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Moves among a manual's nodes, and through the history. */
@Feature("info")
final class InfoMotion {
    private static final String KEY = InfoMode.KEY;

    private final Lisp lisp;
    private final InfoDisplay display;
    private final Buffers buffers;

    InfoMotion(Lisp lisp, InfoDisplay display, Buffers buffers) {
        this.lisp = lisp;
        this.display = display;
        this.buffers = buffers;
    }

    private void goBy(String pointer, String word) {
        String target = display.here().node().pointer(pointer);
        if (target == null) throw LispError.userError("Node has no " + word);
        display.go(target);
    }

    /** Go to the next node of this level. */
    @Command(name = "Info-next", keys = KEY + "n")
    void next() {
        goBy("Next", "Next");
    }

    /** Go to the previous node of this level. */
    @Command(name = "Info-prev", keys = KEY + "p")
    void previous() {
        goBy("Prev", "Previous");
    }

    /** Go to the node above this one, at this one's entry. SAME-FILE refuses to leave the manual. */
    @Command(
            name = "Info-up",
            keys = {KEY + "u", KEY + "^"})
    void up(@Opt boolean sameFile) {
        InfoView.Visit left = display.here();
        if (sameFile
                && Objects.requireNonNullElse(left.node().pointer("Up"), "").startsWith("("))
            throw LispError.userError("Up node is in another Info file");
        goBy("Up", "Up");
        List<String> names = List.of(left.node().name(), "(" + left.manual().name() + ")");
        display.view().links.stream()
                .filter(link -> link.span().kind() == Span.Kind.MENU
                        && names.contains(link.span().target()))
                .findFirst()
                .ifPresent(link -> buffers.current().setPoint(link.start()));
    }

    /** Go to the top node of this manual. */
    @Command(
            name = "Info-top-node",
            keys = {KEY + "t", KEY + "<"})
    void top() {
        display.go("Top");
    }

    /** Go to the last node of this manual. */
    @Command(name = "Info-final-node", keys = KEY + ">")
    void last() {
        Manual manual = display.here().manual();
        display.go(manual, new Manual.Place(manual.nodes.get(manual.nodes.size() - 1), 0));
    }

    /** Go to the node that follows in the order of reading, whatever its level. */
    @Command(name = "Info-forward-node", keys = KEY + "]")
    void forward() {
        step(1);
    }

    /** Go to the node that comes before in the order of reading, whatever its level. */
    @Command(name = "Info-backward-node", keys = KEY + "[")
    void backward() {
        step(-1);
    }

    private void step(int direction) {
        InfoView.Visit here = display.here();
        int index = here.manual().nodes.indexOf(here.node()) + direction;
        if (index < 0 || index >= here.manual().nodes.size())
            throw LispError.userError("No pointer " + (direction > 0 ? "forward" : "backward") + " from this node");
        display.go(here.manual(), new Manual.Place(here.manual().nodes.get(index), 0));
    }

    /** Show the next screenful, or at the end of the node go on to the next in the order of reading. */
    @Command(name = "Info-scroll-up", keys = KEY + "SPC")
    void readOn() {
        if (posVisibleInWindowP(lisp, buffers.current().end()) != NIL
                || !lisp.succeeds("end-of-buffer", () -> scrollUp(lisp))) step(1);
    }

    /** Show the previous screenful, or at the start of the node go to the end of the one before. */
    @Command(
            name = "Info-scroll-down",
            keys = {KEY + "DEL", KEY + "S-SPC"})
    void readBack() {
        if (lisp.succeeds("beginning-of-buffer", () -> scrollDown(lisp))) return;
        step(-1);
        buffers.current().setPoint(buffers.current().end());
        recenter(lisp, -1L);
    }

    /** Go back to the node that was shown before. */
    @Command(
            name = {"Info-history-back", "Info-last"},
            keys = KEY + "l")
    void back() {
        turn(display.view().earlier, display.view().later, "first");
    }

    /** Go to the node that `Info-history-back' left. */
    @Command(name = "Info-history-forward", keys = KEY + "r")
    void onward() {
        turn(display.view().later, display.view().earlier, "last");
    }

    private void turn(List<InfoView.Visit> from, List<InfoView.Visit> to, String end) {
        if (from.isEmpty()) throw LispError.userError("This is the " + end + " Info node you looked at");
        to.add(display.here());
        display.show(from.remove(from.size() - 1));
    }

    /** Show a menu of the nodes that have been visited, the latest first. */
    @Command(name = "Info-history", keys = KEY + "L")
    void history() {
        List<Span> entries = new ArrayList<>();
        for (String place : display.view().seen)
            entries.add(0, new Span(0, 0, Span.Kind.MENU, place.substring(place.indexOf(')') + 1), place, 0));
        display.goToMenu(display.here().manual(), "*History*", "Recently Visited Nodes", entries);
    }

    /** Show a menu of all the nodes of this manual, indented by level. */
    @Command(name = "Info-toc", keys = KEY + "T")
    void contents() {
        InfoView.Visit here = display.here();
        Map<String, Integer> depths = new HashMap<>();
        List<Span> entries = new ArrayList<>();
        for (InfoNode node : here.manual().nodes) {
            int depth = depths.getOrDefault(node.pointer("Up"), -1) + 1;
            depths.put(node.name(), depth);
            entries.add(new Span(
                    2 * Math.max(0, Math.min(depth, 10) - 1), 0, Span.Kind.MENU, node.name(), node.name(), 0));
        }
        display.goToMenu(here.manual(), "*TOC*", "Table of Contents", entries);
        for (InfoView.Link link : display.view().links)
            if (link.span().label().equals(here.node().name()))
                buffers.current().setPoint(link.start());
    }
}
