package stipple.app.develop.lsp;

import static stipple.app.kit.flymake.DiagnosticFunctions_Calls.flymakeDiagRegion;
import static stipple.app.kit.flymake.DiagnosticFunctions_Calls.flymakeMakeDiagnostic;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Hands a server's diagnostics to Flymake. */
@Feature("eglot")
final class ServerDiagnostics {
    /** The face of code that a server finds needless. */
    @Defface("((t :inherit shadow))")
    static final String NEEDLESS_FACE = "eglot-diagnostic-tag-unnecessary-face";

    /** The face of code that a server finds outdated. */
    @Defface("((t :inherit shadow :strike-through t))")
    static final String OUTDATED_FACE = "eglot-diagnostic-tag-deprecated-face";

    /** The keys of text that a server has found fault with. */
    @Defmap(keys = "<mouse-2> = eglot-code-actions-at-mouse")
    static final String MAP = "eglot-diagnostics-map";

    private static final String LIST_ONLY = "flymake-list-only-diagnostics";

    private final Lisp lisp;
    private final Buffers buffers;
    private final ManagedBuffers managed;

    ServerDiagnostics(Lisp lisp, Buffers buffers, ManagedBuffers managed) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.managed = managed;
    }

    /** A Flymake back end that gives REPORT the language server's diagnostics, now and whenever more come. */
    @Defun
    void eglotFlymakeBackend(Object report, Object... unusedOptions) {
        ServedBuffer document = managed.find();
        if (document == null) {
            lisp.funcall(report, NIL);
            return;
        }
        document.reporter = report;
        document.flush();
        report(document);
    }

    void publish(LspServer server, PublishDiagnosticsParams found) {
        ServedBuffer document = server.documentOf(found.getUri());
        String file = server.fileOf(found.getUri());
        if (file != null) listUnvisited(server, file, document == null ? found.getDiagnostics() : List.of());
        if (document == null || (found.getVersion() != null && found.getVersion() != document.version())) return;
        document.diagnostics = found.getDiagnostics();
        document.diagnosed = document.version();
        report(document);
    }

    /** The marks of an earlier text stay, and move with the edits, until the server has seen the present one. */
    private void report(ServedBuffer document) {
        if (document.reporter == NIL || !document.isAt(document.diagnosed)) return;
        try (Restore current = buffers.select(document.buffer);
                Restore restriction = buffers.saveRestriction()) {
            document.buffer.widen();
            if (lisp.isTrue("flymake-mode"))
                lisp.funcall(
                        document.reporter,
                        document.diagnostics.stream()
                                .map(each -> inBuffer(document, each))
                                .toList(),
                        lisp.intern(":region"),
                        cons(1L, document.buffer.end()));
        }
    }

    private Object inBuffer(ServedBuffer document, Diagnostic found) {
        long start = document.position(found.getRange().getStart());
        long end = document.position(found.getRange().getEnd());
        Buffer buffer = document.buffer;
        Object region = start < end
                ? cons(start, end)
                : flymakeDiagRegion(
                        lisp, buffer, buffer.newlinesBetween(1, start) + 1, start - buffer.lineStart(start) + 1);
        Object properties = list(cons(lisp.intern("keymap"), lisp.value(MAP)));
        for (DiagnosticTag tag : ServerCalls.orNone(found.getTags()))
            properties = cons(
                    cons(
                            lisp.intern("face"),
                            lisp.intern(tag == DiagnosticTag.Deprecated ? OUTDATED_FACE : NEEDLESS_FACE)),
                    properties);
        return flymakeMakeDiagnostic(lisp, buffer, car(region), cdr(region), type(found), text(found), NIL, properties);
    }

    private void listUnvisited(LspServer server, String file, List<Diagnostic> found) {
        if (!server.unvisitedWithDiagnostics.remove(file) && found.isEmpty()) return;
        Object others = listOf(toList(lisp.value(LIST_ONLY)).stream()
                .filter(entry -> !file.equals(String.valueOf(car(entry))))
                .toList());
        LispString name = LispString.of(file);
        List<Object> made = new ArrayList<>();
        for (Diagnostic each : found) {
            Position start = each.getRange().getStart();
            made.add(flymakeMakeDiagnostic(
                    lisp, name, cons(start.getLine() + 1L, start.getCharacter() + 1L), NIL, type(each), text(each)));
        }
        lisp.set(LIST_ONLY, made.isEmpty() ? others : cons(cons(name, listOf(made)), others));
        if (!made.isEmpty()) server.unvisitedWithDiagnostics.add(file);
    }

    void forget(LspServer server) {
        for (String file : List.copyOf(server.unvisitedWithDiagnostics)) listUnvisited(server, file, List.of());
    }

    private Symbol type(Diagnostic found) {
        DiagnosticSeverity severity = found.getSeverity();
        return lisp.intern(
                severity == null || severity == DiagnosticSeverity.Error
                        ? ":error"
                        : severity == DiagnosticSeverity.Warning ? ":warning" : ":note");
    }

    private static LispString text(Diagnostic found) {
        String origin = (Objects.requireNonNullElse(found.getSource(), "")
                        + (found.getCode() == null ? "" : " [" + found.getCode().get() + "]"))
                .strip();
        return LispString.of((origin.isEmpty() ? "" : origin + ": ") + found.getMessage());
    }
}
