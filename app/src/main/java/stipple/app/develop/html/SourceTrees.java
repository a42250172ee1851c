package stipple.app.develop.html;

import static stipple.core.file.io.TemporaryFiles_Calls.makeTempFile;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.process.Programs_Calls.executableFind;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.tags.TagEntry;
import stipple.app.kit.tags.TagsTables;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.io.FileReading;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.os.TreeWalk;
import stipple.core.process.SynchronousProcesses;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;

/** Finds the files of a tree and their tags. */
@Feature("htmlfontify")
final class SourceTrees {
    /** The program that makes tags for `htmlfontify-copy-and-link-dir': GNU's etags, or ctags under that name. */
    @Defvar("\"etags\"")
    static final String PROGRAM = "hfy-etags-bin";

    /** Files and directories whose own names match this regexp are left out of an exported tree. */
    @Defvar("\"\\\\`[.#]\\\\|~\\\\'\\\\|\\\\`\\\\(TAGS\\\\|CVS\\\\)\\\\'\"")
    static final String EXCLUDED = "hfy-exclude-regexp";

    private static final int FILES_PER_RUN = 100;
    private static final int SAMPLE_BYTES = 8192;

    private final Lisp lisp;
    private final FileNames names;
    private final TagsTables tables;
    private final Search search;
    private final TreeWalk treeWalk;
    private final SynchronousProcesses synchronousProcesses;
    private final FileReading fileReading;
    private final PageOptions options;
    private final FileSystems fileSystems;

    /** A directory, the names in it of its text files and of its other files, and the links among them. */
    record Scanned(String directory, List<String> texts, List<String> others, SiteLinks links) {}

    SourceTrees(
            Lisp lisp,
            FileNames names,
            TagsTables tables,
            Search search,
            TreeWalk treeWalk,
            SynchronousProcesses synchronousProcesses,
            FileReading fileReading,
            PageOptions options,
            FileSystems fileSystems) {
        this.lisp = lisp;
        this.names = names;
        this.tables = tables;
        this.search = search;
        this.treeWalk = treeWalk;
        this.synchronousProcesses = synchronousProcesses;
        this.fileReading = fileReading;
        this.options = options;
        this.fileSystems = fileSystems;
    }

    /** Find the definitions under DIRECTORY as an export would, and say and return how many names they have. */
    @Command(
            name = {"htmlfontify-run-etags", "hfy-load-tags-cache"},
            value = "DSource directory: ")
    long htmlfontifyRunEtags(String directory) {
        long count = scan(directory, null).links().definitions().size();
        lisp.message("Names defined under " + directory + ": " + count);
        return count;
    }

    /** Return the relative names of the files under DIRECTORY that an export takes. */
    @Defun
    List<String> hfyListFiles(String directory) {
        return filesUnder(trueDirectory(directory), null);
    }

    String trueDirectory(String name) {
        return FileNames.fileNameAsDirectory(fileTruename(lisp, names.expand(name)));
    }

    /** Leaves out the directory that is to be skipped. */
    Scanned scan(String source, @Nullable String skipped) {
        String directory = trueDirectory(source);
        List<String> texts = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (String file : filesUnder(directory, skipped)) (isText(directory + file) ? texts : others).add(file);
        return new Scanned(
                directory,
                texts,
                others,
                new SiteLinks(lisp, options, tags(directory, texts), directory, new HashSet<>(texts)));
    }

    private List<String> filesUnder(String directory, @Nullable String skipped) {
        if (!fileDirectoryP(lisp, directory)) throw LispError.userError(directory + " is not a directory");
        String excluded = lisp.textValue(EXCLUDED);
        return treeWalk
                .filesUnder(
                        directory,
                        file -> (file + "/").equals(skipped)
                                || search.matches(excluded, FileNames.fileNameNondirectory(file), false))
                .stream()
                .map(file -> file.substring(directory.length()))
                .toList();
    }

    private boolean isText(String file) {
        try (InputStream in = fileSystems.open(file)) {
            return !TextDecoder.decode(in.readNBytes(SAMPLE_BYTES), Coding.UNDECIDED)
                    .text()
                    .toString()
                    .contains("\0");
        } catch (IOException failure) {
            throw FileErrors.of("Reading", failure, file);
        }
    }

    private List<TagEntry> tags(String directory, List<String> files) {
        String wanted = lisp.textValue(PROGRAM);
        String program = executableFind(lisp, wanted);
        String table = directory + TagsTables.USUAL_NAME;
        if (program == null) {
            if (!fileRegularP(lisp, table))
                throw LispError.userError(
                        "Cannot link definitions: the program " + wanted + " is not installed and there is no " + table
                                + ". Install Universal Ctags or etags, or set " + PROGRAM);
            lisp.message("The program " + wanted + " is not installed; using " + table);
            return tables.withIncludes(List.of(table)).stream()
                    .flatMap(each -> each.tags().stream())
                    .toList();
        }
        // The format has no way to write a line end in a file's name.
        List<String> absolute = files.stream()
                .map(file -> directory + file)
                .filter(file -> file.lines().count() == 1)
                .toList();
        List<TagEntry> tags = new ArrayList<>();
        for (int from = 0; from < absolute.size(); from += FILES_PER_RUN)
            tags.addAll(runEtags(program, absolute.subList(from, Math.min(absolute.size(), from + FILES_PER_RUN))));
        return tags;
    }

    /** It runs outside the tree, where ctags would obey any file of options that the tree holds. */
    private List<TagEntry> runEtags(String program, List<String> files) {
        List<String> command = new ArrayList<>(List.of(program, "-o", "-"));
        command.addAll(files);
        SynchronousProcesses.Collected output = new SynchronousProcesses.Collected();
        String errors = makeTempFile(lisp, "etags");
        try (Restore outside = lisp.bind(Buffers.DEFAULT_DIRECTORY, "/")) {
            Object status = synchronousProcesses.run(command, Rope.empty(), errors, output);
            if (!status.equals(0L))
                throw LispError.userError(program + " failed with status " + status + ": "
                        + fileReading
                                .read(errors, Coding.UNDECIDED)
                                .text()
                                .toString()
                                .strip());
        } finally {
            deleteFile(lisp, errors);
        }
        return tables.parse(output.text().toString(), "The output of " + program, "/")
                .tags();
    }
}
