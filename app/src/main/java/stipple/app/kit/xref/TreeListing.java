package stipple.app.kit.xref;

import static stipple.core.file.system.DirectoryListings_Calls.directoryFiles;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.system.FileQueries_Calls.fileSymlinkP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;

/** Lists the regular files of a tree. */
public final class TreeListing {
    private final Lisp lisp;

    TreeListing(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Absolute names, in order, without the files and directories that are to be skipped. Links are not followed. */
    public List<String> filesUnder(String directory, Predicate<String> skipped) {
        List<String> files = new ArrayList<>();
        for (Object entry : toList(toLisp(directoryFiles(lisp, directory)))) {
            lisp.pollQuit();
            String name = toText(entry);
            String file = FileNames.fileNameAsDirectory(directory) + name;
            if (name.equals(".") || name.equals("..") || skipped.test(file) || fileSymlinkP(lisp, file) != null)
                continue;
            if (fileDirectoryP(lisp, file)) files.addAll(filesUnder(file, skipped));
            else if (fileRegularP(lisp, file)) files.add(file);
        }
        return files;
    }
}
