package stipple.app.writing.org.export;

import static stipple.core.file.system.FileQueries_Calls.fileInDirectoryP;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;

import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Asks before a document makes the export do more than read it. */
final class Permission {
    private Permission() {}

    /** With nobody to answer, as at the end of a batch run's input, the answer is no. */
    static boolean given(Lisp lisp, String question) {
        try {
            return yesOrNoP(lisp, question);
        } catch (LispError failure) {
            if (lisp.isTrue("noninteractive") && failure.is(lisp, "error")) return false;
            throw failure;
        }
    }

    /** Refuses a file that is outside the folder, by its name or through a symbolic link, unless the user agrees. */
    static void requireWithin(Lisp lisp, String file, String folder, String verb) {
        if (!fileInDirectoryP(lisp, file, folder)
                && !given(lisp, verb + " " + file + ", which is outside the document's folder? "))
            throw LispError.userError("Not exported: " + file + " is outside the document's folder");
    }
}
