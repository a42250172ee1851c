package stipple.app.develop.compile;

import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** The forms that the messages of well-known tools have. */
@Feature("compile")
final class MessageKinds {
    /** A space and digits before a colon are a time of day, and no part of a name. */
    private static final String FILE = "\\([0-9]*[^0-9\n\t :[]\\(?:[^:\n ]\\| [0-9]*[^-:\n 0-9]\\)*\\)";

    private final Lisp lisp;

    MessageKinds(Lisp lisp) {
        this.lisp = lisp;
    }

    /** The named kinds of message for `compilation-error-regexp-alist'. The kind gnu covers GCC, javac and GNAT. */
    @Defvar
    Object compilationErrorRegexpAlistAlist() {
        return list(
                entry(
                        "gmake",
                        "^[^ \n]*make\\(?:\\[[0-9]+\\]\\)?: \\(?:\\*\\*\\* \\)?\\[\\([^]:\n]+\\):\\([0-9]+\\):",
                        "1 2 nil 0"),
                entry(
                        "gcc-include",
                        "^\\(?:In file included\\| +\\| +inlined\\) from \\([^:\n]+\\):\\([0-9]+\\)\\(?::\\([0-9]+\\)\\)?[:,]$",
                        "1 2 3 0"),
                entry(
                        "maven",
                        "^\\[\\(?:ERROR\\|\\(WARN\\(?:ING\\)?\\)\\|\\(INFO\\)\\)\\] \\([^ \n][^:\n]*\\):\\[\\([0-9]+\\)\\(?:,\\([0-9]+\\)\\)?\\]",
                        "3 4 5 (1 . 2)"),
                entry(
                        "python-tracebacks-and-caml",
                        "^[ \t|]*File \"\\([^<\"\n][^\"\n]*\\)\", lines? \\([0-9]+\\)",
                        "1 2"),
                entry("java", "^[ \t]+at [^ (\n]+(\\([^:()\n]+\\):\\([0-9]+\\))", "1 2 nil 0"),
                entry(
                        "valgrind",
                        "^==[0-9]+== +\\(?:at\\|\\(by\\)\\) 0x[0-9A-Fa-f]+: .* (\\([^:()\n]+\\):\\([0-9]+\\))$",
                        "2 3 nil (1)"),
                entry(
                        "ant",
                        "^[ \t]*\\(?:\\[[^] \n]+\\][ \t]*\\)\\{1,2\\}\\([^0-9: \n\t[][^: \n]*\\):\\([0-9]+\\):\\(?:\\([0-9]+\\):\\)?\\(?:[0-9]+:[0-9]+:\\)?\\( *[Ww]arning\\)?",
                        "1 2 3 (4)"),
                entry(
                        "node",
                        "^[ \t]+at \\(?:[^(\n]* (\\|async \\)?\\(?:file://\\)?\\([^ :()\n][^:()\n]*\\):\\([0-9]+\\):\\([0-9]+\\))?\\(?: {\\)?$\\|^\\(?:file://\\)?\\(?1:/[^:\n]+\\.[cm]?[jt]s\\):\\(?2:[0-9]+\\)$",
                        "1 2 3"),
                entry(
                        "cmake",
                        "^CMake \\(?:Deprecation \\)?\\(?:Error\\|\\(Warning\\)\\)\\(?: (dev)\\)? at \\([^:\n]+\\):\\([0-9]+\\)\\(?: ([^)\n]+)\\)?:",
                        "2 3 nil (1)"),
                entry("cmake-info", "^  \\(?: \\*\\)?\\([^ :\n][^:\n]*\\):\\([0-9]+\\) ([^) \n]+)$", "1 2 nil 0"),
                entry(
                        "msft",
                        "^ *\\(?:[0-9]+>\\)?\\([^ :(\t\n][^:(\t\n]*\\)(\\([0-9]+\\)\\(?:,\\([0-9]+\\)\\)?) ?: \\(?:\\(?:fatal \\)?error\\|\\(warning\\)\\|\\(note\\|message\\)\\)",
                        "1 2 3 (4 . 5)"),
                entry(
                        "typescript",
                        "^\\([^ :\n][^:\n]*\\):\\([0-9]+\\):\\([0-9]+\\) - \\(?:error\\|\\(warning\\)\\) ",
                        "1 2 3 (4)"),
                entry("shellcheck", "^In \\(.+\\) line \\([0-9]+\\):$", "1 2"),
                entry(
                        "go",
                        "^[ \t]+\\(?:Error Trace:[ \t]+\\)?\\([^ :\t\n]+\\.go\\):\\([0-9]+\\)\\(?::\\([0-9]+\\)\\)?\\(?::\\| \\+0x\\|$\\)",
                        "1 2 3"),
                entry(
                        "php",
                        "^\\(?:PHP \\)?\\(?:\\(?:Parse\\|Fatal\\) error\\|\\(Warning\\|Deprecated\\)\\|\\(Notice\\)\\): .* in \\([^:\n]+?\\)\\(?: on line \\|:\\)\\([0-9]+\\)$",
                        "3 4 nil (1 . 2)"),
                entry(
                        "perl",
                        " at \\([^ \n]+\\) line \\([0-9]+\\)\\(?:[,.]\\|$\\| during global destruction\\)",
                        "1 2"),
                entry(
                        "gdb",
                        "^\\(?:#[0-9]+ \\|\\(?:Thread .* hit \\)?\\(?:Temporary b\\|B\\)reakpoint [0-9.]+, \\|0x[0-9a-f]+ in \\|    \\|[[:alpha:]_][^ \n]* (\\)\\(?:.*) \\)?at \\([^ :\n]+\\):\\([0-9]+\\)$",
                        "1 2"),
                entry("rustc", "^ *--> \\([^:\n]+\\):\\([0-9]+\\):\\([0-9]+\\)", "1 2 3"),
                entry("bash", "^\\([^: \n\t]+\\): line \\([0-9]+\\):", "1 2"),
                entry(
                        "gnu",
                        "^\\(?:[[:alpha:]][-[:alnum:]]+: \\)?" + FILE
                                + ":\\([0-9]+\\)\\(?:[.:]\\([0-9]+\\)\\)?\\(?:-[0-9.]+\\)?:"
                                + "\\(?: *\\(\\w*[Ww]arning\\|(style)\\)\\| *\\([Nn]ote\\|[Ii]nfo\\|required from\\|in instantiation\\)\\|[^0-9\n]\\|$\\)",
                        "1 2 3 (4 . 5)"));
    }

    private Object entry(String name, String regexp, String groups) {
        return cons(lisp.intern(name), cons(LispString.of(regexp), lisp.read("(" + groups + ")")));
    }
}
