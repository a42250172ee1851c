package stipple.app.develop.lsp;

import static stipple.app.kit.popup.CompletionPopup_Calls.completionPopupRefresh;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.addToList;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completeWithAction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CompletionContext;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.CompletionTriggerKind;
import org.eclipse.lsp4j.InsertReplaceEdit;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.Waiter;
import stipple.core.text.Rope;

/** Completes the name at point from a server, without making typing wait for it. */
@Feature("eglot")
final class ServerCompletions {
    private static final String INDEX = "eglot--item";
    private static final String CATEGORY = "eglot-capf";

    /** For how many seconds the pop-up is kept from opening empty. */
    private static final double PATIENCE = 0.3;

    private final Lisp lisp;
    private final Waiter waiter;
    private final ManagedBuffers managed;
    private final ServerCalls calls;
    private final ServerPlaces places;
    private final WorkspaceEdits edits;
    private final SnippetFields fields;

    /** A request, with the text and the point that its answer is about. */
    private record Question(
            CompletableFuture<Either<List<CompletionItem>, CompletionList>> answer,
            Rope text,
            long point,
            String typed) {}

    /** An item that is on offer. */
    private record Offer(CompletionItem item, Question question) {}

    /** The completion of one name. */
    private static final class Session {
        final ServedBuffer document;
        final long start;
        final List<Offer> offers = new ArrayList<>();
        List<Object> names = List.of();
        boolean isWhole;

        @Nullable
        Question pending;

        @Nullable
        Question answered;

        Session(ServedBuffer document, long start) {
            this.document = document;
            this.start = start;
        }
    }

    ServerCompletions(
            Lisp lisp,
            Waiter waiter,
            ManagedBuffers managed,
            ServerCalls calls,
            ServerPlaces places,
            WorkspaceEdits edits,
            SnippetFields fields) {
        this.lisp = lisp;
        this.waiter = waiter;
        this.managed = managed;
        this.calls = calls;
        this.places = places;
        this.edits = edits;
        this.fields = fields;
        addToList(lisp, lisp.intern("completion-category-defaults"), lisp.read("(" + CATEGORY + " (styles flex))"));
    }

    /** Return the language server's completions at point, as `completion-at-point-functions' wants them. */
    @Defun
    Object eglotCompletionAtPoint() {
        ServedBuffer document = managed.find();
        if (document == null || !calls.can("completion", document.server.abilities.getCompletionProvider())) return NIL;
        Session session = new Session(document, places.nameStart());
        Object table = new JavaFunction("eglot-completions", call -> {
            if (isSymbol(call[2], "metadata"))
                return list(
                        call[2],
                        cons(lisp.intern("category"), lisp.intern(CATEGORY)),
                        cons(
                                lisp.intern("display-sort-function"),
                                new JavaFunction("eglot-order", names -> inOrder(names[0]))));
            return isForm(call[2], "boundaries")
                    ? NIL
                    : completeWithAction(lisp, call[2], listOf(names(session)), call[0], call[1]);
        });
        return list(
                session.start,
                document.buffer.point(),
                table,
                lisp.intern(":annotation-function"),
                new JavaFunction("eglot-note", call -> note(offerOf(session, call[0]))),
                lisp.intern(":company-docsig"),
                new JavaFunction("eglot-summary", call -> summary(offerOf(session, call[0]))),
                lisp.intern(":company-prefix-length"),
                bool(trigger(document, session.start) != null),
                lisp.intern(":popup-pending"),
                new JavaFunction("eglot-pending", unused -> session.pending != null),
                lisp.intern(":exit-function"),
                new JavaFunction("eglot-accept", call -> {
                    Offer offer = offerOf(session, call[0]);
                    if (offer != null && isSymbol(call[1], "finished") && document.isOpen()) accept(session, offer);
                    return NIL;
                }));
    }

    private static @Nullable String trigger(ServedBuffer document, long start) {
        String before = document.buffer.text(Math.max(document.buffer.begin(), start - 3), start);
        return ServerCalls.orNone(
                        document.server.abilities.getCompletionProvider().getTriggerCharacters())
                .stream()
                .filter(before::endsWith)
                .findFirst()
                .orElse(null);
    }

    private List<Object> names(Session session) {
        Buffer buffer = session.document.buffer;
        if (!session.document.isOpen() || buffer.point() < session.start) return session.names;
        String typed = buffer.text(session.start, buffer.point());
        Question known = session.pending != null ? session.pending : session.answered;
        boolean serves = known != null
                && (session.isWhole || session.pending != null
                        ? typed.startsWith(known.typed())
                        : typed.equals(known.typed()));
        if (!serves) ask(session, typed);
        return session.names;
    }

    private void ask(Session session, String typed) {
        ServedBuffer document = session.document;
        String trigger = typed.isEmpty() ? trigger(document, session.start) : null;
        CompletionContext context = trigger == null
                ? new CompletionContext(CompletionTriggerKind.Invoked)
                : new CompletionContext(CompletionTriggerKind.TriggerCharacter, trigger);
        Question question = new Question(
                calls.send(
                        document.server,
                        () -> document.server
                                .texts()
                                .completion(new CompletionParams(document.id(), document.point(), context))),
                document.buffer.rope(),
                document.buffer.point(),
                typed);
        session.pending = question;
        boolean popsUp = lisp.isTrue("completion-popup-mode")
                && !lisp.isTrue("noninteractive")
                && !lisp.isTrue("executing-kbd-macro");
        try {
            waiter.until(
                    popsUp ? Waiter.after(PATIENCE) : calls.deadline(),
                    () -> question.answer().isDone() || waiter.inputPendingP(NIL));
        } finally {
            if (question.answer().isDone()) take(session, question);
            else
                calls.whenDone(question.answer(), () -> {
                    take(session, question);
                    completionPopupRefresh(lisp);
                });
        }
    }

    private void take(Session session, Question question) {
        if (!question.equals(session.pending)) return;
        session.pending = null;
        session.answered = question;
        String failure = ServerCalls.failureOf(question.answer());
        if (failure != null) lisp.message(session.document.server.name + " " + failure);
        var answer = failure == null ? question.answer().join() : null;
        session.isWhole =
                answer == null || answer.isLeft() || !answer.getRight().isIncomplete();
        List<CompletionItem> items =
                new ArrayList<>(answer == null ? List.of() : answer.map(all -> all, CompletionList::getItems));
        items.sort(Comparator.comparing(item -> Objects.requireNonNullElse(item.getSortText(), item.getLabel())));
        List<Object> names = new ArrayList<>();
        for (CompletionItem item : items) {
            // The label may have decorations, such as the bullet with which clangd marks what needs an #include.
            String label = item.getLabel().strip();
            String name = item.getFilterText() == null
                    ? label
                    : label.contains(item.getFilterText())
                            ? label.substring(label.indexOf(item.getFilterText()))
                            : item.getFilterText();
            if (name.isEmpty()) continue;
            names.add(propertize(lisp, name, lisp.intern(INDEX), (long) session.offers.size()));
            session.offers.add(new Offer(item, question));
        }
        session.names = names;
    }

    private long indexOf(Object name) {
        return getTextProperty(lisp, 0L, lisp.intern(INDEX), name) instanceof Long index ? index : -1;
    }

    private List<Object> inOrder(Object names) {
        return toList(names).stream()
                .sorted(Comparator.comparingLong(this::indexOf))
                .toList();
    }

    /** Some ways of completing hand back the bare text. */
    private @Nullable Offer offerOf(Session session, Object name) {
        long index = indexOf(name);
        if (index < 0)
            index = session.names.stream()
                    .filter(each -> toText(each).equals(toText(name)))
                    .mapToLong(this::indexOf)
                    .findFirst()
                    .orElse(-1);
        return index < 0 || index >= session.offers.size() ? null : session.offers.get((int) index);
    }

    private static @Nullable String note(@Nullable Offer offer) {
        if (offer == null) return null;
        CompletionItem item = offer.item();
        return item.getDetail() != null && !item.getDetail().isBlank()
                ? " " + ServerCalls.brief(item.getDetail())
                : item.getKind() == null ? null : " " + item.getKind();
    }

    private static @Nullable String summary(@Nullable Offer offer) {
        return offer == null || offer.item().getDocumentation() == null
                ? null
                : offer.item()
                        .getDocumentation()
                        .map(plain -> plain, marked -> ServerHelp.withoutMarkup(marked.getValue()));
    }

    /** The name has been put in. The server's edits are about the text as it was asked, so that is put back first. */
    private void accept(Session session, Offer offer) {
        ServedBuffer document = session.document;
        Buffer buffer = document.buffer;
        Question question = offer.question();
        CompletionItem item = resolved(document.server, offer.item());
        String text = item.getTextEdit() != null
                ? item.getTextEdit().map(TextEdit::getNewText, InsertReplaceEdit::getNewText)
                : Objects.requireNonNullElse(item.getInsertText(), item.getLabel());
        Range range = item.getTextEdit() != null
                ? item.getTextEdit().map(TextEdit::getRange, InsertReplaceEdit::getInsert)
                : document.server.counting.between(question.text(), session.start, question.point());
        long start = document.server.counting.in(question.text(), range.getStart());
        String line = question.text()
                .slice(question.text().lineStart(start - 1), start - 1)
                .toString();
        Snippet snippet = item.getInsertTextFormat() == InsertTextFormat.Snippet
                ? Snippet.parse(
                        text.replace("\r\n", "\n")
                                .replace(
                                        "\n",
                                        "\n"
                                                + line.substring(
                                                        0,
                                                        line.length()
                                                                - line.stripLeading()
                                                                        .length())),
                        document.path)
                : new Snippet(text.replace("\r\n", "\n"), List.of());
        List<TextEdit> all = new ArrayList<>(ServerCalls.orNone(item.getAdditionalTextEdits()));
        all.add(new TextEdit(range, snippet.text()));
        List<WorkspaceEdits.Replacement> steps = WorkspaceEdits.replacements(document.server, question.text(), all);
        long end = document.server.counting.in(question.text(), range.getEnd());
        long shift = steps.stream()
                .filter(step -> step.to() <= end)
                .mapToLong(step -> step.text().codePoints().count() - (step.to() - step.from()))
                .sum();
        if (buffer.point() < session.start
                || !buffer.rope()
                        .replace(session.start - 1, buffer.point() - 1, Rope.of(question.typed()))
                        .toString()
                        .equals(question.text().toString())) return;
        edits.atomically(List.of(buffer), () -> {
            buffer.replace(session.start, buffer.point(), question.typed());
            edits.replace(buffer, steps);
        });
        buffer.setPoint(buffer.clamp(end + shift));
        fields.begin(snippet, end + shift - snippet.text().codePoints().count());
    }

    /** Some servers tell of the imports that a name needs only when asked again. A slow one is not waited for. */
    private CompletionItem resolved(LspServer server, CompletionItem item) {
        if (item.getData() == null
                || item.getAdditionalTextEdits() != null
                || !Objects.equals(server.abilities.getCompletionProvider().getResolveProvider(), true)) return item;
        CompletableFuture<CompletionItem> answer =
                server.link.watch(server.texts().resolveCompletionItem(item));
        waiter.until(Waiter.after(1), () -> answer.isDone() || waiter.inputPendingP(NIL));
        CompletionItem full = answer.isCompletedExceptionally() ? null : answer.getNow(null);
        if (full != null) item.setAdditionalTextEdits(full.getAdditionalTextEdits());
        return item;
    }
}
