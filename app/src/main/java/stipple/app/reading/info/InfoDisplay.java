package stipple.app.reading.info;

import static stipple.app.kit.links.BrowseUrl_Calls.browseUrl;
import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Defface;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;

/** Puts nodes in the current buffer, and keeps its history. */
@Feature("info")
final class InfoDisplay {
    /** The file of the manual that this buffer shows. */
    @Defvar(local = true)
    static final String FILE = "Info-current-file";

    /** The name of the node that this buffer shows. */
    @Defvar(local = true)
    static final String NODE = "Info-current-node";

    /** Functions run when a node has been shown. */
    @Defvar
    static final String HOOK = "Info-selection-hook";

    /** A link in a manual. */
    @Defface("((t :inherit link))")
    static final String LINK = "info-xref";

    /** The name of a node, in its first line. */
    @Defface("((t :weight bold))")
    static final String OWN_NAME = "info-header-node";

    /** Code in Stipple's manual. */
    @Defface("((t :inherit font-lock-constant-face))")
    static final String CODE = "Info-quoted";

    /** The title of a chapter. */
    @Defface("((t :weight bold :inherit font-lock-function-name-face))")
    static final String TITLE_1 = "info-title-1";

    /** The title of a section. */
    @Defface("((t :weight bold :inherit font-lock-keyword-face))")
    static final String TITLE_2 = "info-title-2";

    /** The title of a subsection. */
    @Defface("((t :weight bold))")
    static final String TITLE_3 = "info-title-3";

    /** The lowest title. */
    @Defface("((t :weight bold))")
    static final String TITLE_4 = "info-title-4";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Manuals manuals;

    InfoDisplay(Lisp lisp, Buffers buffers, Manuals manuals) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.manuals = manuals;
    }

    InfoView view() {
        return InfoView.of(buffers.current());
    }

    boolean isShowing() {
        return view().shown != null && lisp.isTrue(NODE);
    }

    InfoView.Visit here() {
        InfoView.Visit shown = view().shown;
        if (shown == null || !isShowing()) throw LispError.userError("This buffer shows no Info node");
        return new InfoView.Visit(
                shown.manual(), shown.node(), buffers.current().point());
    }

    /** Selects the buffer *info*, unless the current one is in Info mode. */
    void enter() {
        if (derivedModeP(lisp, lisp.intern("Info-mode")) == NIL) enter("*info*");
    }

    void enter(Object name) {
        Buffer buffer = buffers.resolve(getBufferCreate(lisp, name));
        try (Restore current = buffers.select(buffer)) {
            if (derivedModeP(lisp, lisp.intern("Info-mode")) == NIL) {
                if (buffer.size() > 0 && view().shown == null)
                    throw LispError.userError("The buffer " + buffer.name() + " is in use");
                InfoMode_Calls.InfoMode(lisp);
            }
        }
        popToBufferSameWindow(lisp, buffer);
    }

    /** The manual that "(manual)node" names; for a bare node, the one that is shown. */
    Manual manualOf(String target, boolean isLink) {
        Manual current = isShowing() ? here().manual() : null;
        int close = target.startsWith("(") ? target.indexOf(')') : -1;
        if (close > 1) return manuals.find(target.substring(1, close).strip(), isLink ? current : null);
        return current != null ? current : manuals.find(Manuals.DIRECTORY, null);
    }

    static Manual.Place placeOf(Manual manual, String target, boolean strictCase) {
        String name = InfoMarkup.plain(target.startsWith("(") ? target.substring(target.indexOf(')') + 1) : target);
        Manual.Place place = manual.find(name.isEmpty() ? "Top" : name, strictCase);
        if (place == null && name.isEmpty()) return new Manual.Place(manual.nodes.get(0), 0);
        if (place == null) throw LispError.userError("No such node or anchor: " + name);
        return place;
    }

    void go(String target) {
        Manual manual = manualOf(target, true);
        go(manual, placeOf(manual, target, false));
    }

    void follow(Span link) {
        if (link.kind() == Span.Kind.ADDRESS) {
            browseUrl(lisp, link.target());
            return;
        }
        go(link.target());
        if (link.line() > 0) buffers.current().setPoint(buffers.current().lineStart(1, link.line() - 1));
    }

    void go(Manual manual, Manual.Place place) {
        enter();
        if (isShowing()) remember(here());
        show(new InfoView.Visit(manual, place.node(), 1));
        Buffer buffer = buffers.current();
        buffer.setPoint(buffer.lineStart(1, place.line()));
        Window window = getBufferWindow(lisp, buffer);
        if (window != null) window.setStart(buffer.lineStart(buffer.point()), false);
    }

    void remember(InfoView.Visit left) {
        view().earlier.add(left);
        view().later.clear();
    }

    /** Shows a node that is made for the occasion, and whose bare links lead into the manual. */
    void goToMenu(Manual manual, String name, String title, List<Span> entries) {
        StringBuilder text = new StringBuilder("File: " + manual.name() + ",  Node: " + name + ",  Up: Top\n\n");
        List<Span> spans = new ArrayList<>(
                List.of(new Span(text.length(), text.append(title).length(), Span.Kind.TITLE_1)));
        text.append("\n\n");
        for (Span entry : entries) {
            int start = text.append(" ".repeat(entry.start())).append("* ").length();
            spans.add(new Span(
                    start,
                    text.append(entry.label()).length(),
                    Span.Kind.MENU,
                    entry.label(),
                    entry.target(),
                    entry.line()));
            text.append(entry.label().equals(entry.target()) ? "::\n" : ": " + entry.target() + ".\n");
        }
        go(manual, new Manual.Place(new InfoNode(name, text.toString(), false, spans), 0));
    }

    /** Leaves the history as it is. */
    void show(InfoView.Visit visit) {
        Buffer buffer = buffers.current();
        InfoView view = view();
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            buffer.widen();
            buffer.replace(1, buffer.end(), visit.node().text());
            view.shown = visit;
            decorate(visit.node(), view);
        }
        buffer.contents().setModified(false);
        buffer.setPoint(buffer.clamp(visit.point()));
        lisp.setLocal(FILE, visit.manual().file);
        lisp.setLocal(NODE, visit.node().name());
        String fullName = "(" + visit.manual().file + ")" + visit.node().name();
        view.seen.remove(fullName);
        if (!visit.node().name().startsWith("*")) view.seen.add(fullName);
        lisp.setLocal(
                "mode-line-buffer-identification",
                list("%b", (" (" + visit.manual().name() + ") " + visit.node().name()).replace("%", "%%")));
        lisp.runHook(HOOK);
    }

    private void decorate(InfoNode node, InfoView view) {
        view.links.clear();
        long start = 1;
        int index = 0;
        for (Span span : node.spans()) {
            start += node.text().codePointCount(index, span.start());
            index = span.start();
            long end = start + node.text().codePointCount(index, span.end());
            boolean isOwnName = span.kind() == Span.Kind.POINTER && span.label().equals("Node");
            if (span.isLink() && !isOwnName) view.links.add(new InfoView.Link(start, end, span));
            addTextProperties(lisp, start, end, isOwnName ? face(OWN_NAME) : propertiesOf(span.kind()));
        }
    }

    private Object propertiesOf(Span.Kind kind) {
        return switch (kind) {
            case HIDDEN -> list(lisp.intern("invisible"), T);
            case CODE -> face(CODE);
            case STRONG -> face("bold");
            case TITLE_1 -> face(TITLE_1);
            case TITLE_2 -> face(TITLE_2);
            case TITLE_3 -> face(TITLE_3);
            case TITLE_4 -> face(TITLE_4);
            default ->
                listOf(
                        List.of(lisp.intern("mouse-face"), lisp.intern("highlight"), lisp.intern("follow-link"), T),
                        face(LINK));
        };
    }

    private Object face(String name) {
        return list(lisp.intern("face"), lisp.intern(name));
    }
}
