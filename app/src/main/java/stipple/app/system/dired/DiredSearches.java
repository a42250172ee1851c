package stipple.app.system.dired;

import static stipple.app.kit.xref.FileSearches_Calls.tagsSearch;
import static stipple.app.system.dired.DiredLines_Calls.diredGetMarkedFiles;
import static stipple.core.edit.search.ReplacePrompts_Calls.queryReplaceReadArgs;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import stipple.app.kit.xref.FileSearches;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.TreeWalk;

/** Searching and replacing in the marked files. */
@Feature("dired-aux")
@Provides
final class DiredSearches {
    private static final Set<String> VERSION_CONTROL = Set.of(".git", ".hg", ".svn", ".bzr", "CVS");

    private final Lisp lisp;
    private final FileSearches searches;
    private final TreeWalk treeWalk;

    DiredSearches(Lisp lisp, FileSearches searches, TreeWalk treeWalk) {
        this.lisp = lisp;
        this.searches = searches;
        this.treeWalk = treeWalk;
    }

    /** List the lines that match REGEXP in the marked files, and in all files under the marked directories. */
    @Command(value = "sSearch marked files (regexp): ", keys = "dired-mode-map: A")
    void diredDoFindRegexp(String regexp) {
        searches.listMatches(files(), regexp);
    }

    /**
     * Replace the regexp FROM with TO in the marked files and directories, asking about each match. If you stop,
     * \[fileloop-continue] goes on. The files are not saved.
     */
    @Command(
            name = {"dired-do-find-regexp-and-replace", "dired-do-query-replace-regexp"},
            reader = "readReplacement",
            keys = "dired-mode-map: Q")
    void diredDoFindRegexpAndReplace(String from, Object to) {
        searches.queryReplace(files(), from, to, false);
    }

    /** Go to the first match of REGEXP in the marked files. \[fileloop-continue] finds the next. */
    @Command("sSearch marked files (regexp): ")
    void diredDoSearch(String regexp) {
        List<String> files = files();
        if (files.isEmpty()) throw LispError.userError("No files specified");
        tagsSearch(lisp, regexp, listOf(files));
    }

    List<Object> readReplacement() {
        return queryReplaceReadArgs(lisp, "Query replace regexp in marked files", true, true)
                .subList(0, 2);
    }

    private List<String> files() {
        List<String> files = new ArrayList<>();
        for (Object marked : toList(toLisp(diredGetMarkedFiles(lisp)))) {
            if (!fileDirectoryP(lisp, toText(marked))) files.add(toText(marked));
            else files.addAll(treeWalk.filesUnder(toText(marked), DiredSearches::isBookkeeping));
        }
        return files.stream().distinct().toList();
    }

    private static boolean isBookkeeping(String file) {
        String name = FileNames.fileNameNondirectory(file);
        return VERSION_CONTROL.contains(name) || name.endsWith("~") || (name.startsWith("#") && name.endsWith("#"));
    }
}
