package stipple.app.develop.project;

import static stipple.app.kit.project.Projects_Calls.projectCurrent;
import static stipple.core.buffer.search.MatchReplacement_Calls.replaceMatch;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatch;
import static stipple.core.file.system.DirectoryListings_Calls.fileExpandWildcards;
import static stipple.core.file.system.FileNames_Calls.fileRelativeName;
import static stipple.core.file.system.FileNames_Calls.substituteInFileName;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.system.RemoteNames_Calls.expandFileNameWithin;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.VisitCommands_Calls.findFile;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;
import static stipple.core.lisp.builtin.ListFunctions_Calls.ensureList;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.symbolValue;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.NameReading_Calls.readDirectoryName;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.project.Projects;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Values;

/** Goes between files that belong together, such as a source and its header. */
@Feature("find-file")
@Provides
final class RelatedFiles {
    /** The endings of related files, as (REGEXP (ENDING...)) or (REGEXP FUNCTION), where FUNCTION gets a name and returns names. It may be a variable that holds them. */
    @Defvar(value = "cc-other-file-alist", local = true)
    static final String OTHERS = "ff-other-file-alist";

    /** The `ff-other-file-alist' of C and its kin. */
    @Defvar("""
            (("\\\\.c\\\\'" (".h")) ("\\\\.h\\\\'" (".c" ".cc" ".cpp" ".cxx" ".C" ".CC" ".c++" ".m" ".mm"))
             ("\\\\.cc\\\\'" (".hh" ".h" ".hpp")) ("\\\\.hh\\\\'" (".cc" ".C" ".cpp")) ("\\\\.cpp\\\\'" (".hpp" ".hh" ".h"))
             ("\\\\.hpp\\\\'" (".cpp" ".cc")) ("\\\\.cxx\\\\'" (".hxx" ".hh" ".h")) ("\\\\.hxx\\\\'" (".cxx"))
             ("\\\\.c\\\\+\\\\+\\\\'" (".h++" ".hh" ".h")) ("\\\\.h\\\\+\\\\+\\\\'" (".c++")) ("\\\\.C\\\\'" (".H" ".hh" ".h"))
             ("\\\\.H\\\\'" (".C" ".CC")) ("\\\\.CC\\\\'" (".HH" ".H" ".hh" ".h")) ("\\\\.HH\\\\'" (".CC")) ("\\\\.mm?\\\\'" (".h")))""")
    static final String C_OTHERS = "cc-other-file-alist";

    /** Where related files are sought before the rest of the project: directories, which may have * and $VARIABLE; or a variable that holds them. */
    @Defvar(value = "cc-search-directories", local = true)
    static final String DIRECTORIES = "ff-search-directories";

    /** The `ff-search-directories' of C and its kin. */
    @Defvar("(\".\" \"/usr/include\" \"/usr/local/include/*\")")
    static final String C_DIRECTORIES = "cc-search-directories";

    /** Non-nil offers to make a related file that is not found. */
    @Defvar("t")
    static final String CREATES = "ff-always-try-to-create";

    /** Non-nil always shows the related file in another window. */
    @Defvar
    static final String OTHER_WINDOW = "ff-always-in-other-window";

    /** Non-nil pays no heed to an #include on the current line. */
    @Defvar
    static final String IGNORES_INCLUDE = "ff-ignore-include";

    /** A mode's own way to the related file: a function of whether to use another window; or nil. */
    @Defvar(local = true)
    static final String FUNCTION = "ff-other-file-function";

    /** Rules for `find-sibling-file', each (REGEXP EXPANSION...). An EXPANSION replaces what REGEXP matched in the file's name, and may have \\1 and *. */
    @Defvar
    @Feature("files")
    static final String SIBLING_RULES = "find-sibling-rules";

    private static final Pattern INCLUDE = Pattern.compile("\\s*#\\s*(?:include|import)\\s*[<\"]([^>\"]+)[>\"]");

    private final Lisp lisp;
    private final Caret caret;
    private final FileNames names;
    private final Projects projects;
    private final Search search;

    RelatedFiles(Lisp lisp, Caret caret, FileNames names, Projects projects, Search search) {
        this.lisp = lisp;
        this.caret = caret;
        this.names = names;
        this.projects = projects;
        this.search = search;
    }

    /**
     * Go to the header of this source, or the source of this header; on an #include, to that file, unless IGNORE-INCLUDE.
     * With OTHER-WINDOW, a prefix argument, use another window. In Ada, go between a spec and its body.
     */
    @Command(
            value = "P",
            name = {"ff-find-other-file", "ff-find-related-file"})
    void findOther(@Opt boolean otherWindow, boolean ignoreInclude) {
        boolean elsewhere = otherWindow || lisp.isTrue(OTHER_WINDOW);
        if (lisp.isTrue(FUNCTION)) {
            lisp.funcall(lisp.value(FUNCTION), elsewhere);
            return;
        }
        List<String> wanted = wanted(ignoreInclude);
        String file = find(wanted);
        if (file == null) {
            if (!lisp.isTrue(CREATES)) throw LispError.userError("Cannot find " + String.join(" or ", wanted));
            file = expandFileNameWithin(
                    lisp, wanted.get(0), toText(readDirectoryName(lisp, "Find or create " + wanted.get(0) + " in: ")));
        }
        if (elsewhere) findFileOtherWindow(lisp, file);
        else findFile(lisp, file);
    }

    /** As `ff-find-other-file' with OTHER-WINDOW, whatever is on the current line. */
    @Command("P")
    void ffGetOtherFile(@Opt boolean otherWindow) {
        RelatedFiles_Calls.ffFindOtherFile(lisp, otherWindow, true);
    }

    /** Return the name of the file that `ff-find-other-file' would visit, or nil if there is none. */
    @Defun
    @Nullable
    String ffOtherFileName() {
        return find(wanted(false));
    }

    private List<String> wanted(boolean ignoreInclude) {
        Matcher include = INCLUDE.matcher(
                caret.buffer().text(caret.lineStart(), Math.min(caret.lineEnd(), caret.lineStart() + 1000)));
        if (!ignoreInclude && !lisp.isTrue(IGNORES_INCLUDE) && include.lookingAt()) return List.of(include.group(1));
        String file = visited();
        LispString name = LispString.of(FileNames.fileNameNondirectory(file));
        for (Object rule : listIn(OTHERS)) {
            Match ending = search.inString(search.regexp(toText(car(rule)), false), name, 0);
            if (ending == null) continue;
            List<String> wanted = lisp.isFunction(cadr(rule))
                    ? Conversions.each(ensureList(lisp, lisp.funcall(cadr(rule), file)), Values::toText)
                    : Conversions.each(cadr(rule), other -> name.substring(0, (int) ending.start()) + toText(other));
            if (!wanted.isEmpty()) return wanted;
        }
        throw LispError.userError("No kind of file is known to go with " + name + "; see ff-other-file-alist");
    }

    /** This directory comes first; a header of the project wins over the system's of the same name. */
    private @Nullable String find(List<String> wanted) {
        List<String> directories = new ArrayList<>();
        for (Object entry : listIn(DIRECTORIES)) {
            String directory = names.expand(substituteInFileName(lisp, toText(entry)));
            if (directory.endsWith("/*")) directories.add(directory.substring(0, directory.length() - 1));
            directories.addAll(
                    directory.contains("*") ? fileExpandWildcards(lisp, directory, true) : List.of(directory));
        }
        Map<Boolean, List<String>> bySystem =
                directories.stream().collect(Collectors.partitioningBy(directory -> directory.startsWith("/usr/")));
        String found = findIn(bySystem.getOrDefault(false, List.of()), wanted);
        if (found == null) found = nearestInProject(wanted);
        return found != null ? found : findIn(bySystem.getOrDefault(true, List.of()), wanted);
    }

    private @Nullable String findIn(List<String> directories, List<String> wanted) {
        for (String directory : directories)
            for (String name : wanted) {
                String file = expandFileNameWithin(lisp, name, directory);
                if (getFileBuffer(lisp, file) != null || fileRegularP(lisp, file)) return file;
            }
        return null;
    }

    private @Nullable String nearestInProject(List<String> wanted) {
        Object project = projectCurrent(lisp);
        if (project == NIL) return null;
        char[] here = names.expand("./").toCharArray();
        return projects.filesOf(project).stream()
                .filter(file -> wanted.stream().anyMatch(name -> file.endsWith("/" + name)))
                .max(Comparator.comparingInt(file -> Arrays.mismatch(file.toCharArray(), here)))
                .orElse(null);
    }

    private List<Object> listIn(String variable) {
        Object value = lisp.value(variable);
        return toList(value instanceof Symbol holder ? symbolValue(lisp, holder) : value);
    }

    private String visited() {
        if (!(lisp.value(Buffers.FILE_NAME) instanceof LispString file))
            throw LispError.userError("This buffer visits no file");
        return file.toString();
    }

    List<Object> readVisited() {
        return List.of(visited());
    }

    /** Visit a sibling of FILE, as `find-sibling-rules' has it, asking which if there are several. */
    @Feature("files")
    @Command(reader = "readVisited")
    void findSiblingFile(String file) {
        if (!lisp.isTrue(SIBLING_RULES)) throw LispError.userError("There are no rules in find-sibling-rules");
        String own = names.expand(file);
        Set<String> found = new LinkedHashSet<>();
        for (Object rule : toList(lisp.value(SIBLING_RULES)))
            for (Object expansion : toList(cdr(rule)))
                if (toLisp(stringMatch(lisp, toText(car(rule)), own)) != NIL)
                    found.addAll(fileExpandWildcards(
                            lisp, toText(toLisp(replaceMatch(lisp, expansion, true, false, own))), true));
        found.remove(own);
        List<String> siblings =
                found.stream().map(sibling -> fileRelativeName(lisp, sibling)).toList();
        if (siblings.isEmpty()) throw LispError.userError("This file has no sibling");
        findFile(
                lisp,
                siblings.size() == 1 ? siblings.get(0) : toText(completingRead(lisp, "Find file: ", siblings, NIL, T)));
    }
}
