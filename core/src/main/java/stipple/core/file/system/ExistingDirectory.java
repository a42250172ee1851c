package stipple.core.file.system;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import java.util.List;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Finds a directory in which programs can be started. */
final class ExistingDirectory {
    private final Lisp lisp;

    ExistingDirectory(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Run BODY with `default-directory' as it is, or, if that does not exist, as the home or a temporary directory. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object withExistingDirectory(Object... body) {
        return cons(
                lisp.intern("let"),
                cons(lisp.read("((default-directory (internal--existing-directory)))"), list(body)));
    }

    /** Return `default-directory', or if that does not exist, the home or a temporary directory. */
    @Defun("internal--existing-directory")
    String find() {
        for (Object choice : List.of(
                lisp.value(Buffers.DEFAULT_DIRECTORY),
                toLisp(expandFileName(lisp, "~/")),
                lisp.value("temporary-file-directory"))) {
            if (choice instanceof LispString name && fileDirectoryP(lisp, name.toString())) return name.toString();
        }
        return "/";
    }
}
