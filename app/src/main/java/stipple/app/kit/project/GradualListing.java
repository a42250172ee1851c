package stipple.app.kit.project;

import static stipple.app.kit.project.Projects_Calls.projectFiles;
import static stipple.app.kit.project.Projects_Calls.projectIgnores;
import static stipple.core.lisp.runtime.Calling_Calls.subrp;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.os.DirectoryEntry;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;

/** Lists the files that `project-files' would, without making the editor wait. */
public final class GradualListing {
    private final Lisp lisp;
    private final Projects projects;
    private final ProjectFiles listing;
    private final FileSystems files;
    private final FileNames names;

    /** Absolute file names that come in batches. */
    public interface Source {
        void start(Errand errand, Consumer<List<String>> batch, Runnable done);
    }

    GradualListing(Lisp lisp, Projects projects, ProjectFiles listing, FileSystems files, FileNames names) {
        this.lisp = lisp;
        this.projects = projects;
        this.listing = listing;
        this.files = files;
        this.names = names;
    }

    /** The files of a project in some directories. Where Lisp has a say in `project-files', that is called. */
    public Source of(Object project, List<Object> directories) {
        Object function = lisp.intern("project-files").function();
        if (!subrp(lisp, function))
            return (errand, batch, done) -> errand.then(() -> {
                batch.accept(projectFiles(lisp, project, directories));
                done.run();
            });
        return inTurn(directories.stream()
                .map(this::directory)
                .map(top -> in(project, top))
                .toList());
    }

    private String directory(Object name) {
        return FileNames.fileNameAsDirectory(names.expand(toText(name)));
    }

    private Source in(Object project, String directory) {
        Source walk = under(directory, projectIgnores(lisp, project, directory));
        String kind = isForm(project, "vc") ? listing.repositoryOf(directory) : null;
        return kind == null ? walk : tracked(directory, kind.equals(".git"), directory, walk);
    }

    private Source tracked(String directory, boolean isGit, String top, Source otherwise) {
        return (errand, batch, done) -> {
            List<String> ignores = projects.extraIgnores();
            boolean merges = lisp.isTrue(Projects.MERGE_SUBMODULES);
            listing.askLater(
                    errand, directory, isGit ? ProjectFiles.GIT_LISTING : ProjectFiles.MERCURIAL_LISTING, answer -> {
                        if (answer == null || answer.status() != 0) {
                            otherwise.start(errand, batch, done);
                            return;
                        }
                        List<String> modules = new ArrayList<>();
                        errand.aside(
                                () -> ProjectFiles.without(
                                        ignores,
                                        top,
                                        isGit
                                                ? ProjectFiles.readGit(directory, answer, modules)
                                                : ProjectFiles.readMercurial(directory, answer)),
                                found -> {
                                    batch.accept(found);
                                    inTurn(modules.stream()
                                                    .filter(name -> merges && listing.isCheckedOut(name))
                                                    .map(name -> tracked(name + "/", true, top, inTurn(List.of())))
                                                    .toList())
                                            .start(errand, batch, done);
                                });
                    });
        };
    }

    /** The files of a tree that match none of the patterns, which are as in `project-vc-ignores'. */
    public Source under(String directory, List<String> ignores) {
        Pattern ignored = ProjectFiles.pattern(ignores);
        return (errand, batch, done) -> {
            Deque<String> waiting = new ArrayDeque<>(List.of(directory));
            List<String> found = new ArrayList<>();
            errand.repeat(
                    () -> {
                        String next = waiting.remove();
                        for (DirectoryEntry entry : entries(next, next.equals(directory))) {
                            FileStatus status = entry.status();
                            String name = next + entry.name() + (status.isDirectory() ? "/" : "");
                            if (ignored.matcher(name.substring(directory.length()))
                                    .find()) continue;
                            if (status.isDirectory()) waiting.add(name);
                            else if (status.isRegular() || (status.isLink() && !files.isDirectory(name)))
                                found.add(name);
                        }
                        return !waiting.isEmpty();
                    },
                    () -> {
                        batch.accept(List.copyOf(found));
                        found.clear();
                    },
                    done);
        };
    }

    private List<DirectoryEntry> entries(String directory, boolean isTop) {
        try {
            return files.list(directory, lisp::pollQuit);
        } catch (IOException failure) {
            if (isTop) throw FileErrors.of("Opening directory", failure, directory);
            return List.of();
        }
    }

    public static Source inTurn(List<Source> sources) {
        return (errand, batch, done) -> errand.then(
                sources.isEmpty()
                        ? done
                        : () -> sources.get(0)
                                .start(
                                        errand,
                                        batch,
                                        () -> inTurn(sources.subList(1, sources.size()))
                                                .start(errand, batch, done)));
    }
}
