package stipple.app.kit.project;

import static stipple.app.kit.project.KnownProjects_Calls.projectKnownProjectRoots;
import static stipple.app.kit.project.Projects_Calls.projectCurrent;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.system.ProcessEnvironment_Calls.locateUserEmacsFile;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.NameReading_Calls.readDirectoryName;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.TreeWalk;

/** The projects that have been worked in, latest first. They are read from their file each time, since editors share it. */
@Feature("project")
final class KnownProjects {
    private static final String FILE = "project-list-file";
    private static final String HEADING = ";;; Known projects, format 1  -*- mode: lisp-data; coding: utf-8 -*-\n";
    private static final String OTHER = "... (choose a dir)";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final Projects projects;
    private final TreeWalk walk;

    KnownProjects(Lisp lisp, Buffers buffers, FileNames names, Projects projects, TreeWalk walk) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.projects = projects;
        this.walk = walk;
    }

    /** The file that lists the known projects. */
    @Defvar
    Object projectListFile() {
        return locateUserEmacsFile(lisp, "projects");
    }

    /** Return the roots of the known projects. */
    @Defun("project-known-project-roots")
    List<String> roots() {
        String file = names.expand(lisp.textValue(FILE));
        if (!fileExistsP(lisp, file)) return List.of();
        Buffer text = buffers.generate(" *projects*");
        try (Restore current = buffers.select(text)) {
            insertFileContents(lisp, file);
            if (text.size() == 0) return List.of();
            return Conversions.each(lisp.read(text.text(1, text.end())), entry -> toText(car(entry)));
        } catch (LispError damaged) {
            if (!damaged.is(lisp, "error")) throw damaged;
            throw LispError.userError("Cannot read the list of projects in " + file + ": " + damaged.message(lisp));
        } finally {
            buffers.discard(text);
        }
    }

    private void store(List<String> roots) {
        String file = names.expand(lisp.textValue(FILE));
        StringJoiner text = new StringJoiner("\n ", HEADING + "(", ")\n");
        for (String root : roots) text.add("(\"" + root.replace("\\", "\\\\").replace("\"", "\\\"") + "\")");
        makeDirectory(lisp, FileNames.parentOf(file), true);
        writeRegion(lisp, text.toString(), NIL, file, NIL, lisp.intern("silent"));
    }

    /** Put PROJECT first among the known ones. If their file cannot be read or written, say so and leave it. */
    @Defun
    void projectRememberProject(Object project) {
        String root = abbreviateFileName(lisp, projects.rootOf(project));
        try {
            List<String> known = new ArrayList<>(projectKnownProjectRoots(lisp));
            if (known.indexOf(root) == 0) return;
            known.remove(root);
            known.add(0, root);
            store(known);
        } catch (LispError failure) {
            if (!failure.is(lisp, "error")) throw failure;
            lisp.message(failure.message(lisp));
        }
    }

    /** Ask for a known project or any other directory, and return its name. */
    @Defun
    String projectPromptProjectDir() {
        List<String> choices = new ArrayList<>(projectKnownProjectRoots(lisp));
        choices.add(OTHER);
        String chosen = choices.size() == 1 ? OTHER : "";
        try (Restore styles =
                lisp.bind("completion-styles", cons(lisp.intern("substring"), lisp.value("completion-styles")))) {
            if (chosen.isEmpty())
                chosen = toText(completingRead(lisp, "Select project: ", choices, NIL, T, NIL, NIL, choices.get(0)));
        }
        return chosen.equals(OTHER) ? toText(readDirectoryName(lisp, "Select directory: ", NIL, NIL, T)) : chosen;
    }

    /** Take the project at ROOT off the known ones. */
    @Command(reader = "readKnown")
    void projectForgetProject(String root) {
        forget(known -> directory(known).equals(directory(root)));
    }

    List<Object> readKnown() {
        return List.of(completingRead(lisp, "Forget project: ", projectKnownProjectRoots(lisp), NIL, T));
    }

    /** Forget the known projects whose directories are gone. Remote ones are not looked at. */
    @Command
    long projectForgetZombieProjects() {
        return forget(root -> fileRemoteP(lisp, root) == NIL && !fileExistsP(lisp, root));
    }

    /** Forget the known projects that are directly in DIRECTORY, or with RECURSIVE anywhere below it. Return how many. */
    @Command("DDirectory: \nP")
    long projectForgetProjectsUnder(String directory, @Opt boolean recursive) {
        String top = directory(directory);
        return forget(root -> directory(root).startsWith(top)
                && (recursive
                        || !FileNames.directoryFileName(directory(root).substring(top.length()))
                                .contains("/")));
    }

    private long forget(Predicate<String> unwanted) {
        List<String> known = projectKnownProjectRoots(lisp);
        List<String> kept = known.stream().filter(unwanted.negate()).toList();
        int count = known.size() - kept.size();
        if (count > 0) store(kept);
        lisp.message("Forgot " + count + (count == 1 ? " project" : " projects"));
        return count;
    }

    /** Remember the projects that are directly in DIRECTORY, or with RECURSIVE anywhere below it. Return how many are new. */
    @Command("DDirectory: \nP")
    long projectRememberProjectsUnder(String directory, @Opt boolean recursive) {
        Set<String> known = new LinkedHashSet<>(projectKnownProjectRoots(lisp));
        int before = known.size();
        walk.walk(directory(directory), new TreeWalk.Visitor() {
            @Override
            public void file(String name, FileStatus status) {}

            @Override
            public boolean enter(String name, FileStatus status) {
                Object project = projectCurrent(lisp, false, name + "/");
                if (project != NIL) known.add(abbreviateFileName(lisp, projects.rootOf(project)));
                return recursive
                        && !status.isLink()
                        && !FileNames.fileNameNondirectory(name).startsWith(".");
            }

            @Override
            public void unreadable(String name, IOException failure) {
                lisp.message("Skipped " + name + ": " + FileErrors.reason(failure));
            }
        });
        int count = known.size() - before;
        if (count > 0) store(List.copyOf(known));
        lisp.message("Found " + count + (count == 1 ? " new project" : " new projects"));
        return count;
    }

    private String directory(String name) {
        return FileNames.fileNameAsDirectory(names.expand(name));
    }
}
