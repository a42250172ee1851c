package stipple.app.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.testkit.TestEditor.assertEval;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.declare.Declaration;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;
import stipple.core.testkit.TestEditor;

/** The built-in libraries of all the modules together. */
class ReleasedFeaturesTest {
    /** What require has accepted in a release, and so always must. */
    private static final String RELEASED = """
            abbrev ada-mode advice align ansi-color autorevert benchmark bookmark button bytecomp cc-cmds
            cc-mode cc-vars cl cl-extra cl-generic cl-lib cl-loop cl-macs cl-print cl-seq cl-struct color
            comint compile cus-edit custom dabbrev delsel derived desktop diff-mode dired disp-table
            display-line-numbers dom easy-mmode easymenu editing-extras edmacro eldoc elec-pair elisp-mode env
            ert ert-x etags executable faces fileloop files files-x flyspell font-lock foreign-settings
            format-spec generator generic graphical-settings grep gv help-fns help-macro help-mode hex-util
            hexl hi-lock hl-line htmlfontify icomplete imenu inline isearch iso8601 ispell jit-lock json
            json-mode kmacro let-alist lisp-mode macroexp make-mode map map-ynp markdown-mode menu-bar
            minibuffer misc mule-util nadvice newcomment nxml-mode obarray outline paren parse-time pcase pp
            prog-mode python recentf rect regexp-opt repeat replace ring rmc rot13 rx savehist saveplace seq
            server sgml-mode sh-script shell simple skeleton sort subr-extras subr-macros subr-x subword syntax
            system-extras tabify tabulated-list text-mode text-property-search thingatpt thunk time-date timer
            ucs-normalize uniquify url-parse url-util view warnings whitespace wid-edit windmove winner xml
            xref yaml-mode""";

    @Test
    void everyReleasedFeatureIsAccepted() {
        assertEval(
                "(seq-remove (lambda (name) (and (require name nil t) (featurep name))) '(" + RELEASED + "))", "nil");
    }

    @Test
    void enteringAModeProvidesItsLibrary() {
        assertEval("""
            (seq-remove (pcase-lambda (`(,mode . ,feature))
                          (and (not (featurep feature)) (with-temp-buffer (funcall mode) (featurep feature))))
                        '((c-mode . cc-vars) (python-mode . python) (sh-mode . sh-script) (makefile-mode . make-mode)
                          (markdown-mode . markdown-mode) (outline-mode . outline) (hl-line-mode . hl-line)
                          (ada-mode . ada-mode) (diff-mode . diff-mode) (help-mode . help-mode)))""", "nil");
    }

    @Test
    void anAliasHoldsBeforeItsLibraryIsLoaded() {
        assertEval("(progn (setq isearch-word 'car) isearch-regexp-function)", "car");
    }

    @Test
    void everyVariableThatTheBuildFindsGetsAValue() {
        Lisp lisp = new TestEditor().lisp;
        List<String> unbound = new ArrayList<>();
        for (Declaration variable : lisp.declarations().all())
            if (variable.kind() == Declaration.Kind.LIBRARY_VARIABLE && !boundp(lisp, lisp.intern(variable.name())))
                unbound.add(variable.name());
        assertEquals(List.of(), unbound);
    }

    /** Only cl.el, whose names must not exist before it is required, defines what the build does not see. */
    @Test
    void theBuildFindsEveryPublicFunctionOfTheBundledLisp() {
        Lisp lisp = new TestEditor().lisp;
        lisp.value("global-map");
        // Calc is written in Java, and makes its commands from a table when a library requires it.
        lisp.call("require", lisp.intern("calc"));
        List<Symbol> before = lisp.obarray().all().stream()
                .filter(symbol -> symbol.function != null)
                .toList();
        for (Declaration file : lisp.declarations().all())
            if (file.kind() == Declaration.Kind.LIBRARY_FILE && !file.owner().equals("cl"))
                lisp.call("load", Declaration.fileOf(file.owner()));
        List<Symbol> unseen = new ArrayList<>(lisp.obarray().all());
        unseen.removeIf(symbol -> symbol.function == null || symbol.name().matches(".*--.*|\\(setf .*"));
        unseen.removeAll(before);
        assertEquals(List.of(), unseen);
    }
}
