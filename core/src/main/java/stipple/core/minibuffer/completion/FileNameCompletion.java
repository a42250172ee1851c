package stipple.core.minibuffer.completion;

import static stipple.core.file.system.DirectoryListings_Calls.fileNameAllCompletions;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.tryCompletion;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Completes a name among those in a directory. */
final class FileNameCompletion {
    /** Completion passes over file names with these endings, unless nothing else matches. */
    @Defvar(
            "(\".o\" \"~\" \".bin\" \".so\" \".a\" \".elc\" \".class\" \".pyc\" \".pyo\" \".ali\" \".aux\" \".git/\" \".hg/\" \".svn/\")")
    static final String IGNORED_EXTENSIONS = "completion-ignored-extensions";

    private final Lisp lisp;
    private final FileNames names;
    private final FileNameHandlers handlers;

    FileNameCompletion(Lisp lisp, FileNames names, FileNameHandlers handlers) {
        this.lisp = lisp;
        this.names = names;
        this.handlers = handlers;
    }

    /**
     * Return the longest start of the names in DIRECTORY that start with PREFIX and that PREDICATE accepts; t if PREFIX
     * is the only one, and nil if there is none.
     */
    @Defun
    Object fileNameCompletion(String prefix, String directory, @Opt Object predicate) {
        String expanded = names.expand(directory);
        Object handled = handlers.askFor(expanded, "file-name-completion", prefix, expanded, predicate);
        if (handled != null) return handled;
        List<String> all = new ArrayList<>();
        try (Restore inDirectory = lisp.bind(Buffers.DEFAULT_DIRECTORY, FileNames.fileNameAsDirectory(expanded))) {
            for (String name : fileNameAllCompletions(lisp, prefix, expanded))
                if (predicate == NIL || lisp.funcall(predicate, name) != NIL) all.add(name);
        }
        List<String> wanted = new ArrayList<>(all);
        wanted.removeIf(name -> !name.equals(prefix) && isIgnored(name));
        return tryCompletion(lisp, prefix, wanted.isEmpty() ? all : wanted);
    }

    private boolean isIgnored(String name) {
        for (Object ending : toArray(lisp.value(IGNORED_EXTENSIONS))) if (name.endsWith(toText(ending))) return true;
        return name.equals("./") || name.equals("../");
    }
}
