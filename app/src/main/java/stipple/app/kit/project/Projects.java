package stipple.app.kit.project;

import static stipple.app.kit.project.KnownProjects_Calls.projectPromptProjectDir;
import static stipple.app.kit.project.KnownProjects_Calls.projectRememberProject;
import static stipple.app.kit.project.Projects_Calls.projectCombineDirectories;
import static stipple.app.kit.project.Projects_Calls.projectRoot;
import static stipple.app.kit.project.Projects_Calls.projectSubtractDirectories;
import static stipple.core.file.system.DirectoryListings_Calls.directoryFiles;
import static stipple.core.file.system.DirectoryListings_Calls.wildcardToRegexp;
import static stipple.core.file.system.FileQueries_Calls.locateDominatingFile;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.DirectoryListings;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.os.FileSystems;

/** Finds projects and answers questions about them. Lisp adds kinds of project by giving these functions methods. */
@Feature("project")
@Provides
public final class Projects {
    /** Functions that get a directory and return its project, or nil. A project is what `project-root' dispatches on. */
    @Defvar("(project-try-vc)")
    static final String FIND_FUNCTIONS = "project-find-functions";

    /** The directory whose project is the current one, in place of `default-directory'; or nil. */
    @Defvar
    public static final String OVERRIDE = "project-current-directory-override";

    /** Non-nil makes `project-current' take a directory outside any project for one, without asking. */
    @Defvar
    public static final String INHIBIT_PROMPT = "project-current-inhibit-prompt";

    /** Shell patterns for more files to leave out of a project. One that ends in / is for directories, and ./ means at the root. */
    @Defvar(safe = "listp")
    static final String IGNORES = "project-vc-ignores";

    /** Non-nil makes Git's submodules part of the project that holds them. */
    @Defvar(value = "t", safe = "booleanp")
    static final String MERGE_SUBMODULES = "project-vc-merge-submodules";

    /** Names or shell patterns of files that mark the root of a project, as a repository does. */
    @Defvar(safe = "listp")
    static final String EXTRA_MARKERS = "project-vc-extra-root-markers";

    /** The name of the project, in place of that of its root; or nil. */
    @Defvar(safe = "stringp")
    static final String NAME = "project-vc-name";

    /** A function that returns directories which belong with the project but lie outside it; or nil. */
    @Defvar
    static final String EXTERNAL_ROOTS = "project-vc-external-roots-function";

    private static final List<String> REPOSITORIES = List.of(".git", ".hg", ".svn", ".bzr", ".jj", "_darcs");
    private static final List<String> BY_PRODUCTS = List.of(".#*", "#*#", "*~", "*.o", "*.elc", "*.class", "*.pyc");

    private final Lisp lisp;
    private final Hooks hooks;
    private final Buffers buffers;
    private final FileNames names;
    private final FileSystems files;
    private final Lazy<ProjectFiles> listing;

    Projects(Lisp lisp, Hooks hooks, Buffers buffers, FileNames names, FileSystems files, Lazy<ProjectFiles> listing) {
        this.lisp = lisp;
        this.hooks = hooks;
        this.buffers = buffers;
        this.names = names;
        this.files = files;
        this.listing = listing;
    }

    /** The absolute name of a project's root, with its last slash. */
    public String rootOf(Object project) {
        return directory(projectRoot(lisp, project));
    }

    /** The absolute names of a project's files. */
    public List<String> filesOf(Object project) {
        return texts(toLisp(Projects_Calls.projectFiles(lisp, project)));
    }

    List<String> extraIgnores() {
        return texts(lisp.value(IGNORES));
    }

    /** As {@link #filesOf}, with the files of its external roots. */
    public List<String> filesInAndAround(Object project) {
        Object roots = cons(LispString.of(rootOf(project)), toLisp(Projects_Calls.projectExternalRoots(lisp, project)));
        return texts(toLisp(Projects_Calls.projectFiles(lisp, project, roots)));
    }

    /**
     * Return the project of DIRECTORY, by default the current one, or nil. With MAYBE-PROMPT, ask for a project if there is
     * none, and add it to the known ones.
     */
    @Defun
    Object projectCurrent(@Opt boolean maybePrompt, @Nullable String directory) {
        String asked = directory != null
                ? directory
                : lisp.textValue(lisp.isTrue(OVERRIDE) ? OVERRIDE : Buffers.DEFAULT_DIRECTORY);
        Object project = find(asked);
        if (!maybePrompt) return project;
        if (project == NIL && !lisp.isTrue(INHIBIT_PROMPT) && !lisp.isTrue(OVERRIDE)) {
            asked = projectPromptProjectDir(lisp);
            project = find(asked);
        }
        if (project == NIL)
            project = cons(lisp.intern("transient"), LispString.of(FileNames.fileNameAsDirectory(asked)));
        projectRememberProject(lisp, project);
        return project;
    }

    private Object find(String directory) {
        return hooks.runHookWithArgsUntilSuccess(lisp.intern(FIND_FUNCTIONS), LispString.of(directory));
    }

    /** Return (vc . ROOT) if DIRECTORY is in a repository, or below one of `project-vc-extra-root-markers'. No program is run. */
    @Defun
    Object projectTryVc(String directory) {
        Object isRoot = new JavaFunction("project-root-p", call -> isRoot(directory(call[0])));
        String root = locateDominatingFile(lisp, FileNames.fileNameAsDirectory(directory), isRoot);
        return root == null ? NIL : cons(lisp.intern("vc"), LispString.of(root));
    }

    private boolean isRoot(String directory) {
        for (String marker : texts(lisp.value(EXTRA_MARKERS)))
            if (DirectoryListings.hasWildcards(marker)
                    ? files.isDirectory(directory)
                            && !directoryFiles(lisp, directory, false, wildcardToRegexp(lisp, marker))
                                    .isEmpty()
                    : files.exists(directory + marker)) return true;
        return REPOSITORIES.stream().anyMatch(marker -> files.exists(directory + marker))
                && !(lisp.isTrue(MERGE_SUBMODULES) && isSubmodule(directory));
    }

    private boolean isSubmodule(String directory) {
        if (!files.isRegular(directory + ".git")) return false;
        try (InputStream link = files.open(directory + ".git")) {
            String target = new String(link.readNBytes(4096), StandardCharsets.UTF_8);
            return target.contains("/modules/") && target.lastIndexOf("/worktrees/") < target.lastIndexOf("/modules/");
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Return the top directory of PROJECT. */
    @Defun("project-root")
    Object root(Object project) {
        if (isForm(project, "transient") || isForm(project, "vc"))
            return toLispString(cdr(project) instanceof Cons ? nth(2, project) : cdr(project));
        // Older packages give a method to `project-roots' alone.
        if (lisp.get(lisp.intern("project-roots"), "cl--generic") != NIL && !lisp.isTrue(ASKING_ROOTS))
            try (Restore asking = lisp.bind(ASKING_ROOTS, T)) {
                return car(Projects_Calls.projectRoots(lisp, project));
            }
        throw LispError.signal("cl-no-applicable-method", lisp.intern("project-root"), project);
    }

    /** Non-nil while `project-root' asks `project-roots', which would ask it in turn. */
    @Defvar
    static final String ASKING_ROOTS = "project--asking-roots";

    /** Return a list of the top directory of PROJECT. */
    @Defun
    Object projectRoots(Object project) {
        return list(projectRoot(lisp, project));
    }

    /** Return what PROJECT is called. */
    @Defun
    String projectName(Object project) {
        return isForm(project, "vc") && lisp.value(NAME) instanceof LispString name
                ? name.toString()
                : FileNames.fileNameNondirectory(FileNames.directoryFileName(rootOf(project)));
    }

    /** Return the directories that belong with PROJECT but lie outside it. */
    @Defun
    Object projectExternalRoots(Object project) {
        if (!isForm(project, "vc") || !lisp.isTrue(EXTERNAL_ROOTS)) return NIL;
        return toLisp(projectSubtractDirectories(
                lisp,
                projectCombineDirectories(lisp, toList(lisp.funcall(lisp.value(EXTERNAL_ROOTS)))),
                List.of(rootOf(project))));
    }

    /** Return shell patterns for the files of PROJECT to leave out of DIRECTORY, where no repository says which. */
    @Defun
    List<String> projectIgnores(Object project, String directory) {
        List<String> patterns = new ArrayList<>(BY_PRODUCTS);
        REPOSITORIES.forEach(name -> patterns.add(name + "/"));
        if (isForm(project, "vc") && directory(LispString.of(directory)).startsWith(rootOf(project)))
            patterns.addAll(texts(lisp.value(IGNORES)));
        return patterns;
    }

    /** Return the absolute names of the files of PROJECT, or of those in its DIRECTORIES. What a repository ignores is left out. */
    @Defun
    List<String> projectFiles(Object project, @Opt Object directories) {
        List<String> found = new ArrayList<>();
        for (Object given : directories == NIL ? List.of(projectRoot(lisp, project)) : toList(directories)) {
            String directory = directory(given);
            List<String> tracked = isForm(project, "vc")
                    ? listing.get().inRepository(directory, texts(lisp.value(IGNORES)), lisp.isTrue(MERGE_SUBMODULES))
                    : null;
            found.addAll(
                    tracked != null
                            ? tracked
                            : listing.get()
                                    .under(
                                            directory,
                                            texts(toLisp(Projects_Calls.projectIgnores(lisp, project, directory)))));
        }
        return found;
    }

    /** Return the buffers whose `default-directory' is in PROJECT. */
    @Defun
    List<Buffer> projectBuffers(Object project) {
        String root = rootOf(project);
        return buffers.all().stream()
                .filter(buffer -> buffer.value(Buffers.DEFAULT_DIRECTORY) instanceof LispString directory
                        && directory(directory).startsWith(root))
                .toList();
    }

    /** Return DIRECTORIES in order, without those that are inside another. */
    @Defun("project-combine-directories")
    List<String> combine(List<Object> directories) {
        List<String> outermost = new ArrayList<>();
        for (String directory :
                directories.stream().map(this::directory).sorted().toList())
            if (outermost.stream().noneMatch(directory::startsWith)) outermost.add(directory);
        return outermost;
    }

    /** Return those of FILES that are in none of DIRECTORIES. */
    @Defun("project-subtract-directories")
    List<Object> subtract(List<Object> files, List<Object> directories) {
        return files.stream()
                .filter(file -> directories.stream().map(this::directory).noneMatch(directory(file)::startsWith))
                .toList();
    }

    private String directory(Object name) {
        return FileNames.fileNameAsDirectory(names.expand(toText(name)));
    }

    private static List<String> texts(Object list) {
        return Conversions.each(list, Values::toText);
    }
}
