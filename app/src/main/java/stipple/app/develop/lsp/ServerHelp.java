package stipple.app.develop.lsp;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.MarkedString;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SignatureInformation;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Shows through ElDoc what a server says of the code at point, and marks the other uses of a name. */
@Feature("eglot")
final class ServerHelp {
    /** The face of the uses of the name at point. */
    @Defface("((t :inherit bold))")
    static final String USE_FACE = "eglot-highlight-symbol-face";

    private final Lisp lisp;
    private final ManagedBuffers managed;
    private final ServerCalls calls;

    /** A slow server is spared the questions about where point was before. */
    private final Map<String, CompletableFuture<?>> asked = new HashMap<>();

    ServerHelp(Lisp lisp, ManagedBuffers managed, ServerCalls calls) {
        this.lisp = lisp;
        this.managed = managed;
        this.calls = calls;
    }

    private <T> boolean ask(
            ServedBuffer document,
            String ability,
            @Nullable Object offer,
            Supplier<CompletableFuture<T>> request,
            Consumer<@Nullable T> use) {
        if (!calls.can(ability, offer)) return false;
        long point = document.buffer.point();
        CompletableFuture<?> earlier = asked.put(ability, calls.later(document, request, answer -> {
            if (document.buffer.point() == point) use.accept(answer);
        }));
        if (earlier != null && !earlier.isDone()) earlier.cancel(true);
        return true;
    }

    /** Have CALLBACK called with the server's description of what is at point. This is for `eldoc-documentation-functions'. */
    @Defun
    boolean eglotHoverEldocFunction(Object callback) {
        ServedBuffer document = managed.find();
        if (document == null) return false;
        LspServer server = document.server;
        ask(
                document,
                "documentHighlight",
                server.abilities.getDocumentHighlightProvider(),
                () -> server.texts().documentHighlight(new DocumentHighlightParams(document.id(), document.point())),
                uses -> mark(document, uses));
        return ask(
                document,
                "hover",
                server.abilities.getHoverProvider(),
                () -> server.texts().hover(new HoverParams(document.id(), document.point())),
                hover -> lisp.funcall(callback, hover == null ? NIL : textOf(hover)));
    }

    private void mark(ServedBuffer document, @Nullable List<? extends DocumentHighlight> uses) {
        document.highlights.forEach(Overlay::delete);
        document.highlights.clear();
        for (DocumentHighlight use : ServerCalls.orNone(uses)) {
            long start = document.position(use.getRange().getStart());
            document.highlights.add(document.buffer
                    .overlays()
                    .add(start, Math.max(start, document.position(use.getRange().getEnd())))
                    .put(lisp.intern("face"), lisp.intern(USE_FACE)));
        }
    }

    private static String textOf(Hover hover) {
        return hover.getContents()
                .map(
                        parts -> parts.stream()
                                .map(part -> part.map(ServerHelp::withoutMarkup, MarkedString::getValue))
                                .collect(Collectors.joining("\n")),
                        whole ->
                                whole.getKind().equals("markdown") ? withoutMarkup(whole.getValue()) : whole.getValue())
                .strip();
    }

    /** The echo area has room for the words only. */
    static String withoutMarkup(String markdown) {
        List<String> lines = new ArrayList<>();
        boolean isCode = false;
        for (String line : markdown.lines().toList())
            if (line.stripLeading().startsWith("```")) isCode = !isCode;
            else if (isCode) lines.add(line);
            else if (!line.isBlank() && !line.matches("-{3,}\\s*"))
                lines.add(line.replaceFirst("^#+ ", "")
                        .replaceAll("`([^`]*)`|\\\\(\\p{Punct})|\\*\\*", "$1$2")
                        .replace("&nbsp;", " ")
                        .stripTrailing());
        return String.join("\n", lines);
    }

    /** Have CALLBACK called with the signature of the call around point. This is for `eldoc-documentation-functions'. */
    @Defun
    boolean eglotSignatureEldocFunction(Object callback) {
        ServedBuffer document = managed.find();
        return document != null
                && ask(
                        document,
                        "signatureHelp",
                        document.server.abilities.getSignatureHelpProvider(),
                        () -> document.server
                                .texts()
                                .signatureHelp(new SignatureHelpParams(document.id(), document.point())),
                        help -> lisp.funcall(
                                callback, help == null || help.getSignatures().isEmpty() ? NIL : signatureOf(help)));
    }

    private LispString signatureOf(SignatureHelp help) {
        int chosen = Objects.requireNonNullElse(help.getActiveSignature(), 0);
        SignatureInformation signature = help.getSignatures()
                .get(chosen >= 0 && chosen < help.getSignatures().size() ? chosen : 0);
        String label = signature.getLabel();
        List<ParameterInformation> parameters = ServerCalls.orNone(signature.getParameters());
        int active = Objects.requireNonNullElse(
                signature.getActiveParameter(), Objects.requireNonNullElse(help.getActiveParameter(), 0));
        int start = 0;
        int end = label.indexOf('(') + 1;
        if (active < 0 || active >= parameters.size()) return LispString.of(label);
        for (ParameterInformation parameter : parameters.subList(0, active + 1)) {
            var name = parameter.getLabel();
            start = name.isLeft()
                    ? label.indexOf(name.getLeft(), end)
                    : name.getRight().getFirst();
            end = name.isLeft()
                    ? start + name.getLeft().length()
                    : name.getRight().getSecond();
        }
        if (start < 0 || end < start || end > label.length()) return LispString.of(label);
        return LispString.concat(
                LispString.of(label.substring(0, start)),
                propertize(
                        lisp,
                        label.substring(start, end),
                        lisp.intern("face"),
                        lisp.intern("eldoc-highlight-function-argument")),
                LispString.of(label.substring(end)));
    }
}
