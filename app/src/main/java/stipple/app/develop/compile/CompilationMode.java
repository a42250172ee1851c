package stipple.app.develop.compile;

import static stipple.core.buffer.primitives.BufferState_Calls.bufferDisableUndo;
import static stipple.core.buffer.properties.TextProperties_Calls.removeListOfTextProperties;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockRegister;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockUnregister;

import java.util.List;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.ui.NextError;
import stipple.core.ui.menu.EasyMenus;

/** The modes for buffers of messages, and the definition of further ones. */
@Feature("compile")
final class CompilationMode {
    /** Further highlighting for the output of a compilation, as in `font-lock-keywords'. */
    @Defvar(
            "((\"^Compilation \\\\(finished\\\\)\" (1 'compilation-info)) (\"^Compilation \\\\(exited abnormally\\\\|interrupt\\\\|killed\\\\|terminated\\\\|segmentation fault\\\\)\" (1 'compilation-error)) (\"\\\\(?:Entering\\\\|Leavin\\\\(g\\\\)\\\\) directory [`'‘]\\\\(.+\\\\)['’]$\" (2 (if (match-beginning 1) compilation-leave-directory-face compilation-enter-directory-face))))")
    static final String KEYWORDS = "compilation-mode-font-lock-keywords";

    /** The settings that a derived mode may have under its own name, as `grep-first-column' is `compilation-first-column'. */
    private static final List<String> SETTINGS = List.of(
            "buffer-name-function",
            "directory-matcher",
            "error",
            "error-regexp-alist",
            "error-regexp-alist-alist",
            "error-screen-columns",
            "finish-functions",
            "first-column",
            "mode-font-lock-keywords",
            "parse-errors-filename-function",
            "process-setup-function",
            "scroll-output",
            "search-path",
            "skip-threshold",
            "window-height");

    private static final String MENU = """
            ("Compile" ["Next Message" next-error] ["Previous Message" previous-error] ["First Message" first-error] "--"
             ["Run Again" recompile] ["Stop" kill-compilation :active (get-buffer-process (current-buffer))])""";

    private final Lisp lisp;
    private final Caret caret;
    private final EasyMenus easyMenus;
    private final EditPath editPath;

    CompilationMode(Lisp lisp, Caret caret, EasyMenus easyMenus, EditPath editPath) {
        this.lisp = lisp;
        this.caret = caret;
        this.easyMenus = easyMenus;
        this.editPath = editPath;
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
        lisp.setLocal("revert-buffer-function", lisp.intern("compilation-revert-buffer"));
        lisp.setLocal("scroll-conservatively", 101);
        bufferDisableUndo(lisp);
        easyMenus.define("compilation-mode-map", MENU);
        lisp.setLocal("font-lock-defaults", list(lisp.intern("compilation-mode-font-lock-keywords"), T));
        CompilationMode_Calls.compilationSetup(lisp);
    }

    /** Return what `font-lock-mode' is to highlight in a compilation, besides the messages. */
    @Defun
    Object compilationModeFontLockKeywords() {
        return lisp.value(KEYWORDS);
    }

    /** Have the messages in this buffer recognised. Unless MINOR, also make it read-only. */
    @Defun
    void compilationSetup(@Opt boolean minor) {
        if (!minor) lisp.set("buffer-read-only", T);
        lisp.setLocal(DiagnosticMotion.CURRENT, NIL);
        lisp.setLocal(DiagnosticMotion.START, NIL);
        lisp.setLocal(NextError.FUNCTION, lisp.intern("compilation-next-error-function"));
        jitLockRegister(lisp, lisp.intern("compilation--highlight"));
    }

    /** Make each setting that is defined under the name of MODE this buffer's own. */
    @Defun("compilation--adopt-settings")
    void adoptSettings(Symbol mode) {
        for (String setting : SETTINGS) {
            String own = mode.name().replaceFirst("-mode$", "") + "-" + setting;
            if (boundp(lisp, lisp.intern(own)) && lisp.isTrue(own))
                lisp.setLocal("compilation-" + setting, lisp.value(own));
        }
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

    /** Define the major MODE, called NAME and described by DOCUMENTATION, as `compilation-mode' followed by BODY.
     * For foo-mode, variables such as foo-error-regexp-alist take the place of `compilation-error-regexp-alist' and its kin. */
    @Defmacro(properties = "lisp-indent-function defun")
    Object defineCompilationMode(Symbol mode, Object name, Object documentation, Object... body) {
        return listOf(
                List.of(
                        lisp.intern("define-derived-mode"),
                        mode,
                        lisp.intern("compilation-mode"),
                        name,
                        documentation,
                        list(lisp.intern("compilation--adopt-settings"), list(lisp.intern("quote"), mode))),
                list(body));
    }

    private void recognise(boolean on) {
        if (on) {
            CompilationMode_Calls.compilationSetup(lisp, true);
            return;
        }
        lisp.setLocal(NextError.FUNCTION, NIL);
        jitLockUnregister(lisp, lisp.intern("compilation--highlight"));
        try (Restore silent = editPath.silently(caret.buffer())) {
            removeListOfTextProperties(
                    lisp,
                    caret.pointMin(),
                    caret.pointMax(),
                    toList(lisp.read("(keymap mouse-face compilation-message)")));
        }
    }
}
