package stipple.core.file.system;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.system.FileQueries_Calls.fileAccessibleDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileAttributes;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.file.system.FileQueries_Calls.fileSymlinkP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.tryCompletion;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.local.NativePaths;

/** The names in directories: all of them, by regexp, by wildcard, or by their start. */
public final class DirectoryListings {
    /** A regexp for every file name but . and .. . */
    @Defvar("\"[^.]\\\\|\\\\.\\\\.\\\\.\"")
    static final String NO_DOT_FILES = "directory-files-no-dot-files-regexp";

    /** Completion passes over file names with these endings, unless nothing else matches. */
    @Defvar(
            "(\".o\" \"~\" \".bin\" \".so\" \".a\" \".elc\" \".class\" \".pyc\" \".pyo\" \".ali\" \".aux\" \".git/\" \".hg/\" \".svn/\")")
    static final String IGNORED_EXTENSIONS = "completion-ignored-extensions";

    private final Lisp lisp;
    private final FileNames names;

    DirectoryListings(Lisp lisp, FileNames names) {
        this.lisp = lisp;
        this.names = names;
    }

    /** The names in a directory, sorted, without . and .. . */
    public List<String> entries(String directory) {
        List<String> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(names.path(directory))) {
            for (Path entry : stream) {
                lisp.pollQuit();
                entries.add(NativePaths.nameOf(entry.getFileName()));
            }
        } catch (IOException e) {
            throw FileErrors.of("Opening directory", e, names.expand(directory));
        } catch (DirectoryIteratorException e) {
            throw FileErrors.of("Reading directory", Objects.requireNonNull(e.getCause()), names.expand(directory));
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
            Object unusedNoSort,
            @Opt(Long.MAX_VALUE) long count) {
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
            Object unusedNoSort,
            Object idFormat,
            @Opt(Long.MAX_VALUE) long count) {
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
        List<String> found = new ArrayList<>();
        List<String> files = new ArrayList<>();
        for (String name : entries(directory)) {
            String file = FileNames.fileNameAsDirectory(directory) + name;
            if (!fileDirectoryP(lisp, file)) {
                if (matches(regexp, name)) files.add(file);
                continue;
            }
            boolean enter = (followSymlinks || fileSymlinkP(lisp, file) == null)
                    && (predicate == NIL
                            || (predicate == T ? fileReadableP(lisp, file) : lisp.funcall(predicate, file) != NIL));
            if (enter)
                found.addAll(directoryFilesRecursively(file, regexp, includeDirectories, predicate, followSymlinks));
            if (includeDirectories && matches(regexp, name)) found.add(file);
        }
        found.addAll(files);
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
        boolean ignoreCase = lisp.isTrue("completion-ignore-case");
        List<String> found = new ArrayList<>();
        for (String name : entriesWithDots(directory)) {
            if (name.regionMatches(ignoreCase, 0, prefix, 0, prefix.length()))
                found.add(fileDirectoryP(lisp, prefixOf(directory) + name) ? name + "/" : name);
        }
        return found;
    }

    /**
     * Return the longest start of the names in DIRECTORY that start with PREFIX and that PREDICATE accepts; t if PREFIX
     * is the only one, and nil if there is none.
     */
    @Defun
    Object fileNameCompletion(String prefix, String directory, @Opt Object predicate) {
        List<String> all = new ArrayList<>();
        try (Restore inDirectory = lisp.bind(Buffers.DEFAULT_DIRECTORY, prefixOf(directory))) {
            for (String name : fileNameAllCompletions(prefix, ""))
                if (predicate == NIL || lisp.funcall(predicate, name) != NIL) all.add(name);
        }
        List<String> wanted = new ArrayList<>(all);
        wanted.removeIf(name -> !name.equals(prefix) && isIgnored(name));
        return tryCompletion(lisp, prefix, wanted.isEmpty() ? all : wanted);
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

    private boolean isIgnored(String name) {
        for (Object ending : toArray(lisp.value(IGNORED_EXTENSIONS))) if (name.endsWith(toText(ending))) return true;
        return name.equals("./") || name.equals("../");
    }

    private List<String> entriesWithDots(String directory) {
        List<String> entries = entries(directory);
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
