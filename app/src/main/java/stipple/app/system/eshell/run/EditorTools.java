package stipple.app.system.eshell.run;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.value.Values.cdr;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;

/** Gives a program that has the screen to itself a better home: a terminal, or a buffer of matches, differences or errors. */
@Feature("eshell")
final class EditorTools {
    /** The programs that need a real terminal, and so run in a buffer of `term'. */
    @Defvar("""
            ("vi" "vim" "nvim" "nano" "screen" "tmux" "top" "htop" "less" "more" "lynx" "links" "ncftp" "mutt" "pine" "tin" "trn" "elm" "watch")""")
    static final String VISUAL = "eshell-visual-commands";

    /** Elements (PROGRAM SUBCOMMAND...): the program needs a terminal if its first argument is one of those. */
    @Defvar
    static final String SUBCOMMANDS = "eshell-visual-subcommands";

    /** Elements (PROGRAM OPTION...): the program needs a terminal if it gets one of those. */
    @Defvar
    static final String OPTIONS = "eshell-visual-options";

    /** The function that runs a program on a terminal. It gets the program and its arguments. */
    @Defvar("eshell-exec-visual")
    static final String RUNNER = "eshell-visual-function";

    /** Non-nil makes grep write its matches in Eshell, and not in a buffer of their own. */
    @Defvar
    static final String PLAIN_GREP = "eshell-plain-grep-behavior";

    /** Non-nil makes diff write its output in Eshell, and not in a buffer of its own. */
    @Defvar
    static final String PLAIN_DIFF = "eshell-plain-diff-behavior";

    /** The function that shows the matches of a grep command line. */
    @Defvar("grep")
    static final String GREP = "eshell-grep-function";

    /** The function that runs a make command line that was put in the background. */
    @Defvar("compile")
    static final String COMPILE = "eshell-compile-function";

    /** The function that shows the differences between two files. */
    @Defvar("diff")
    static final String DIFF = "eshell-diff-function";

    private final Lisp lisp;

    EditorTools(Lisp lisp) {
        this.lisp = lisp;
    }

    /** What to do instead of starting the command, if anything. A {@code forced} one may only get a terminal. */
    @Nullable
    Runnable forCommand(String name, List<String> command, boolean forced, boolean background) {
        List<String> words = command.subList(1, command.size());
        if (isVisual(FileNames.fileNameNondirectory(name), words))
            return () -> lisp.funcall(lisp.value(RUNNER), command.toArray());
        if (forced) return null;
        String quoted =
                String.join(" ", words.stream().map(ProgramStarts::quote).toList());
        long operands = words.stream().filter(word -> !word.startsWith("-")).count();
        if (name.matches("[ef]?grep") && operands > 1 && !lisp.isTrue(PLAIN_GREP))
            return () -> lisp.funcall(lisp.value(GREP), name + " -nH " + quoted);
        if (name.equals("make") && background) return () -> lisp.funcall(lisp.value(COMPILE), "make " + quoted);
        if (name.equals("diff") && operands == 2 && words.size() == 2 && !lisp.isTrue(PLAIN_DIFF))
            return () -> lisp.funcall(
                    lisp.value(DIFF), expandFileName(lisp, words.get(0)), expandFileName(lisp, words.get(1)));
        return null;
    }

    private boolean isVisual(String program, List<String> words) {
        return Argument.words(lisp, lisp.value(VISUAL)).contains(program)
                || (!words.isEmpty() && listedFor(program, SUBCOMMANDS).contains(words.get(0)))
                || !Collections.disjoint(words, listedFor(program, OPTIONS));
    }

    private List<String> listedFor(String program, String option) {
        return Argument.words(lisp, cdr(assoc(lisp, program, lisp.value(option))));
    }
}
