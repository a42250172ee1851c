package stipple.app.develop.project;

import static stipple.app.kit.project.Projects_Calls.projectCurrent;
import static stipple.app.kit.project.Projects_Calls.projectExternalRoots;
import static stipple.app.kit.project.Projects_Calls.projectFiles;
import static stipple.app.kit.project.Projects_Calls.projectName;
import static stipple.app.kit.xref.FileSearches_Calls.fileloopContinue;
import static stipple.app.kit.xref.FileSearches_Calls.fileloopInitializeReplace;
import static stipple.app.kit.xref.FileSearches_Calls.fileloopInitializeSearch;
import static stipple.app.kit.xref.MatchFinding_Calls.xrefMatchesInFiles;
import static stipple.app.kit.xref.XrefDisplay_Calls.xrefShowXrefs;
import static stipple.core.edit.search.ReplacePrompts_Calls.queryReplaceReadArgs;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.visit.VisitCommands_Calls.findFile;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readDirectoryName;
import static stipple.core.minibuffer.TextReading_Calls.readRegexp;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import stipple.app.kit.project.Errand;
import stipple.app.kit.project.GradualListing;
import stipple.app.kit.project.Projects;
import stipple.app.kit.xref.GradualSearch;
import stipple.app.kit.xref.MatchFinding;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.regex.Regex;

/** Finds a project's files by name, and searches and replaces in them. */
@Feature("project")
final class ProjectSearches {
    /** The function that asks for a file of a project. It gets a prompt, the absolute names, a predicate, a history and a suggestion. */
    @Defvar("project--read-file-fuzzy")
    static final String READER = "project-read-file-name-function";

    /** The variable that keeps the regexps which have been sought in projects. */
    @Defvar("grep-regexp-history")
    static final String REGEXP_HISTORY = "project-regexp-history-variable";

    /** The names that have been chosen among projects' files. */
    @Defvar
    static final String FILE_HISTORY = "project--file-history";

    private static final String KEY = ProjectCommands.KEY;
    private static final List<Object> REPOSITORIES =
            List.of(LispString.of(".git/"), LispString.of(".hg/"), LispString.of(".svn/"));

    private final Lisp lisp;
    private final Projects projects;
    private final Lazy<MatchFinding> matches;

    private final Lazy<GradualListing> listing;
    private final Lazy<GradualSearch> search;
    private final Lazy<FilePicker> picker;

    ProjectSearches(
            Lisp lisp,
            Projects projects,
            Lazy<MatchFinding> matches,
            Lazy<GradualListing> listing,
            Lazy<GradualSearch> search,
            Lazy<FilePicker> picker) {
        this.listing = listing;
        this.search = search;
        this.picker = picker;
        this.lisp = lisp;
        this.projects = projects;
        this.matches = matches;
    }

    /** Visit a file of the project, chosen by a few letters of its name. With INCLUDE-ALL, a prefix argument, ignored files count too. */
    @Command(value = "P", keys = KEY + "f")
    void projectFindFile(@Opt boolean includeAll) {
        Object project = projectCurrent(lisp, true);
        ProjectSearches_Calls.projectFindFileIn(
                lisp, nameAtPoint(), List.of(projects.rootOf(project)), project, includeAll);
    }

    /** As `project-find-file' with INCLUDE-ALL, with the project's external roots too. */
    @Command(value = "P", keys = KEY + "F")
    void projectOrExternalFindFile(@Opt boolean includeAll) {
        Object project = projectCurrent(lisp, true);
        ProjectSearches_Calls.projectFindFileIn(
                lisp,
                nameAtPoint(),
                toList(cons(LispString.of(projects.rootOf(project)), projectExternalRoots(lisp, project))),
                project,
                includeAll);
    }

    private Object nameAtPoint() {
        return lisp.call("thing-at-point", lisp.intern("filename"), T);
    }

    /** Visit a file of PROJECT in one of DIRECTORIES. M-n fetches SUGGESTION. With INCLUDE-ALL, ignored files count too. */
    @Defun
    void projectFindFileIn(Object suggestion, List<Object> directories, Object project, @Opt boolean includeAll) {
        if (Errand.isWorthwhile(lisp)
                && isSymbol(lisp.value(READER), "project--read-file-fuzzy")
                && picker.get().isWanted()) {
            GradualListing.Source source = includeAll
                    ? GradualListing.inTurn(directories.stream()
                            .map(top -> everythingIn(toText(top), "*"))
                            .toList())
                    : listing.get().of(project, directories);
            String chosen;
            try (Restore there = lisp.bind(Buffers.DEFAULT_DIRECTORY, projects.rootOf(project))) {
                chosen = picker.get()
                        .readGradually(
                                "Find file in " + projectName(lisp, project),
                                source,
                                lisp.intern(FILE_HISTORY),
                                suggestion);
            }
            findFile(lisp, chosen);
            return;
        }
        List<String> files = includeAll
                ? directories.stream()
                        .flatMap(top -> matches.get().named("*", toText(top), REPOSITORIES).stream())
                        .toList()
                : projectFiles(lisp, project, directories);
        findFile(lisp, choose("Find file", project, files, suggestion));
    }

    private GradualListing.Source everythingIn(String directory, String patterns) {
        GradualListing.Source all = listing.get()
                .under(
                        FileNames.fileNameAsDirectory(expandFileName(lisp, directory)),
                        REPOSITORIES.stream().map(Values::toText).toList());
        Predicate<String> wanted = matches.get().namedBy(patterns);
        return (errand, batch, done) -> all.start(
                errand, found -> batch.accept(found.stream().filter(wanted).toList()), done);
    }

    /** Ask for a directory of the project, and return its name. */
    @Defun("project--read-directory")
    String readDirectory() {
        Object project = projectCurrent(lisp, true);
        String root = projects.rootOf(project);
        Set<String> directories = new TreeSet<>(List.of(root));
        for (String file : projects.filesOf(project))
            for (int slash = file.lastIndexOf('/');
                    slash >= root.length() && directories.add(file.substring(0, slash + 1)); )
                slash = file.lastIndexOf('/', slash - 1);
        return choose("Dired", project, List.copyOf(directories), NIL);
    }

    private String choose(String purpose, Object project, List<String> files, Object suggestion) {
        try (Restore there = lisp.bind(Buffers.DEFAULT_DIRECTORY, projects.rootOf(project))) {
            return toText(lisp.funcall(
                    lisp.value(READER),
                    purpose + " in " + projectName(lisp, project),
                    files,
                    NIL,
                    lisp.intern(FILE_HISTORY),
                    suggestion));
        }
    }

    List<Object> readPattern() {
        Object name = lisp.call("thing-at-point", lisp.intern("symbol"), T);
        return List.of(readRegexp(
                lisp,
                "Find regexp",
                name == NIL ? NIL : LispString.of(Regex.quote(toText(name))),
                lisp.value(REGEXP_HISTORY)));
    }

    /**
     * List the matches of REGEXP in the project's files. With a prefix argument, ask for a directory and for the names to
     * search. In the list, e makes the lines editable and r replaces.
     */
    @Command(reader = "readPattern", keys = KEY + "g")
    void projectFindRegexp(String regexp) {
        if (lisp.isTrue("current-prefix-arg")) {
            String patterns = toText(readString(lisp, "In files (default *): ", NIL, NIL, "*"));
            String directory = expandFileName(lisp, toText(readDirectoryName(lisp, "Base directory: ", NIL, NIL, T)));
            showMatches(
                    regexp,
                    () -> matches.get().named(patterns, directory, REPOSITORIES),
                    () -> everythingIn(directory, patterns));
        } else {
            Object project = projectCurrent(lisp, true);
            showMatches(
                    regexp,
                    () -> projects.filesOf(project),
                    () -> listing.get().of(project, List.of(LispString.of(projects.rootOf(project)))));
        }
    }

    /** List the matches of REGEXP in the project and its external roots. */
    @Command(reader = "readPattern", keys = KEY + "G")
    void projectOrExternalFindRegexp(String regexp) {
        Object project = projectCurrent(lisp, true);
        showMatches(
                regexp,
                () -> projects.filesInAndAround(project),
                () -> listing.get()
                        .of(
                                project,
                                toList(cons(
                                        LispString.of(projects.rootOf(project)),
                                        projectExternalRoots(lisp, project)))));
    }

    private void showMatches(String regexp, Supplier<List<String>> files, Supplier<GradualListing.Source> gradually) {
        if (regexp.isEmpty()) throw LispError.userError("There is nothing to search for");
        Object fetcher = new JavaFunction("project-matches", unused -> {
            List<Object> found = xrefMatchesInFiles(lisp, regexp, files.get());
            if (found.isEmpty()) throw LispError.userError("No matches for: " + regexp);
            return found;
        });
        if (search.get().isPossible()) search.get().show(regexp, gradually.get(), fetcher);
        else xrefShowXrefs(lisp, fetcher, NIL);
    }

    /** Go to the first match of REGEXP in the project's files. \[fileloop-continue] finds the next. */
    @Command("sSearch (regexp): ")
    void projectSearch(String regexp) {
        fileloopInitializeSearch(lisp, regexp, worthReading(regexp), lisp.intern("default"));
        fileloopContinue(lisp);
    }

    /** Replace the regexp FROM with TO in the project's files, asking about each match. Y does all the files. They are not saved. */
    @Command(reader = "readReplacement", keys = KEY + "r")
    void projectQueryReplaceRegexp(String from, Object to) {
        fileloopInitializeReplace(lisp, from, to, worthReading(from), lisp.intern("default"));
        fileloopContinue(lisp);
    }

    List<Object> readReplacement() {
        return queryReplaceReadArgs(lisp, "Query replace (regexp)", true, true).subList(0, 2);
    }

    private List<String> worthReading(String regexp) {
        return matches.get().worthReading(regexp, projects.filesOf(projectCurrent(lisp, true)));
    }
}
