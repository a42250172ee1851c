package stipple.app.develop.lsp;

import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.runtime.Calling_Calls.funcArity;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.Programs_Calls.executableFind;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.process.KeywordOptions;

/** Knows which server is for which major mode. */
@Feature("eglot")
final class ServerPrograms {
    static final String PROGRAMS = "eglot-server-programs";

    /** Each row has the modes, and then the commands of which the first that is installed is taken. */
    private static final String USUAL = """
            (((c-mode (c++-mode :language-id "cpp") objc-mode) ("clangd") ("ccls"))
             (python-mode ("pylsp") ("basedpyright-langserver" "--stdio") ("pyright-langserver" "--stdio") ("jedi-language-server") ("ruff" "server"))
             (rust-mode ("rust-analyzer")) (go-mode ("gopls")) (java-mode ("jdtls") ("java-language-server"))
             (((tsx-mode :language-id "typescriptreact") typescript-mode (js-mode :language-id "javascript")) ("typescript-language-server" "--stdio"))
             (((js-json-mode :language-id "json") json-mode) ("vscode-json-language-server" "--stdio"))
             (ada-mode ("ada_language_server")) (((sh-mode :language-id "shellscript")) ("bash-language-server" "start"))
             (ruby-mode ("solargraph" "stdio") ("ruby-lsp")) (php-mode ("phpactor" "language-server"))
             (lua-mode ("lua-language-server")) (kotlin-mode ("kotlin-language-server")) (csharp-mode ("csharp-ls") ("omnisharp" "-lsp"))
             ((perl-mode (cperl-mode :language-id "perl")) ("perl" "-MPerl::LanguageServer" "-e" "Perl::LanguageServer::run"))
             ((scss-mode css-mode) ("vscode-css-language-server" "--stdio")) (html-mode ("vscode-html-language-server" "--stdio"))
             (yaml-mode ("yaml-language-server" "--stdio")) (cmake-mode ("cmake-language-server"))
             (dockerfile-mode ("docker-langserver" "--stdio")) (terraform-mode ("terraform-ls" "serve"))
             (markdown-mode ("marksman" "server")) ((latex-mode tex-mode) ("texlab") ("digestif")))""";

    private final Lisp lisp;

    ServerPrograms(Lisp lisp) {
        this.lisp = lisp;
    }

    /**
     * An alist of (MODES . CONTACT) that says which language server is for which major modes. MODES is a mode, (MODE
     * :language-id NAME), or a list of those. CONTACT is (PROGRAM ARGUMENT...) or (HOST PORT), either of which may end in
     * :initializationOptions and a plist, or a function of the server that returns one. CONTACT may also be a function
     * that returns such a list; it gets as many as it takes of whether the user asked, and the project.
     */
    @Defvar
    Object eglotServerPrograms() {
        return listOf(toList(lisp.read(USUAL)).stream()
                .map(row -> cons(car(row), cddr(row) == NIL ? cadr(row) : firstInstalled(toList(cdr(row)))))
                .toList());
    }

    /** Return a contact for `eglot-server-programs' that takes the first of ALTERNATIVES, programs or commands, that is installed. */
    @Defun
    Object eglotAlternatives(List<Object> alternatives) {
        return firstInstalled(alternatives);
    }

    private Object firstInstalled(List<Object> alternatives) {
        List<Object> commands =
                alternatives.stream().map(ServerPrograms::asList).toList();
        return new JavaFunction(
                "eglot-alternatives",
                unused -> commands.stream()
                        .filter(command -> isInstalled(toText(car(command))))
                        .findFirst()
                        .orElseThrow(() -> missing(commands.stream()
                                .map(command -> toText(car(command)))
                                .toList())));
    }

    /** One thing may stand for a list of it. */
    static Object asList(Object value) {
        return value instanceof Cons || value == NIL ? value : list(value);
    }

    boolean isInstalled(String program) {
        return executableFind(lisp, program, T) != null;
    }

    static LispError missing(List<String> programs) {
        return LispError.userError("Cannot find the language server " + String.join(" or ", programs)
                + "; install it, or see " + PROGRAMS);
    }

    /** The entry for the current major mode, or else for its nearest ancestor that has one; or nil. */
    Object entry() {
        for (Symbol mode : lineage())
            for (Object entry : toList(lisp.value(PROGRAMS)))
                if (languages(car(entry)).containsKey(mode)) return entry;
        return NIL;
    }

    /** The current major mode and its ancestors. */
    Set<Symbol> lineage() {
        Set<Symbol> modes = new LinkedHashSet<>();
        Object next = lisp.value("major-mode");
        while (next instanceof Symbol mode && mode != NIL && modes.add(mode))
            next = lisp.get(mode, "derived-mode-parent");
        return modes;
    }

    Map<Symbol, String> languages(Object modes) {
        Map<Symbol, String> languages = new LinkedHashMap<>();
        boolean single = !(modes instanceof Cons) || isSymbol(cadr(modes), ":language-id");
        for (Object each : single ? List.of(modes) : toList(modes)) {
            Symbol mode = toSymbol(car(asList(each)));
            Object named = new KeywordOptions(cdr(asList(each))).get(":language-id");
            if (named == NIL) named = lisp.get(mode, "eglot-language-id");
            languages.put(mode, named != NIL ? toText(named) : mode.name().replaceFirst("(-ts)?-mode$", ""));
        }
        return languages;
    }

    /** The contact as a list that starts with a program or a host. */
    Object resolve(Object contact, boolean asked, Object project) {
        Object found = contact;
        if (lisp.isFunction(contact)) {
            int taken = cdr(funcArity(lisp, contact)) instanceof Long most ? (int) Math.min(most, 2) : 2;
            found = lisp.funcall(contact, Arrays.copyOf(new Object[] {bool(asked), project}, taken));
        }
        if (!(found instanceof Cons words && words.car instanceof LispString))
            throw LispError.userError("A language server is given as (PROGRAM ARGUMENT...) or (HOST PORT), not "
                    + prin1ToString(lisp, found));
        return found;
    }
}
