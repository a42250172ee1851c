package stipple.app.writing.org.structure;

import static stipple.core.file.system.DirectoryListings_Calls.directoryFiles;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.symbolValue;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Opens the files that Org's options name. */
@Feature("org")
public final class OrgFiles {
    /** The folder of the files that capture templates name without one. */
    @Defvar("\"~/org\"")
    public static final String DIRECTORY = "org-directory";

    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgText text;

    OrgFiles(Lisp lisp, Buffers buffers, OrgText text) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.text = text;
    }

    /** The buffer of a file, in Org mode. */
    public Buffer open(String file) {
        Buffer buffer = as(Buffer.class, "bufferp", findFileNoselect(lisp, file));
        try (Restore selected = buffers.select(buffer)) {
            if (!text.isOrg()) text.startMode();
        }
        return buffer;
    }

    /** The buffers that a value names: nil for this one, a file, a list of files, or a variable or function that gives those. */
    public List<Buffer> named(Object files) {
        if (files == NIL) return List.of(text.buffer());
        Object names = lisp.isFunction(files) && !isSymbol(files, "org-agenda-files")
                ? lisp.funcall(files)
                : files instanceof Symbol variable ? symbolValue(lisp, variable) : files;
        List<Buffer> found = new ArrayList<>();
        for (Object name : names instanceof LispString ? List.of(names) : toList(names)) {
            boolean isFolder = fileDirectoryP(lisp, toText(name));
            for (Object file :
                    isFolder ? directoryFiles(lisp, toText(name), true, "\\`[^.].*\\.org\\'") : List.of(name))
                found.add(open(toText(file)));
        }
        return found;
    }

    /** The heading with this title under a parent, or anywhere for a parent of 0. It is made if there is none. */
    public long heading(long parent, String title) {
        OrgDocument document = text.document();
        for (long heading : document.headings(parent + 1, document.subtreeEnd(parent)))
            if (document.headline(heading).title().equals(title)) return heading;
        long at = text.endLine(document.subtreeEnd(parent));
        text.insertAt(at, "*".repeat(document.level(parent) + 1) + " " + title + "\n");
        return at;
    }
}
