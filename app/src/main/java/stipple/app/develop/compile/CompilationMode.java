package stipple.app.develop.compile;

import static stipple.app.develop.compile.CompileCommands_Calls.recompile;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferDisableUndo;
import static stipple.core.buffer.properties.TextProperties_Calls.removeListOfTextProperties;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockRegister;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockUnregister;

import java.util.List;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.ui.NextError;
import stipple.core.ui.menu.EasyMenus;

/** The modes for buffers of messages, and the faces and links that messages get as they come into view. */
@Feature("compile")
final class CompilationMode {
    /** The file names in error messages. */
    @Defface("((t :inherit error))")
    static final String ERROR_FACE = "compilation-error";

    /** The file names in warnings. */
    @Defface("((t :inherit warning))")
    static final String WARNING_FACE = "compilation-warning";

    /** The file names in other messages. */
    @Defface("((t :inherit success))")
    static final String INFO_FACE = "compilation-info";

    /** The line numbers in messages. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String LINE_FACE = "compilation-line-number";

    /** The column numbers in messages. */
    @Defface("((t :inherit font-lock-doc-face))")
    static final String COLUMN_FACE = "compilation-column-number";

    /** The keys on a message itself. */
    @Defmap(keys = {"RET = compile-goto-error", "<mouse-2> = compile-goto-error", "<follow-link> = mouse-face"})
    static final String BUTTON_MAP = "compilation-button-map";

    private static final List<String> SEVERITY_FACES = List.of(INFO_FACE, WARNING_FACE, ERROR_FACE);
    private static final String MENU = """
            ("Compile" ["Next Message" next-error] ["Previous Message" previous-error] ["First Message" first-error] "--"
             ["Run Again" recompile] ["Stop" kill-compilation :active (get-buffer-process (current-buffer))])""";

    private final Lisp lisp;
    private final Caret caret;
    private final EasyMenus easyMenus;
    private final EditPath editPath;
    private final Diagnostics diagnostics;

    CompilationMode(Lisp lisp, Caret caret, EasyMenus easyMenus, EditPath editPath, Diagnostics diagnostics) {
        this.lisp = lisp;
        this.caret = caret;
        this.easyMenus = easyMenus;
        this.editPath = editPath;
        this.diagnostics = diagnostics;
    }

    /** The output of a compiler. RET or a click visits a message, n and p show the next and previous, and g runs it again. */
    @MajorMode(
            value = "Compilation",
            parent = "special-mode",
            map = {
                "<mouse-2> = compile-goto-error",
                "<follow-link> = mouse-face",
                "g = recompile",
                "C-c C-f = next-error-follow-minor-mode",
                "n = next-error-no-select",
                "p = previous-error-no-select"
            })
    void compilationMode() {
        lisp.setLocal("revert-buffer-function", JavaFunction.running("recompile", () -> recompile(lisp)));
        lisp.setLocal("scroll-conservatively", 101);
        bufferDisableUndo(lisp);
        easyMenus.define("compilation-mode-map", MENU);
        recognise(true);
    }

    /** Recognise the messages in this buffer, with the keys of `compilation-mode'. */
    @MinorMode(
            lighter = " Compilation",
            map = {
                "RET = compile-goto-error",
                "M-n = compilation-next-error",
                "M-p = compilation-previous-error",
                "C-c C-k = kill-compilation"
            })
    void compilationMinorMode(boolean on) {
        recognise(on);
    }

    /** Recognise the messages in this buffer, and leave the keys of a shell alone. */
    @MinorMode(
            lighter = " Shell-Compile",
            map = {"C-M-n = compilation-next-error", "C-M-p = compilation-previous-error", "M-RET = compile-goto-error"
            })
    void compilationShellMinorMode(boolean on) {
        recognise(on);
    }

    /** Define the major MODE, called NAME and described by DOCUMENTATION, as `compilation-mode' followed by BODY. */
    @Defmacro(properties = "lisp-indent-function defun")
    Object defineCompilationMode(Symbol mode, Object name, Object documentation, Object... body) {
        return listOf(
                List.of(lisp.intern("define-derived-mode"), mode, lisp.intern("compilation-mode"), name, documentation),
                list(body));
    }

    private void recognise(boolean on) {
        lisp.setLocal(NextError.FUNCTION, on ? lisp.intern("compilation-next-error-function") : NIL);
        if (on) jitLockRegister(lisp, lisp.intern("compilation--highlight"));
        else jitLockUnregister(lisp, lisp.intern("compilation--highlight"));
        if (on) return;
        try (Restore silent = editPath.silently(caret.buffer())) {
            removeListOfTextProperties(
                    lisp, caret.pointMin(), caret.pointMax(), toList(lisp.read("(keymap mouse-face)")));
        }
    }

    /** Give faces and links to the messages on the lines from START to END. */
    @Defun("compilation--highlight")
    void highlight(long start, long end) {
        Diagnostics.Reader reader = diagnostics.in(caret.buffer());
        reader.forEach(caret.buffer().lineStart(start), end, message -> {
            decorate(message);
            reader.references(message).forEach(this::decorate);
        });
    }

    private void decorate(Diagnostic message) {
        Match match = message.match();
        DiagnosticPattern pattern = message.pattern();
        boolean isHit = lisp.isTrue(GrepCommands.LISTS_HITS);
        long end = paint(match, pattern.fileGroup(), isHit ? INFO_FACE : SEVERITY_FACES.get(message.severity()));
        if (caret.buffer().charAfter(end) == 0) put(end, end + 1, "display", LispString.of(":"));
        end = Math.max(end, paint(match, pattern.lineGroup(), LINE_FACE));
        end = Math.max(end, paint(match, pattern.columnGroup(), COLUMN_FACE));
        put(match.start(), end, "mouse-face", lisp.intern("highlight"));
        put(match.start(), end, "keymap", lisp.value(BUTTON_MAP));
        Symbol face = lisp.intern("font-lock-face");
        // What grep has coloured is the text that matched.
        if (isHit)
            caret.buffer()
                    .changeProperties(
                            match.end(),
                            Math.min(caret.buffer().lineEnd(end), match.end() + Diagnostics.LONGEST_PREFIX),
                            plist -> Plists.get(plist, face) == NIL
                                    ? plist
                                    : Plists.with(plist, face, lisp.intern("match")));
    }

    /** Returns the end of the group, or 0 if there is none. */
    private long paint(Match match, int group, String face) {
        if (!DiagnosticPattern.has(match, group)) return 0;
        put(match.start(group), match.end(group), "font-lock-face", list(lisp.intern(face), lisp.intern("underline")));
        return match.end(group);
    }

    private void put(long from, long to, String property, Object value) {
        Symbol key = lisp.intern(property);
        caret.buffer().changeProperties(from, to, plist -> Plists.with(plist, key, value));
    }
}
