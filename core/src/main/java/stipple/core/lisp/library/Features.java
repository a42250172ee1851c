package stipple.core.lisp.library;

import static stipple.core.lisp.library.Loader_Calls.load;
import static stipple.core.lisp.library.Loader_Calls.locateLibrary;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Features: require, provide, and code that waits for a library. */
final class Features {
    /** The features that have been provided. */
    @Defvar("(emacs stipple)")
    static final String FEATURES = "features";

    /** Emacs's names for libraries whose functions are built in here, each with one of those functions. */
    private static final String BUILT_IN = """
            abbrev:expand-abbrev align:align-regexp ansi-color:ansi-color-apply autorevert:auto-revert-mode \
            bookmark:bookmark-set button:insert-text-button cl-extra:cl-some \
            comint:comint-mode compile:compile cus-edit:defcustom \
            dabbrev:dabbrev-expand delsel:delete-selection-mode derived:define-derived-mode \
            desktop:desktop-save-mode dired:dired display-line-numbers:display-line-numbers-mode \
            easymenu:easy-menu-define edmacro:kbd elec-pair:electric-pair-mode \
            elisp-mode:emacs-lisp-mode etags:xref-find-definitions faces:set-face-attribute files:find-file \
            flyspell:flyspell-mode font-lock:font-lock-mode format-spec:format-spec grep:grep \
            help-mode:describe-function hexl:hexl-mode hi-lock:highlight-regexp hl-line:hl-line-mode \
            htmlfontify:htmlfontify-buffer icomplete:fido-mode imenu:imenu isearch:isearch-forward \
            ispell:ispell-buffer json:json-encode kmacro:kmacro-start-macro lisp-mode:emacs-lisp-mode \
            macroexp:macroexpand-all map:map-elt minibuffer:completing-read nadvice:advice-add \
            newcomment:comment-region outline:outline-mode paren:show-paren-mode parse-time:parse-time-string \
            pp:pp prog-mode:prog-mode rect:kill-rectangle regexp-opt:regexp-opt replace:query-replace \
            ring:make-ring saveplace:save-place-mode seq:seq-map shell:shell simple:kill-line sort:sort-lines \
            subr-x:string-trim syntax:syntax-ppss tabify:untabify text-mode:text-mode \
            thingatpt:thing-at-point time-date:format-seconds timer:run-at-time uniquify:find-file \
            url-util:url-hexify-string windmove:windmove-left winner:winner-mode ada-mode:ada-mode \
            cl-print:cl-prin1 misc:forward-to-word benchmark:benchmark-run wid-edit:define-widget rmc:read-multiple-choice \
            help-fns:describe-function mule-util:truncate-string-to-width \
            executable:executable-find env:setenv subword:subword-mode view:view-mode obarray:obarray-get \
            xref:xref-find-definitions fileloop:fileloop-continue recentf:recentf-mode files-x:add-file-local-variable sgml-mode:nxml-mode \
            cc-cmds:c-mode cc-vars:c-mode nxml-mode:nxml-mode ert-x:ert-simulate-command jit-lock:jit-lock-register \
            diff-mode:diff-mode make-mode:makefile-mode yaml-mode:yaml-mode markdown-mode:markdown-mode json-mode:json-mode whitespace:whitespace-mode server:server-start repeat:repeat-mode \
            bytecomp:byte-compile savehist:savehist-mode let-alist:let-alist inline:define-inline python:python-mode cc-mode:c-mode sh-script:sh-mode \
            """;

    private final Lisp lisp;
    private final Loader loader;
    private final Map<String, List<Object>> waiting = new HashMap<>();

    Features(Lisp lisp, Loader loader) {
        this.lisp = lisp;
        this.loader = loader;
    }

    static boolean isBuiltIn(Lisp lisp, String library) {
        int entry = (" " + BUILT_IN).indexOf(" " + library + ":");
        return entry >= 0
                && lisp.intern(BUILT_IN.substring(entry + library.length() + 1, BUILT_IN.indexOf(' ', entry))).function
                        != null;
    }

    /** Return t if FEATURE, and SUBFEATURE if that is given, has been provided. */
    @Defun
    @Primitive
    boolean featurep(Symbol feature, @Opt Object subfeature) {
        return memq(feature, lisp.value(FEATURES)) != NIL
                && (subfeature == NIL || memq(subfeature, lisp.get(feature, "subfeatures")) != NIL);
    }

    /** Announce that FEATURE, with any SUBFEATURES, is loaded. */
    @Defun
    @Primitive
    Object provide(Symbol feature, @Opt Object subfeatures) {
        if (!featurep(feature, NIL)) lisp.set(FEATURES, cons(feature, lisp.value(FEATURES)));
        if (subfeatures != NIL) lisp.put(feature, "subfeatures", subfeatures);
        if (!lisp.isTrue(Loader.LOAD_FILE_NAME)) loaded(feature.name());
        return feature;
    }

    /** Load FEATURE's library, or FILE, unless it has been provided. With NOERROR, return nil if there is none. */
    @Defun
    Object require(Symbol feature, @Nullable String file, boolean noerror) {
        if (featurep(feature, NIL)) return feature;
        if (file == null && loader.loadBundled(feature.name())) return provide(feature, NIL);
        if (!load(lisp, file != null ? file : feature.name(), noerror, true, false, file == null)) return NIL;
        if (!featurep(feature, NIL) && isBuiltIn(lisp, feature.name())) provide(feature, NIL);
        if (!featurep(feature, NIL)) {
            throw LispError.error("Loading file "
                    + Objects.requireNonNullElse(
                            locateLibrary(lisp, feature.name()), file != null ? file : feature.name())
                    + " failed to provide feature ‘" + feature + "’");
        }
        loaded(feature.name());
        return feature;
    }

    /** Call FORM, a function or a form, once the feature or file LIBRARY is loaded; now, if it already is. */
    @Defun
    Object evalAfterLoad(Object library, Object form) {
        String name = library instanceof Symbol feature ? feature.name() : Loader.withoutSuffix(toText(library));
        if (featurep(lisp.intern(name), NIL) || isBuiltIn(lisp, name)) return run(form);
        waiting.computeIfAbsent(name, unused -> new ArrayList<>()).add(form);
        return NIL;
    }

    void loaded(String library) {
        List<Object> forms = waiting.remove(library);
        if (forms != null) forms.forEach(this::run);
    }

    private Object run(Object form) {
        return lisp.isFunction(form) ? lisp.funcall(form) : lisp.eval(form);
    }
}
