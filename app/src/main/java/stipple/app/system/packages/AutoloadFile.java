package stipple.app.system.packages;

import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import java.util.Map;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Writes NAME-autoloads.el from the cookies in a package's files, none of which is run. */
final class AutoloadFile {
    private static final String COOKIE = "\n;;;###autoload";

    private AutoloadFile() {}

    static String of(Lisp lisp, String name, Map<String, byte[]> files) {
        StringBuilder out = new StringBuilder(
                ";;; " + name + "-autoloads.el --- Generated autoloads  -*- lexical-binding: t -*-\n\n");
        files.forEach((file, bytes) -> {
            if (file.endsWith(".el") && !file.contains("/") && !file.endsWith("-autoloads.el"))
                addCookies(
                        lisp, file.substring(0, file.length() - ".el".length()), "\n" + Bundle.text(bytes) + "\n", out);
        });
        return out + "\n(provide '" + printed(lisp, lisp.intern(name + "-autoloads")) + ")\n";
    }

    private static void addCookies(Lisp lisp, String library, String text, StringBuilder out) {
        LispString source = LispString.of(text);
        for (int at = text.indexOf(COOKIE); at >= 0; at = text.indexOf(COOKIE, at + 1)) {
            int end = text.indexOf('\n', at + 1);
            String rest = text.substring(at + COOKIE.length(), end);
            if (!rest.isBlank()) {
                if (" \t(".indexOf(rest.charAt(0)) >= 0)
                    out.append(rest.strip()).append('\n');
                continue;
            }
            LispReader reader = new LispReader(lisp, source, text.codePointCount(0, end), source.size());
            if (reader.skipToForm())
                for (Object form : standIns(lisp, reader.read(), library))
                    out.append(printed(lisp, form)).append('\n');
        }
    }

    /** A definition becomes an autoload; any other form stands for itself. */
    private static List<Object> standIns(Lisp lisp, Object form, String library) {
        if (!(form instanceof Cons) || !(car(form) instanceof Symbol head) || !(cadr(form) instanceof Symbol name))
            return List.of(form);
        Object quoted = list(lisp.intern("quote"), name);
        Object documentation = toList(form).stream()
                .skip(isForm(form, "define-derived-mode") ? 4 : 2)
                .filter(LispString.class::isInstance)
                .findFirst()
                .orElse(NIL);
        Object command = list(lisp.intern("autoload"), quoted, library, documentation, T);
        Object loadsWhenSet = list(lisp.intern("custom-autoload"), quoted, library);
        List<Object> globalMode = List.of(list(lisp.intern("defvar"), name, NIL), loadsWhenSet, command);
        return switch (symbolName(head)) {
            case "defun",
                    "cl-defun",
                    "defun*",
                    "defsubst",
                    "cl-defsubst",
                    "cl-defgeneric",
                    "define-inline",
                    "iter-defun",
                    "defclass" ->
                List.of(list(
                        lisp.intern("autoload"),
                        quoted,
                        library,
                        documentation,
                        toList(form).stream().anyMatch(part -> isForm(part, "interactive"))));
            case "defmacro", "cl-defmacro", "defmacro*" ->
                List.of(list(lisp.intern("autoload"), quoted, library, documentation, NIL, T));
            case "define-derived-mode",
                    "define-generic-mode",
                    "define-compilation-mode",
                    "define-skeleton",
                    "transient-define-prefix",
                    "transient-define-suffix" -> List.of(command);
            case "define-minor-mode" -> cadr(memq(lisp.intern(":global"), form)) != NIL ? globalMode : List.of(command);
            case "define-globalized-minor-mode", "define-global-minor-mode" -> globalMode;
            case "defcustom" -> List.of(list(lisp.intern("defvar"), name, nth(2, form), nth(3, form)), loadsWhenSet);
            case "defgroup" -> List.of(list(lisp.intern("custom-add-load"), quoted, library));
            default -> List.of(form);
        };
    }

    static String printed(Lisp lisp, Object form) {
        try (Restore length = lisp.bind("print-length", NIL);
                Restore level = lisp.bind("print-level", NIL)) {
            return toText(toLisp(prin1ToString(lisp, form)));
        }
    }
}
