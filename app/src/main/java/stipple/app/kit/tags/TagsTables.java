package stipple.app.kit.tags;

import static stipple.core.buffer.primitives.BufferVariables_Calls.localVariableP;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.file.system.FileQueries_Calls.locateDominatingFile;
import static stipple.core.file.system.RemoteNames_Calls.expandFileNameWithin;
import static stipple.core.lisp.runtime.LocalVariables_Calls.killLocalVariable;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.io.FileReading;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystems;
import stipple.core.text.coding.Coding;

/** Chooses the tags tables, and reads each again when its file changes. */
@Feature("etags")
@Provides
public final class TagsTables {
    /** The file of the tags table in use. `visit-tags-table' sets it. */
    @Defvar(safe = "stringp")
    static final String FILE = "tags-file-name";

    /** More tags tables to use, as names of files or of directories that hold a TAGS file. */
    @Defvar
    static final String LIST = "tags-table-list";

    /** Whether visiting a tags table keeps the earlier ones in use: t, nil or ask-user. */
    @Defvar("ask-user")
    static final String ADD = "tags-add-tables";

    /** Whether tags match in any case: t, nil, or default to go by `case-fold-search'. */
    @Defvar("default")
    static final String CASE_FOLD = "tags-case-fold-search";

    public static final String USUAL_NAME = "TAGS";

    private final Lisp lisp;
    private final FileSystems fileSystems;
    private final FileNames names;
    private final FileReading fileReading;
    private final Map<String, Loaded> loaded = new HashMap<>();

    private record Loaded(FileStamp stamp, TagsTable table) {}

    TagsTables(Lisp lisp, FileNames names, FileReading fileReading, FileSystems fileSystems) {
        this.fileSystems = fileSystems;
        this.lisp = lisp;
        this.names = names;
        this.fileReading = fileReading;
    }

    /** Use the tags table FILE, or the file TAGS if FILE is a directory. With LOCAL, only in this buffer. */
    @Command(reader = "readTable")
    void visitTagsTable(String file, @Opt boolean local) {
        String name = tableFile(file);
        withIncludes(List.of(name));
        if (local) {
            lisp.setLocal(FILE, name);
            return;
        }
        List<Object> tables = toList(lisp.value(LIST));
        tables.removeIf(other -> tableFile(toText(other)).equals(name));
        if (!tables.isEmpty() && !keepsEarlier()) tables.clear();
        if (tables.isEmpty()) lisp.message("Starting a new list of tags tables");
        lisp.set(LIST, cons(LispString.of(name), listOf(tables)));
        killLocalVariable(lisp, lisp.intern(FILE));
        lisp.set(FILE, name);
    }

    /** Stop using any tags table. */
    @Command
    void tagsResetTagsTables() {
        killLocalVariable(lisp, lisp.intern(FILE));
        lisp.set(FILE, NIL);
        lisp.set(LIST, NIL);
        loaded.clear();
    }

    /** Return the absolute names of the files that the tags tables cover. */
    @Defun
    List<String> tagsTableFiles() {
        return inUse().stream()
                .flatMap(table -> table.files().stream())
                .distinct()
                .toList();
    }

    /** Return the names of all the tags, in order. */
    @Defun
    List<String> tagsCompletionTable() {
        return tags().stream().map(TagEntry::name).distinct().sorted().toList();
    }

    List<Object> readTable() {
        return List.of(LispString.of(askForTable()), lisp.value("current-prefix-arg"));
    }

    public boolean isChosen() {
        return lisp.isTrue(FILE) || lisp.isTrue(LIST);
    }

    public boolean foldsCase() {
        Object choice = lisp.value(CASE_FOLD);
        return choice == T || (choice != NIL && lisp.isTrue(Search.CASE_FOLD));
    }

    public List<TagEntry> tags() {
        return inUse().stream().flatMap(table -> table.tags().stream()).toList();
    }

    /** The tags of exactly this name, or else those that differ from it in qualifiers, or else in case. */
    public List<TagEntry> named(String name) {
        List<TagEntry> all = tags();
        List<Predicate<TagEntry>> tests = new ArrayList<>();
        tests.add(tag -> tag.name().equals(name));
        tests.add(tag -> tag.shortName().equals(name));
        if (foldsCase())
            tests.add(
                    tag -> tag.name().equalsIgnoreCase(name) || tag.shortName().equalsIgnoreCase(name));
        for (Predicate<TagEntry> test : tests) {
            List<TagEntry> found = all.stream().filter(test).distinct().toList();
            if (!found.isEmpty()) return found;
        }
        return List.of();
    }

    /** The tables in these files, and all that they include, each once. */
    public List<TagsTable> withIncludes(List<String> files) {
        List<TagsTable> tables = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        Deque<String> waiting = new ArrayDeque<>(files);
        while (!waiting.isEmpty()) {
            lisp.pollQuit();
            String file = tableFile(waiting.remove());
            if (!seen.add(fileTruename(lisp, file))) continue;
            TagsTable table = read(file);
            tables.add(table);
            waiting.addAll(table.includes());
        }
        return tables;
    }

    private List<TagsTable> inUse() {
        if (!isChosen()) TagsTables_Calls.visitTagsTable(lisp, lisp.host().batch() ? nearestTable() : askForTable());
        List<String> files = new ArrayList<>();
        if (lisp.isTrue(FILE)) files.add(lisp.textValue(FILE));
        if (!localVariableP(lisp, lisp.intern(FILE)) || files.isEmpty())
            for (Object file : toList(lisp.value(LIST))) files.add(toText(file));
        return withIncludes(files);
    }

    private TagsTable read(String file) {
        if (!fileRegularP(lisp, file))
            throw LispError.userError("There is no tags table " + file + "; make one with etags");
        FileStamp stamp = fileSystems.stamp(file);
        Loaded known = loaded.get(file);
        if (known == null || !known.stamp().equals(stamp)) {
            String text = fileReading.read(file, Coding.UNDECIDED).text().toString();
            known = new Loaded(stamp, parse(text, file, FileNames.parentOf(file)));
            loaded.put(file, known);
        }
        return known.table();
    }

    /** Reads a table whose file names are relative to the directory. A leading ~ is part of such a name. */
    public TagsTable parse(String text, String source, String directory) {
        return TagsTable.parse(
                text, source, name -> expandFileNameWithin(lisp, name.startsWith("/") ? name : "./" + name, directory));
    }

    private String tableFile(String file) {
        String name = names.expand(file);
        return fileDirectoryP(lisp, name) ? FileNames.fileNameAsDirectory(name) + USUAL_NAME : name;
    }

    private String nearestTable() {
        String here = names.expand("./");
        return tableFile(Objects.requireNonNullElse(locateDominatingFile(lisp, here, LispString.of(USUAL_NAME)), here));
    }

    private String askForTable() {
        String nearest = nearestTable();
        return toText(readFileName(lisp, "Visit tags table (default TAGS): ", FileNames.parentOf(nearest), nearest, T));
    }

    private boolean keepsEarlier() {
        Object choice = lisp.value(ADD);
        return choice == T
                || (choice != NIL && (lisp.host().batch() || yOrNP(lisp, "Keep current list of tags tables also? ")));
    }
}
