package stipple.app.develop.lsp;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.WindowFunctions_Calls.windowStart;
import static stipple.core.window.WindowSelection_Calls.getBufferWindowList;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintKind;
import org.eclipse.lsp4j.InlayHintLabelPart;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defface;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.text.Rope;
import stipple.core.window.Window;

/** Shows the types and parameter names that a server infers, as text that is not in the buffer. */
@Feature("eglot")
final class InlayHints {
    /** The face of a server's hints. */
    @Defface("((t :inherit shadow))")
    static final String FACE = "eglot-inlay-hint-face";

    /** The face of a hint that gives a type. */
    @Defface("((t :inherit eglot-inlay-hint-face))")
    static final String TYPE_FACE = "eglot-type-hint-face";

    /** The face of a hint that names a parameter. */
    @Defface("((t :inherit eglot-inlay-hint-face))")
    static final String PARAMETER_FACE = "eglot-parameter-hint-face";

    static final String OLD_METHOD = "clangd/inlayHints";

    /** Hints are fetched for blocks of this many lines around what the windows show. */
    private static final int BLOCK = 200;

    private final Lisp lisp;
    private final Buffers buffers;
    private final ManagedBuffers managed;
    private final ServerCalls calls;

    private static final class Shown {
        final List<Overlay> overlays = new ArrayList<>();
        List<Object> askedFor = List.of();
    }

    InlayHints(Lisp lisp, Buffers buffers, ManagedBuffers managed, ServerCalls calls) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.managed = managed;
        this.calls = calls;
    }

    /** Show the types and parameter names that the language server infers. */
    @MinorMode
    void eglotInlayHintsMode(boolean on) {
        ServedBuffer document = managed.find();
        if (on && document != null) renew(document);
        else clear(shown(buffers.current()));
    }

    private static Shown shown(Buffer buffer) {
        return buffer.attachment(Shown.class, unused -> new Shown());
    }

    private static void clear(Shown shown) {
        shown.overlays.forEach(Overlay::delete);
        shown.overlays.clear();
    }

    void renew(ServedBuffer document) {
        shown(document.buffer).askedFor = List.of();
        update(document);
    }

    /** Asks for hints, unless those of this text and these lines have been asked for. */
    void update(ServedBuffer document) {
        if (!isWanted(document)) return;
        Rope text = document.buffer.rope();
        LongSummaryStatistics lines = new LongSummaryStatistics();
        lines.accept(text.newlinesBefore(document.buffer.point() - 1));
        for (Window window : getBufferWindowList(lisp, document.buffer, NIL, T))
            lines.accept(text.newlinesBefore(document.buffer.clamp(windowStart(lisp, window)) - 1));
        int last = (int) (lines.getMax() / BLOCK + 2) * BLOCK;
        Range range = new Range(
                new Position((int) Math.max(0, lines.getMin() / BLOCK - 1) * BLOCK, 0),
                last > text.newlineCount()
                        ? document.server.counting.at(text, text.length() + 1)
                        : new Position(last, 0));
        document.flush();
        Shown shown = shown(document.buffer);
        List<Object> question = List.of(document.version(), range);
        if (question.equals(shown.askedFor)) return;
        shown.askedFor = question;
        var unused = calls.later(
                document, () -> request(document.server, new InlayHintParams(document.id(), range)), hints -> {
                    clear(shown);
                    if (isWanted(document))
                        for (InlayHint hint : ServerCalls.orNone(hints)) shown.overlays.add(overlayFor(document, hint));
                });
    }

    private static CompletableFuture<List<InlayHint>> request(LspServer server, InlayHintParams question) {
        if (!server.hasOldHints) return server.texts().inlayHint(question);
        return server.link.raw().request(OLD_METHOD, question).thenApply(answer -> {
            List<InlayHint> hints = new ArrayList<>();
            for (JsonElement each : (JsonArray) answer) {
                JsonObject old = each.getAsJsonObject();
                JsonObject place = old.getAsJsonObject("position");
                InlayHint hint = new InlayHint(
                        new Position(
                                place.get("line").getAsInt(),
                                place.get("character").getAsInt()),
                        Either.forLeft(old.get("label").getAsString()));
                hint.setKind(
                        old.get("kind").getAsString().equals("type") ? InlayHintKind.Type : InlayHintKind.Parameter);
                hint.setPaddingRight(hint.getKind() == InlayHintKind.Parameter);
                hints.add(hint);
            }
            return hints;
        });
    }

    private boolean isWanted(ServedBuffer document) {
        return document.isOpen()
                && document.buffer.isTrue("eglot-inlay-hints-mode")
                && calls.can("inlayHint", document.server.abilities.getInlayHintProvider());
    }

    /** A hint hangs on the character that it is about, and goes when that is deleted. */
    private Overlay overlayFor(ServedBuffer document, InlayHint hint) {
        long at = document.position(hint.getPosition());
        String label = hint.getLabel()
                .map(
                        plain -> plain,
                        parts ->
                                parts.stream().map(InlayHintLabelPart::getValue).collect(Collectors.joining()));
        String text = (Objects.equals(hint.getPaddingLeft(), true) ? " " : "")
                + ServerCalls.brief(label)
                + (Objects.equals(hint.getPaddingRight(), true) ? " " : "");
        boolean leads = at == 1 || (hint.getKind() == InlayHintKind.Parameter && at <= document.buffer.size());
        String face = hint.getKind() == InlayHintKind.Parameter
                ? PARAMETER_FACE
                : hint.getKind() == InlayHintKind.Type ? TYPE_FACE : FACE;
        Overlay overlay = new Overlay(true, false);
        overlay.move(document.buffer, leads ? at : at - 1, leads ? Math.min(at, document.buffer.size()) + 1 : at);
        return overlay.put(
                        lisp.intern(leads ? "before-string" : "after-string"),
                        propertize(lisp, text, lisp.intern("face"), lisp.intern(face)))
                .put(lisp.intern("evaporate"), T);
    }
}
