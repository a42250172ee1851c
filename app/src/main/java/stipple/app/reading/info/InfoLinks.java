package stipple.app.reading.info;

import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Moves to a node's menu entries and references, and follows them. */
@Feature("info")
final class InfoLinks {
    private static final String KEY = InfoMode.KEY;

    private final Lisp lisp;
    private final InfoDisplay display;
    private final Buffers buffers;

    InfoLinks(Lisp lisp, InfoDisplay display, Buffers buffers) {
        this.lisp = lisp;
        this.display = display;
        this.buffers = buffers;
    }

    /** The link that point is on, or else the nearest on its line. */
    private Optional<Span> nearest() {
        Buffer buffer = buffers.current();
        long point = display.here().point();
        return display.view().links.stream()
                .filter(link -> link.end() >= buffer.lineStart(point) && link.start() <= buffer.lineEnd(point))
                .min(Comparator.comparingLong(link -> Math.max(0, Math.max(link.start() - point, point - link.end()))))
                .map(InfoView.Link::span);
    }

    private void follow(Span link, Object fork) {
        if (fork != NIL && link.kind() != Span.Kind.ADDRESS) {
            InfoView.Visit here = display.here();
            display.enter(buffers.unusedName("*info-" + link.label() + "*"));
            display.show(here);
        }
        display.follow(link);
    }

    /** Follow the link at point, or the nearest on this line; with FORK, in a new buffer. */
    @Command(name = "Info-follow-nearest-node", value = "P", keys = KEY + "RET")
    void followNearest(@Opt Object fork) {
        follow(
                nearest()
                        .orElseThrow(
                                () -> LispError.userError("Point neither on reference nor in menu item description")),
                fork);
    }

    /** Follow the link that CLICK is on. */
    @Command(name = "Info-mouse-follow-nearest-node", value = "e", keys = KEY + "<mouse-2>")
    void followClicked(Object click) {
        mouseSetPoint(lisp, click);
        nearest().ifPresent(display::follow);
    }

    /** Move to the next link, COUNT times, going round the end of the node. */
    @Command(name = "Info-next-reference", value = "i\np", keys = KEY + "TAB")
    void nextLink(@Opt Object unusedRecursion, @Opt(1) long count) {
        move(count);
    }

    /** Move to the previous link, COUNT times, going round the start of the node. */
    @Command(
            name = "Info-prev-reference",
            value = "i\np",
            keys = {KEY + "<backtab>", KEY + "C-M-i"})
    void previousLink(@Opt Object unusedRecursion, @Opt(1) long count) {
        move(-count);
    }

    private void move(long count) {
        long point = display.here().point();
        List<Long> starts = display.view().links.stream()
                .filter(link -> link.span().kind() != Span.Kind.POINTER)
                .map(InfoView.Link::start)
                .toList();
        if (starts.isEmpty()) throw LispError.userError("No cross references in this node");
        long passed = starts.stream()
                .filter(start -> count > 0 ? start <= point : start < point)
                .count();
        if (count != 0)
            buffers.current()
                    .setPoint(buffers.current()
                            .clamp(starts.get(Math.floorMod(passed + (count > 0 ? count - 1 : count), starts.size()))));
    }

    /** Go to the entry of this node's menu that is named ITEM, or starts with it; with FORK, in a new buffer. */
    @Command(name = "Info-menu", reader = "askItem", keys = KEY + "m")
    void menu(String item, @Opt Object fork) {
        follow(named(item, Span.Kind.MENU, "No such item in menu"), fork);
    }

    List<Object> askItem() {
        return ask(Span.Kind.MENU, "Menu item", "No menu in this node");
    }

    /** Follow this node's reference that is named NAME, or starts with it; with FORK, in a new buffer. */
    @Command(name = "Info-follow-reference", reader = "askReference", keys = KEY + "f")
    void reference(String name, @Opt Object fork) {
        follow(named(name, Span.Kind.REFERENCE, "No cross-reference named " + name), fork);
    }

    List<Object> askReference() {
        return ask(Span.Kind.REFERENCE, "Follow reference named", "No cross-references in this node");
    }

    private Span named(String name, Span.Kind kind, String complaint) {
        return display.here().node().links(kind).stream()
                .filter(link -> link.label().regionMatches(true, 0, name, 0, name.length()))
                .min(Comparator.comparingInt(
                        link -> link.label().equals(name) ? 0 : link.label().length() == name.length() ? 1 : 2))
                .orElseThrow(() -> LispError.userError(complaint));
    }

    private List<Object> ask(Span.Kind kind, String prompt, String complaint) {
        List<String> labels = display.here().node().links(kind).stream()
                .map(Span::label)
                .distinct()
                .toList();
        if (labels.isEmpty()) throw LispError.userError(complaint);
        String usual =
                nearest().filter(link -> link.kind() == kind).map(Span::label).orElse(null);
        Object fork = lisp.value("current-prefix-arg");
        try (Restore anyCase = lisp.bind("completion-ignore-case", T)) {
            return List.of(
                    completingRead(
                            lisp,
                            prompt + (usual == null ? ": " : " (default " + usual + "): "),
                            listOf(labels),
                            NIL,
                            T,
                            NIL,
                            NIL,
                            usual == null ? NIL : usual),
                    fork);
        }
    }

    /** Go to the entry of this node's menu whose number is the digit that was typed. */
    @Command(
            name = "Info-nth-menu-item",
            keys = {KEY + "1", KEY + "2", KEY + "3", KEY + "4", KEY + "5", KEY + "6", KEY + "7", KEY + "8", KEY + "9"})
    void numbered() {
        List<Span> entries = display.here().node().links(Span.Kind.MENU);
        long index = toLong(lisp.value("last-command-event")) - '1';
        if (index < 0 || index >= entries.size()) throw LispError.userError("Too few items in menu");
        display.follow(entries.get((int) index));
    }
}
