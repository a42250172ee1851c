package stipple.app.develop.lsp;

import static stipple.app.kit.xref.XrefDisplay_Calls.xrefShowXrefs;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipSyntaxBackward;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipSyntaxForward;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.lsp4j.DeclarationParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ImplementationParams;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TypeDefinitionParams;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import stipple.app.kit.xref.XrefItems;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.file.io.FileReading;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.ui.Location;

/** Finds definitions, references and symbols through a server, for Xref and Imenu. */
@Feature("eglot")
@SuppressWarnings("deprecation") // Many servers still answer with SymbolInformation.
final class ServerPlaces {
    /** Marks a name that was taken from point, of which the server is asked by position. */
    private static final String AT_POINT = "eglot-at-point";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Excursions excursions;
    private final ManagedBuffers managed;
    private final ServerCalls calls;
    private final FileSystems files;
    private final FileReading reading;
    private final Lazy<XrefItems> items;

    private record Found(String uri, Range range, String name) {}

    ServerPlaces(
            Lisp lisp,
            Buffers buffers,
            Excursions excursions,
            ManagedBuffers managed,
            ServerCalls calls,
            FileSystems files,
            FileReading reading,
            Lazy<XrefItems> items) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.excursions = excursions;
        this.managed = managed;
        this.calls = calls;
        this.files = files;
        this.reading = reading;
        this.items = items;
    }

    /** Return `eglot' if a language server looks after this buffer. This is for `xref-backend-functions'. */
    @Defun
    Object eglotXrefBackend() {
        return managed.find() == null ? NIL : lisp.intern("eglot");
    }

    long nameStart() {
        return nameEdge(buffers.current().begin(), -1);
    }

    /** Operators are symbols to some modes' syntax tables, but no part of a name to a server. */
    private long nameEdge(long limit, int step) {
        Buffer buffer = buffers.current();
        long reach = excursions.positionAfter(
                step < 0 ? () -> skipSyntaxBackward(lisp, "w_", limit) : () -> skipSyntaxForward(lisp, "w_", limit));
        long at = buffer.point();
        while (at != reach && ".<>:".indexOf(step < 0 ? buffer.charBefore(at) : buffer.charAfter(at)) < 0) at += step;
        return at;
    }

    String name() {
        return buffers.current().text(nameStart(), nameEdge(buffers.current().end(), 1));
    }

    /** Return the name at point, marked so that the server is asked about the place. */
    @Defun("eglot--name-at-point")
    LispString nameAtPoint() {
        return propertize(lisp, name().isEmpty() ? "what is at point" : name(), lisp.intern(AT_POINT), T);
    }

    private boolean isAtPoint(LispString identifier) {
        return identifier.toString().equals(nameAtPoint().toString())
                || getTextProperty(lisp, 0L, lisp.intern(AT_POINT), identifier) != NIL;
    }

    /** Return the items for the definitions of IDENTIFIER. */
    @Defun("eglot--xref-definitions")
    List<Object> definitions(LispString identifier) {
        ServedBuffer document = managed.current();
        LspServer server = document.server;
        if (!isAtPoint(identifier)) return itemsOf(server, named(server, identifier.toString()));
        calls.require(server, "definition", server.abilities.getDefinitionProvider());
        return ask(server, () -> server.texts().definition(new DefinitionParams(document.id(), document.point())));
    }

    /** Return the items for the uses of IDENTIFIER. */
    @Defun("eglot--xref-references")
    List<Object> references(LispString identifier) {
        ServedBuffer document = managed.current();
        LspServer server = document.server;
        calls.require(server, "references", server.abilities.getReferencesProvider());
        List<Found> origins = isAtPoint(identifier)
                ? List.of(new Found(document.id().getUri(), new Range(document.point(), document.point()), ""))
                : named(server, identifier.toString());
        List<Found> found = new ArrayList<>();
        for (Found origin : origins)
            for (var place : ServerCalls.orNone(calls.await(
                    server,
                    () -> server.texts()
                            .references(new ReferenceParams(
                                    new TextDocumentIdentifier(origin.uri()),
                                    origin.range().getStart(),
                                    new ReferenceContext(true))))))
                found.add(new Found(place.getUri(), place.getRange(), ""));
        return itemsOf(server, found);
    }

    /** Return the items for the project's symbols that match PATTERN. */
    @Defun("eglot--xref-apropos")
    List<Object> apropos(String pattern) {
        LspServer server = managed.current().server;
        return itemsOf(server, symbols(server, pattern));
    }

    private List<Found> named(LspServer server, String name) {
        return symbols(server, name).stream()
                .filter(symbol -> symbol.name().equals(name))
                .toList();
    }

    private List<Found> symbols(LspServer server, String query) {
        calls.require(server, "workspaceSymbol", server.abilities.getWorkspaceSymbolProvider());
        var answer = calls.await(server, () -> server.workspace().symbol(new WorkspaceSymbolParams(query)));
        List<Found> found = new ArrayList<>();
        if (answer == null) return found;
        for (var symbol : ServerCalls.orNone(answer.getLeft()))
            found.add(new Found(
                    symbol.getLocation().getUri(), symbol.getLocation().getRange(), symbol.getName()));
        for (var symbol : ServerCalls.orNone(answer.getRight()))
            found.add(symbol.getLocation()
                    .map(
                            place -> new Found(place.getUri(), place.getRange(), symbol.getName()),
                            file -> new Found(
                                    file.getUri(), new Range(new Position(), new Position()), symbol.getName())));
        return found;
    }

    private List<Object> ask(
            LspServer server,
            Supplier<
                            CompletableFuture<
                                    Either<List<? extends org.eclipse.lsp4j.Location>, List<? extends LocationLink>>>>
                    request) {
        var answer = calls.await(server, request);
        List<Found> found = new ArrayList<>();
        if (answer == null) return List.of();
        for (var place : ServerCalls.orNone(answer.getLeft()))
            found.add(new Found(place.getUri(), place.getRange(), ""));
        for (var link : ServerCalls.orNone(answer.getRight()))
            found.add(new Found(link.getTargetUri(), link.getTargetSelectionRange(), ""));
        return itemsOf(server, found);
    }

    private List<Object> itemsOf(LspServer server, List<Found> found) {
        Map<String, Rope> texts = new HashMap<>();
        List<Object> made = new ArrayList<>();
        for (Found each : found) {
            lisp.pollQuit();
            ServedBuffer open = server.documentOf(each.uri());
            String file = open != null ? toText(open.buffer.value(Buffers.FILE_NAME)) : server.fileOf(each.uri());
            if (file == null) continue;
            server.pointedTo.add(file);
            Rope text = open != null ? open.buffer.rope() : texts.computeIfAbsent(file, this::textOf);
            long start = server.counting.in(text, each.range().getStart()) - 1;
            long lineStart = text.lineStart(start);
            long end = Math.max(
                    start, Math.min(server.counting.in(text, each.range().getEnd()) - 1, text.lineEnd(start)));
            LispString summary = LispString.concat(
                    LispString.of(text.slice(Math.max(lineStart, start - 200), start)),
                    propertize(
                            lisp,
                            LispString.of(text.slice(start, end)),
                            lisp.intern("face"),
                            lisp.intern("xref-match")),
                    LispString.of(text.slice(end, Math.min(text.lineEnd(start), end + 200))));
            made.add(items.get()
                    .plain(summary, Location.inFile(file, text.newlinesBefore(start) + 1, start - lineStart)));
        }
        return made;
    }

    private Rope textOf(String file) {
        return files.isRegular(file) && fileReadableP(lisp, file)
                ? reading.read(file, Coding.UNDECIDED).text()
                : Rope.empty();
    }

    /** Go to the declaration of what is at point. */
    @Command
    void eglotFindDeclaration() {
        ServedBuffer document = managed.current();
        LspServer server = document.server;
        calls.require(server, "declaration", server.abilities.getDeclarationProvider());
        show(
                "declaration",
                ask(server, () -> server.texts().declaration(new DeclarationParams(document.id(), document.point()))));
    }

    /** Go to the implementation of what is at point. */
    @Command
    void eglotFindImplementation() {
        ServedBuffer document = managed.current();
        LspServer server = document.server;
        calls.require(server, "implementation", server.abilities.getImplementationProvider());
        show(
                "implementation",
                ask(
                        server,
                        () -> server.texts()
                                .implementation(new ImplementationParams(document.id(), document.point()))));
    }

    /** Go to the definition of the type of what is at point. */
    @Command(name = "eglot-find-typeDefinition")
    void findType() {
        ServedBuffer document = managed.current();
        LspServer server = document.server;
        calls.require(server, "typeDefinition", server.abilities.getTypeDefinitionProvider());
        show(
                "type",
                ask(
                        server,
                        () -> server.texts()
                                .typeDefinition(new TypeDefinitionParams(document.id(), document.point()))));
    }

    private void show(String what, List<Object> found) {
        if (found.isEmpty()) throw LispError.userError("No " + what + " found for: " + nameAtPoint());
        try (Restore asDefinitions =
                lisp.bind("xref-show-xrefs-function", lisp.value("xref-show-definitions-function"))) {
            xrefShowXrefs(lisp, found, NIL);
        }
    }

    /** Return the index of this buffer's symbols, for `imenu-create-index-function'. */
    @Defun
    List<Object> eglotImenu() {
        ServedBuffer document = managed.current();
        List<Object> index = new ArrayList<>();
        for (var symbol : ServerCalls.orNone(calls.await(
                document.server,
                () -> document.server.texts().documentSymbol(new DocumentSymbolParams(document.id())))))
            if (symbol.isRight()) addToIndex(document, symbol.getRight(), "", index);
            else {
                SymbolInformation flat = symbol.getLeft();
                String outer = Objects.requireNonNullElse(flat.getContainerName(), "");
                index.add(cons(
                        LispString.of((outer.isEmpty() ? "" : outer + ".") + flat.getName()),
                        document.position(flat.getLocation().getRange().getStart())));
            }
        return index;
    }

    private void addToIndex(ServedBuffer document, DocumentSymbol symbol, String outer, List<Object> index) {
        index.add(cons(
                LispString.of(outer + symbol.getName()),
                document.position(symbol.getSelectionRange().getStart())));
        for (DocumentSymbol inner : ServerCalls.orNone(symbol.getChildren()))
            addToIndex(document, inner, outer + symbol.getName() + ".", index);
    }
}
