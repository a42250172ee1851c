package stipple.app.language.diff;

import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.file.system.FileQueries_Calls.locateDominatingFile;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;

/** Finds the files that a patch names. A patch may come from anyone, so its names are never taken as remote or as ~. */
@Feature("diff-mode")
final class PatchedFiles {
    /** The old and the new file or buffer that this patch compares, as a list, if its headers need not be read for them. */
    @Defvar(local = true, permanent = true)
    static final String COMPARED = "diff--compared";

    /** An alist of names in this patch and the files that the user has said they stand for. */
    @Defvar(local = true)
    static final String REMEMBERED = "diff-remembered-files-alist";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystems files;
    private final FileNames names;

    PatchedFiles(Lisp lisp, Buffers buffers, FileSystems files, FileNames names) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.names = names;
    }

    /** The header of the file that a position belongs to, even outside the narrowing. */
    FileHeader headerAt(long position) {
        try (Restore restriction = buffers.saveRestriction()) {
            buffers.current().widen();
            PatchText text = new PatchText(lisp, buffers.current());
            long start = text.fileStart(position);
            return FileHeader.read(text, start < 0 ? text.buffer.end() : start);
        }
    }

    /** The file or buffer that the user has chosen for this header; else nil. */
    Object chosen(FileHeader header, boolean old) {
        for (Object entry : toList(lisp.value(REMEMBERED)))
            if (toText(car(entry)).equals(header.name(old))) return cdr(entry);
        return nth(old ? 0 : 1, lisp.value(COMPARED));
    }

    private String directory() {
        return FileNames.fileNameAsDirectory(names.expand(lisp.textValue(Buffers.DEFAULT_DIRECTORY)));
    }

    /** The top of the repository that the patch is in, or else the patch's directory. */
    private String top() {
        for (String marker : List.of(".git", ".hg")) {
            String found = locateDominatingFile(lisp, directory(), marker);
            if (found != null) return FileNames.fileNameAsDirectory(names.expand(found));
        }
        return directory();
    }

    /** Where a name leads from a directory; null if that would be another machine. */
    private @Nullable String resolve(String directory, String name) {
        if (name.isEmpty() || name.indexOf(0) >= 0) return null;
        String machine = files.remotePrefix(directory);
        Deque<String> parts = new ArrayDeque<>();
        for (String part :
                ((name.startsWith("/") ? "" : directory.substring(machine.length())) + "/" + name).split("/", -1)) {
            if (part.equals("..")) parts.pollLast();
            else if (!part.isEmpty() && !part.equals(".")) parts.add(part);
        }
        return parts.isEmpty() || parts.getFirst().contains(":") ? null : machine + "/" + String.join("/", parts);
    }

    /** Where a file of this name would be made. */
    String placeFor(FileHeader header, String name) {
        String file = resolve(header.git ? top() : directory(), name);
        if (file == null) throw LispError.userError("The patch has a bad file name: " + name);
        return file;
    }

    /** The existing file for one side, or else for the other. Leading directories are dropped in turn, as by patch -p. */
    @Nullable
    String existing(FileHeader header, boolean old) {
        if (chosen(header, old) instanceof LispString file) return file.toString();
        List<String> directories = header.git ? List.of(top(), directory()) : List.of(directory(), top());
        List<String> left = List.of(header.name(old), header.name(!old));
        while (!left.isEmpty()) {
            for (String name : left)
                for (String directory : directories) {
                    String file = resolve(directory, name);
                    if (file != null && (files.isRegular(file) || getFileBuffer(lisp, file) != null)) return file;
                }
            // Git's names are exact: a shorter one would be some other file.
            if (header.git || header.creates) break;
            left = left.stream()
                    .filter(name -> name.contains("/"))
                    .map(name -> name.substring(name.indexOf('/') + 1))
                    .toList();
        }
        return null;
    }

    /** Whether changing the file is what anyone applying a patch here would expect. */
    boolean isExpected(String file) {
        String real = fileTruename(lisp, file);
        String top = FileNames.fileNameAsDirectory(fileTruename(lisp, top()));
        return real.startsWith(top) && !("/" + real.substring(top.length())).matches("(?is)(.*/)?\\.(git|hg)(/.*)?");
    }

    /** The buffer for a header's file. The user is asked if the file is not found, and about changing an unexpected one. */
    Buffer visit(FileHeader header, boolean old, boolean toChange) {
        if (chosen(header, old) instanceof Buffer buffer) return buffers.resolveLive(buffer);
        boolean trusted = chosen(header, old) != NIL;
        String file = existing(header, old);
        if (file == null && toChange && (header.creates || header.deletes)) {
            file = placeFor(header, header.newName);
            if (!yOrNP(lisp, "Create " + fileTruename(lisp, file) + "? "))
                throw LispError.userError("Nothing was changed");
        } else if (file == null) file = ask(header);
        else if (toChange
                && !trusted
                && !isExpected(file)
                && !yesOrNoP(lisp, "The patch reaches outside this tree. Change " + fileTruename(lisp, file) + "? "))
            throw LispError.userError("Nothing was changed");
        return buffers.resolveLive(findFileNoselect(lisp, file));
    }

    private String ask(FileHeader header) {
        if (lisp.isUnattended() || lisp.host().batch())
            throw LispError.userError("Cannot find the file " + header.newName);
        return remember(
                header.newName, toText(readFileName(lisp, "Use file for " + header.newName + ": ", NIL, NIL, T)));
    }

    private String remember(String written, String name) {
        String file = names.expand(name);
        lisp.setLocal(REMEMBERED, cons(cons(LispString.of(written), LispString.of(file)), lisp.value(REMEMBERED)));
        return file;
    }

    /** Say that the part of the patch at point is for the file NAME; with OLD, that its old name is. */
    @Command("P\nfThis part of the patch is for: ")
    void diffTellFileName(boolean old, String name) {
        remember(headerAt(buffers.current().point()).name(old), name);
    }

    /** Return the file that the patch at point changes, or with OLD the one it starts from. Unless NOPROMPT, ask if none is found. */
    @Defun
    @Nullable
    String diffFindFileName(@Opt boolean old, boolean noPrompt) {
        FileHeader header = headerAt(buffers.current().point());
        String file = existing(header, old);
        return file != null || noPrompt ? file : ask(header);
    }
}
