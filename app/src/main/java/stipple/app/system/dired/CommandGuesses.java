package stipple.app.system.dired;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;

/** Suggests shell commands for files by their names. */
@Feature("dired-x")
final class CommandGuesses {
    /** The user's suggestions for \[dired-do-shell-command], as (REGEXP COMMAND...). A COMMAND is a string, or a form that makes one from `file'. */
    @Defvar
    static final String OWN = "dired-guess-shell-alist-user";

    /** The suggestions that come after `dired-guess-shell-alist-user'. */
    @Defvar("""
            (("\\\\.\\\\(tar\\\\(\\\\.[a-z0-9]+\\\\)?\\\\|t[gx]z\\\\)\\\\'" "tar xvf" "tar tvf") ("\\\\.gz\\\\'" "gunzip") ("\\\\.bz2\\\\'" "bunzip2")
             ("\\\\.xz\\\\'" "unxz") ("\\\\.zst\\\\'" "unzstd") ("\\\\.\\\\(zip\\\\|jar\\\\)\\\\'" "unzip" "unzip -l") ("\\\\.pdf\\\\'" "pdftotext")
             ("\\\\.tex\\\\'" "pdflatex") ("\\\\.\\\\(patch\\\\|diff\\\\)\\\\'" "patch -p1 -i"))""")
    static final String USUAL = "dired-guess-shell-alist-default";

    private final Lisp lisp;
    private final Search search;

    CommandGuesses(Lisp lisp, Search search) {
        this.lisp = lisp;
        this.search = search;
    }

    /** Return the command that suits all of FILES, a list of several, or nil. */
    @Defun
    Object diredGuessDefault(List<Object> files) {
        if (files.isEmpty()) return NIL;
        for (Object rule : toList(listOf(toList(lisp.value(OWN)), lisp.value(USUAL)))) {
            if (!files.stream().allMatch(file -> search.matches(toText(car(rule)), toText(file), true))) continue;
            Object scope = list(list(lisp.intern("file"), files.get(0)));
            List<Object> commands =
                    Conversions.each(cdr(rule), command -> lisp.eval(list(lisp.intern("let"), scope, command)));
            return commands.size() == 1 ? commands.get(0) : listOf(commands);
        }
        return NIL;
    }
}
