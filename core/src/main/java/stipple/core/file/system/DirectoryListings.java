package stipple.core.file.system;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.system.FileQueries_Calls.fileAccessibleDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileAttributes;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toList;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.BackEnds;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystem;
import stipple.core.os.FileSystems;
import stipple.core.os.TreeWalk;

/** The names in directories: all of them, by regexp, by wildcard, or by their start. */
public final class DirectoryListings {
    /** A regexp for every file name but . and .. . */
    @Defvar("\"[^.]\\\\|\\\\.\\\\.\\\\.\"")
    static final String NO_DOT_FILES = "directory-files-no-dot-files-regexp";

    private final Lisp lisp;
    private final FileNames names;
    private final FileNameHandlers handlers;
    private final BackEnds backEnds;
    private final FileSystems files;
    private final Lazy<TreeWalk> treeWalk;

    DirectoryListings(
            Lisp lisp,
            FileNames names,
            FileNameHandlers handlers,
            BackEnds backEnds,
            FileSystems files,
            Lazy<TreeWalk> treeWalk) {
        this.lisp = lisp;
        this.names = names;
        this.handlers = handlers;
        this.backEnds = backEnds;
        this.files = files;
        this.treeWalk = treeWalk;
    }

    /** The names in a directory, sorted, without . and .. . */
    public List<String> entries(String directory) {
        return entriesOn(files, directory);
    }

    private List<String> entriesOn(FileSystem system, String directory) {
        List<String> entries;
        try {
            entries = new ArrayList<>(system.names(names.expand(directory), lisp::pollQuit));
        } catch (IOException e) {
            throw FileErrors.of("Opening directory", e, names.expand(directory));
        }
        Collections.sort(entries);
        return entries;
    }

    /** Return the sorted names in DIRECTORY: absolute ones if FULL, only those that match REGEXP, and at most COUNT. */
    @Defun
    List<String> directoryFiles(
            String directory,
            @Opt boolean full,
            @Nullable LispString regexp,
            Object noSort,
            @Opt(Long.MAX_VALUE) long count) {
        Object handled =
                handlers.ask("directory-files", directory, full, regexp, noSort, count == Long.MAX_VALUE ? NIL : count);
        if (handled != null) return FileNameHandlers.namesIn(handled);
        String prefix = full ? prefixOf(directory) : "";
        List<String> found = new ArrayList<>();
        for (String name : entriesWithDots(directory))
            if (found.size() < count && matches(regexp, name)) found.add(prefix + name);
        return found;
    }

    /** Like `directory-files', but pair each name with its `file-attributes', in ID-FORMAT. */
    @Defun
    List<Object> directoryFilesAndAttributes(
            String directory,
            @Opt boolean full,
            @Nullable LispString regexp,
            Object noSort,
            Object idFormat,
            @Opt(Long.MAX_VALUE) long count) {
        Object handled = handlers.ask(
                "directory-files-and-attributes",
                directory,
                full,
                regexp,
                noSort,
                idFormat,
                count == Long.MAX_VALUE ? NIL : count);
        if (handled != null) return toList(handled);
        List<Object> found = new ArrayList<>();
        for (String name : DirectoryListings_Calls.directoryFiles(lisp, directory, full, regexp, NIL, count))
            found.add(cons(name, fileAttributes(lisp, full ? name : prefixOf(directory) + name, idFormat)));
        return found;
    }

    /**
     * Return the files below DIRECTORY whose own names match REGEXP, with the directories too if INCLUDE-DIRECTORIES.
     * PREDICATE says which directories to enter; t passes over unreadable ones. FOLLOW-SYMLINKS enters linked ones.
     */
    @Defun
    List<String> directoryFilesRecursively(
            String directory,
            LispString regexp,
            @Opt boolean includeDirectories,
            Object predicate,
            boolean followSymlinks) {
        String top = prefixOf(directory);
        String shownTop = FileNames.fileNameAsDirectory(directory);
        List<String> found = new ArrayList<>();
        // Each directory's own files wait here until its subdirectories are done.
        Deque<List<String>> waiting = new ArrayDeque<>(List.of(new ArrayList<>()));
        treeWalk.get().walk(top, new TreeWalk.Visitor() {
            @Override
            public void file(String name, FileStatus status) {
                note(name, waiting.element());
            }

            @Override
            public boolean enter(String name, FileStatus status) {
                waiting.push(new ArrayList<>());
                return (followSymlinks || !status.isLink())
                        && (predicate == NIL
                                || (predicate == T
                                        ? fileReadableP(lisp, name)
                                        : lisp.funcall(predicate, shown(name)) != NIL));
            }

            @Override
            public void leave(String name) {
                found.addAll(waiting.pop());
                if (includeDirectories) note(name, found);
            }

            private void note(String name, List<String> list) {
                if (matches(regexp, FileNames.fileNameNondirectory(name))) list.add(shown(name));
            }

            private String shown(String name) {
                return shownTop + name.substring(top.length());
            }
        });
        found.addAll(waiting.pop());
        return found;
    }

    /** Return t if DIRECTORY is a directory with nothing in it. */
    @Defun
    public boolean directoryEmptyP(String directory) {
        return fileDirectoryP(lisp, directory) && entries(directory).isEmpty();
    }

    /** Return the names in DIRECTORY that start with PREFIX. Those of directories end in a slash. */
    @Defun
    @Primitive
    public List<String> fileNameAllCompletions(String prefix, String directory) {
        String expanded = names.expand(directory);
        Object handled = handlers.askFor(expanded, "file-name-all-completions", prefix, expanded);
        if (handled != null) return FileNameHandlers.namesIn(handled);
        boolean ignoreCase = lisp.isTrue("completion-ignore-case");
        List<String> found = new ArrayList<>();
        for (String name : entriesWithDots(directory)) {
            if (name.regionMatches(ignoreCase, 0, prefix, 0, prefix.length()))
                found.add(fileDirectoryP(lisp, prefixOf(directory) + name) ? name + "/" : name);
        }
        if (expanded.equals("/")) found.addAll(backEnds.remoteCompletions(prefix));
        return found;
    }

    public static boolean hasWildcards(String name) {
        return name.indexOf('*') >= 0 || name.indexOf('?') >= 0 || name.indexOf('[') >= 0;
    }

    /** Return the files that match the shell pattern PATTERN, with absolute names if FULL. */
    @Defun
    public List<String> fileExpandWildcards(String pattern, @Opt boolean full) {
        String parent = Objects.requireNonNullElse(FileNames.fileNameDirectory(pattern), "");
        LispString regexp = LispString.of(wildcardToRegexp(FileNames.fileNameNondirectory(pattern)));
        List<String> found = new ArrayList<>();
        for (String directory : hasWildcards(parent)
                ? fileExpandWildcards(FileNames.directoryFileName(parent), false)
                : List.of(parent)) {
            if (!fileAccessibleDirectoryP(lisp, directory) || !fileReadableP(lisp, directory)) continue;
            String prefix =
                    full ? prefixOf(directory) : directory.isEmpty() ? "" : FileNames.fileNameAsDirectory(directory);
            for (String name : entries(directory)) if (matches(regexp, name)) found.add(prefix + name);
        }
        return found;
    }

    /** Return a regexp for the names that the shell pattern WILDCARD matches. */
    @Defun
    public static String wildcardToRegexp(String wildcard) {
        StringBuilder regexp = new StringBuilder("\\`");
        for (int at = 0; at < wildcard.length(); ) {
            char c = wildcard.charAt(at++);
            int close = c == '[' ? wildcard.indexOf(']', at + (wildcard.startsWith("!", at) ? 2 : 1)) : -1;
            if (close >= 0) {
                regexp.append('[')
                        .append(wildcard.charAt(at) == '!' ? '^' : wildcard.charAt(at))
                        .append(wildcard, at + 1, close + 1);
                at = close + 1;
            } else if (c == '*' || c == '?') {
                regexp.append(c == '*' ? "[^\0]*" : "[^\0]");
            } else {
                regexp.append(".+^$\\[".indexOf(c) >= 0 ? "\\" : "").append(c);
            }
        }
        return regexp.append("\\'").toString();
    }

    private List<String> entriesWithDots(String directory) {
        List<String> entries = entriesOn(backEnds, directory);
        entries.addAll(List.of(".", ".."));
        Collections.sort(entries);
        return entries;
    }

    private String prefixOf(String directory) {
        return FileNames.fileNameAsDirectory(names.expand(directory));
    }

    private boolean matches(@Nullable LispString regexp, String name) {
        if (regexp == null) return true;
        try (Restore exactCase = lisp.bind("case-fold-search", NIL)) {
            return stringMatchP(lisp, regexp.toString(), name) != null;
        }
    }
}
