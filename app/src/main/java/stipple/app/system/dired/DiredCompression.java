package stipple.app.system.dired;

import static stipple.app.system.dired.DiredBuffers.KEY;
import static stipple.app.system.dired.DiredNavigation_Calls.diredGotoFile;
import static stipple.core.buffer.search.MatchReplacement_Calls.replaceMatch;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatch;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileNames_Calls.fileRelativeName;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.lisp.builtin.WordQuoting_Calls.shellQuoteArgument;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.process.SynchronousProcesses_Calls.processFileShellCommand;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Packs and unpacks the listed files. */
@Feature("dired-aux")
final class DiredCompression {
    /**
     * How files are unpacked, as (REGEXP NEW-SUFFIX COMMAND). The match in the name gives way to NEW-SUFFIX. In the shell
     * COMMAND, %i is the file and %o the new name; without %i, the file's name is added.
     */
    @Defvar("""
((\"\\\\.\\\\(?:tar\\\\.gz\\\\|tgz\\\\)\\\\'\" \"\" \"tar -xzkf %i\") (\"\\\\.tar\\\\.xz\\\\'\" \"\" \"tar -xJkf %i\") \
(\"\\\\.tar\\\\.bz2\\\\'\" \"\" \"tar -xjkf %i\") (\"\\\\.tar\\\\'\" \"\" \"tar -xkf %i\") (\"\\\\.gz\\\\'\" \"\" \"gzip -d\") \
(\"\\\\.bz2\\\\'\" \"\" \"bzip2 -d\") (\"\\\\.xz\\\\'\" \"\" \"xz -d\") (\"\\\\.zst\\\\'\" \"\" \"zstd -dq --rm\") \
(\"\\\\.zip\\\\'\" \"\" \"unzip -n -d %o %i\"))""")
    static final String UNPACKERS = "dired-compress-file-suffixes";

    /** How archives are made, as (REGEXP . COMMAND). In the shell COMMAND, %i is the files and %o the archive, whose name REGEXP matches. */
    @Defvar("""
((\"\\\\.\\\\(?:tar\\\\.gz\\\\|tgz\\\\)\\\\'\" . \"tar -czf %o %i\") (\"\\\\.tar\\\\.xz\\\\'\" . \"tar -cJf %o %i\") \
(\"\\\\.tar\\\\.bz2\\\\'\" . \"tar -cjf %o %i\") (\"\\\\.tar\\\\'\" . \"tar -cf %o %i\") (\"\\\\.zip\\\\'\" . \"zip -qr -FS %o %i\"))""")
    static final String PACKERS = "dired-compress-files-alist";

    /** What is added to a directory's name to name its archive. Nil means .tar.gz. */
    @Defvar
    static final String DIRECTORY_SUFFIX = "dired-compress-directory-default-suffix";

    private static final Pattern PLACE = Pattern.compile("%[io]");

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final FileNameHandlers handlers;
    private final FileOperations files;
    private final DiredLines lines;
    private final DiredBuffers listings;
    private final DiredBatches batches;

    DiredCompression(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            FileNameHandlers handlers,
            FileOperations files,
            DiredLines lines,
            DiredBuffers listings,
            DiredBatches batches) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.handlers = handlers;
        this.files = files;
        this.lines = lines;
        this.listings = listings;
        this.batches = batches;
    }

    /** Pack the marked files, or PREFIX files from point; or unpack those that are packed. See `dired-compress-file'. */
    @Command(value = "P", keys = KEY + "Z")
    void diredDoCompress(@Opt Object prefix) {
        Map<String, String> replaced = new HashMap<>();
        batches.forEach(
                "Compress or uncompress",
                lines.operands(prefix),
                file -> {
                    if (toLisp(DiredCompression_Calls.diredCompressFile(lisp, file)) instanceof LispString made
                            && !files.isTaken(file)) replaced.put(file, made.toString());
                },
                () -> listings.refreshAll(replaced));
    }

    /** Put the marked files in an archive, whose name is asked for and chooses from `dired-compress-files-alist'. */
    @Command(keys = KEY + "c")
    void diredDoCompressTo() {
        List<String> chosen = lines.operands(NIL);
        String archive = names.expand(toText(readFileName(lisp, "Compress to: ")));
        pack(names.expand(""), chosen.stream().map(lines::relative).toList(), archive);
        listings.refreshAll(Map.of());
        diredGotoFile(lisp, archive);
    }

    /**
     * Unpack FILE if `dired-compress-file-suffixes' knows its name; else make an archive of a directory, or gzip a file.
     * Return the new name. Unpacking replaces no file.
     */
    @Defun
    Object diredCompressFile(String file) {
        Object handled = handlers.ask("dired-compress-file", file);
        if (handled != null) return handled;
        String name = FileNames.directoryFileName(names.expand(file));
        String directory = FileNames.parentOf(name);
        String own = FileNames.fileNameNondirectory(name);
        if (own.isEmpty()) throw LispError.userError("Cannot compress " + name);
        if (fileDirectoryP(lisp, name)) {
            String archive = name + (lisp.isTrue(DIRECTORY_SUFFIX) ? lisp.textValue(DIRECTORY_SUFFIX) : ".tar.gz");
            pack(directory, List.of(own), archive);
            return archive;
        }
        for (Object rule : toArray(lisp.value(UNPACKERS))) {
            if (nth(2, rule) == NIL || stringMatch(lisp, toText(car(rule)), own) == null) continue;
            String unpacked = directory + toText(toLisp(replaceMatch(lisp, toText(cadr(rule)), true, true, own)));
            run(directory, toText(nth(2, rule)), List.of(own), unpacked);
            return unpacked;
        }
        run(directory, "gzip", List.of(own), name + ".gz");
        return name + ".gz";
    }

    private void pack(String directory, List<String> members, String archive) {
        for (Object rule : toArray(lisp.value(PACKERS))) {
            if (stringMatchP(lisp, toText(car(rule)), archive) == null) continue;
            if (members.stream()
                    .anyMatch(member ->
                            expandFileName(lisp, "./" + member, directory).equals(archive)))
                throw LispError.userError("An archive cannot hold itself: " + archive);
            files.confirmReplacing(archive, 1L, "overwrite it");
            run(directory, toText(cdr(rule)), members, archive);
            return;
        }
        throw LispError.userError("No rule in dired-compress-files-alist makes " + archive);
    }

    private void run(String directory, String template, List<String> inputs, String output) {
        String input = inputs.stream().map(this::quoted).collect(Collectors.joining(" "));
        String made = quoted(fileRelativeName(lisp, output, directory));
        String command = PLACE.matcher(template.contains("%i") ? template : template + " %i")
                .replaceAll(place -> Matcher.quoteReplacement(place.group().equals("%i") ? input : made));
        Buffer said = buffers.generate(" *dired compress*");
        try (Restore current = buffers.select(said)) {
            lisp.set(Buffers.DEFAULT_DIRECTORY, directory);
            if (!toLisp(processFileShellCommand(lisp, command, null, T)).equals(0L))
                throw LispError.error(said.size() == 0 ? command + " failed" : said.text(1, said.lineEnd(1)));
        } finally {
            buffers.discard(said);
        }
    }

    /** tar takes a name with a colon for one on another machine, and any program one with a dash for an option. */
    private String quoted(String name) {
        return shellQuoteArgument(
                lisp,
                !name.startsWith("/") && (name.startsWith("-") || name.startsWith("@") || name.contains(":"))
                        ? "./" + name
                        : name);
    }
}
