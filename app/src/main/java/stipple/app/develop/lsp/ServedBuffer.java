package stipple.app.develop.lsp;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Overlay;
import stipple.core.text.Rope;

/** A buffer as its server knows it. */
final class ServedBuffer {
    final LspServer server;
    final Buffer buffer;

    /** The file's name on the server's machine. */
    final String path;

    /** What undoes the changes to the buffer's settings. */
    final List<Runnable> endings = new ArrayList<>();

    final List<Overlay> highlights = new ArrayList<>();
    List<org.eclipse.lsp4j.Diagnostic> diagnostics = List.of();

    /** The version that the diagnostics are about. */
    int diagnosed = -1;

    /** Flymake's function that takes them. */
    Object reporter = NIL;

    Object timer = NIL;
    private Rope sent;
    private int version;

    ServedBuffer(LspServer server, Buffer buffer, String path) {
        this.server = server;
        this.buffer = buffer;
        this.path = path;
        sent = buffer.rope();
    }

    TextDocumentIdentifier id() {
        return new TextDocumentIdentifier(FileUris.of(path));
    }

    int version() {
        return version;
    }

    boolean isOpen() {
        return buffer.isLive() && server.documents.get(path) == this;
    }

    /** Whether the buffer still holds the text of that version. */
    boolean isAt(int past) {
        if (!isOpen() || past != version) return false;
        Rope now = buffer.rope();
        return (now == sent || (now.length() == sent.length() && now.toString().equals(sent.toString())));
    }

    Position point() {
        return server.counting.at(buffer.rope(), buffer.point());
    }

    Range range(long from, long to) {
        buffer.checkRange(from, to);
        return server.counting.between(buffer.rope(), Math.min(from, to), Math.max(from, to));
    }

    long position(Position place) {
        return server.counting.in(buffer.rope(), place);
    }

    void open(String language) {
        server.documents.put(path, this);
        server.texts()
                .didOpen(new DidOpenTextDocumentParams(
                        new TextDocumentItem(id().getUri(), language, version, sent.toString())));
    }

    void close() {
        if (server.documents.remove(path, this) && server.state == LspServer.State.READY)
            server.texts().didClose(new DidCloseTextDocumentParams(id()));
    }

    /** Tells the server what has changed. The texts are compared, so that a change which ran no hooks is not missed. */
    void flush() {
        Rope before = sent;
        if (!isOpen() || buffer.rope() == before) return;
        sent = buffer.rope();
        String old = before.toString();
        String now = sent.toString();
        if (old.equals(now)) return;
        version++;
        var sync = server.abilities.getTextDocumentSync();
        TextDocumentSyncKind kind = sync == null ? null : sync.map(plain -> plain, TextDocumentSyncOptions::getChange);
        if (kind == TextDocumentSyncKind.None) return;
        server.texts()
                .didChange(new DidChangeTextDocumentParams(
                        new VersionedTextDocumentIdentifier(id().getUri(), version),
                        List.of(
                                kind == TextDocumentSyncKind.Incremental
                                        ? changedLines(before, old, now)
                                        : new TextDocumentContentChangeEvent(now))));
    }

    /** Whole lines are sent, so that a server which miscounts columns still has the right text. */
    private TextDocumentContentChangeEvent changedLines(Rope before, String old, String now) {
        int shorter = Math.min(old.length(), now.length());
        int same = 0;
        while (same < shorter && old.charAt(same) == now.charAt(same)) same++;
        int start = old.lastIndexOf('\n', same - 1) + 1;
        int tail = 0;
        while (tail < shorter - same && old.charAt(old.length() - 1 - tail) == now.charAt(now.length() - 1 - tail))
            tail++;
        int newline = old.indexOf('\n', old.length() - tail);
        int end = newline < 0 ? old.length() : newline + 1;
        return new TextDocumentContentChangeEvent(
                server.counting.between(before, old.codePointCount(0, start) + 1L, old.codePointCount(0, end) + 1L),
                now.substring(start, now.length() - (old.length() - end)));
    }
}
