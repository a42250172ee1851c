package stipple.core.file.io;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLong;

import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Marks;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.coding.PreferredCodings;
import stipple.core.file.stored.FileScan;
import stipple.core.file.stored.Overflow;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.BackEnds;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;
import stipple.core.text.RopeComparison;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.Codings;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** Reads files into buffers. */
@Feature("files")
public final class FileReading {
    /** Undo keeps no copy of more replaced text than this. */
    private static final long MOST_UNDOABLE = 16 << 20;

    /**
     * The text of a file of more bytes than this stays on disk, and is read as it is needed. So does that of a file that
     * would take over a quarter of the memory. Nil means to read every file into memory.
     */
    @Defvar("134217728")
    static final String HUGE = "huge-file-threshold";

    /**
     * Functions that convert the text which `insert-file-contents' has inserted. Each gets the number of its characters,
     * with point before them, and returns their new number.
     */
    @Defvar
    public static final String AFTER_INSERTING = "after-insert-file-functions";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final CodingSystems codings;
    private final Lazy<VisitedFiles> visitedFiles;
    private final Lazy<PreferredCodings> preferredCodings;
    private final Marks marks;
    private final Lazy<ReadConversions> conversions;
    private final FileNameHandlers handlers;
    private final BackEnds backEnds;
    private final FileSystems files;
    private final Lazy<StyledFiles> styledFiles;
    private final Lazy<HugeFiles> hugeFiles;
    private final Lazy<Envelopes> envelopes;

    FileReading(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            CodingSystems codings,
            Lazy<VisitedFiles> visitedFiles,
            Lazy<PreferredCodings> preferredCodings,
            Marks marks,
            FileNameHandlers handlers,
            BackEnds backEnds,
            FileSystems files,
            Lazy<StyledFiles> styledFiles,
            Lazy<HugeFiles> hugeFiles,
            Lazy<ReadConversions> conversions,
            Lazy<Envelopes> envelopes) {
        this.envelopes = envelopes;
        this.conversions = conversions;
        this.styledFiles = styledFiles;
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.codings = codings;
        this.visitedFiles = visitedFiles;
        this.preferredCodings = preferredCodings;
        this.marks = marks;
        this.handlers = handlers;
        this.backEnds = backEnds;
        this.files = files;
        this.hugeFiles = hugeFiles;
    }

    /** Non-nil reads and writes files as they are, even if their names say that they are compressed. */
    @Feature("jka-compr")
    @Defvar
    static final String NO_COMPRESSION = "jka-compr-inhibit";

    /** Toggle uncompressing and compressing the files whose names end in .gz, .xz, .bz2 or .zst as they are read and written. */
    @Feature("jka-cmpr-hook")
    @MinorMode(global = true, on = true)
    void autoCompressionMode(boolean unusedOn) {}

    /** Toggle decrypting and encrypting the files whose names end in .gpg as they are read and written. */
    @Feature("epa-hook")
    @MinorMode(global = true, on = true)
    void autoEncryptionMode(boolean unusedOn) {}

    /** What a file of this name is read and written through, if anything. */
    public @Nullable Envelope envelopeOf(String file) {
        if (WrappedNames.isEncrypted(file))
            return lisp.isTrue("auto-encryption-mode") ? envelopes.get().encryption(file) : null;
        String ending = WrappedNames.compression(file);
        if (ending == null || !lisp.isTrue("auto-compression-mode") || lisp.isTrue(NO_COMPRESSION)) return null;
        return ending.equals("gz") ? new Gzip() : envelopes.get().compression(ending);
    }

    /**
     * Insert FILE after point, and return its absolute name and the number of characters. With VISIT the buffer visits
     * it. FROM and TO are offsets in bytes. With REPLACE it takes the place of the buffer's text.
     */
    @Defun
    public Object insertFileContents(String file, @Opt boolean visit, Object from, Object to, boolean replace) {
        String name = names.expand(file);
        if (!handlers.handles("insert-file-contents", name))
            return insert(
                    name, visit, from == NIL ? 0 : toLong(from), to == NIL ? Long.MAX_VALUE : toLong(to), replace);
        Supplier<Object> handler = () ->
                Objects.requireNonNull(handlers.askAsGiven("insert-file-contents", name, visit, from, to, replace));
        return visit ? visitThrough(handler, name) : handler.get();
    }

    private Object visitThrough(Supplier<Object> handler, String name) {
        Buffer buffer = buffers.current();
        VisitedFile visited = VisitedFile.of(buffer);
        FileStamp before = visited.stamp();
        boolean forgetsHistory = buffer.size() == 0 && buffer.value(UndoRecorder.UNDO_LIST) != T;
        Object result;
        try (Restore reading = visited.reading();
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            result = handler.get();
        } catch (LispError error) {
            if (error.is(lisp, "file-missing")) visitedFiles.get().attach(name, FileStamp.MISSING);
            throw error;
        }
        if (forgetsHistory) buffer.setLocal(UndoRecorder.UNDO_LIST, NIL);
        visitedFiles.get().attachAfterHandler(name, before);
        return result;
    }

    private Object insert(String name, boolean visit, long from, long to, boolean replace) {
        Buffer buffer = buffers.current();
        if (from < 0 || to < 0) throw LispError.wrongType("file-offset", Math.min(from, to));
        if (visit && (from > 0 || to != Long.MAX_VALUE))
            throw LispError.error("Attempt to visit less than an entire file");
        if (visit && !replace && buffer.size() > 0)
            throw LispError.error("Cannot do file visiting in a non-empty buffer");
        try (FileLoad load = open(name, from, to)) {
            TextDecoder.Decoded decoded = finish(load, name);
            long inserted = decoded.text().length();
            if (visit) inserted = visit(name, load, decoded);
            else if (readsStyled(name)) inserted = insertStyled(buffer, decoded.text(), replace);
            else if (replace) inserted = replaceText(buffer, decoded.text());
            else buffer.replace(buffer.point(), buffer.point(), decoded.text());
            if (!visit) adoptCoding(buffer, decoded.coding(), false);
            noteLoaded(buffer, load);
            return list(
                    name,
                    lisp.isTrue(AFTER_INSERTING)
                            ? conversions.get().converted(buffer, inserted, visit, replace)
                            : inserted);
        } catch (IOException e) {
            if (visit && e instanceof NoSuchFileException) visitedFiles.get().attach(name, FileStamp.MISSING);
            throw FileErrors.of(e instanceof FileSystemException ? "Opening input file" : "Read error", e, name);
        }
    }

    /** Like `insert-file-contents', with FILE, VISIT, FROM, TO and REPLACE, but insert the very bytes. */
    @Defun
    public Object insertFileContentsLiterally(
            String file, @Opt boolean visit, Object from, Object to, boolean replace) {
        try (Restore raw = lisp.bind(CodingSystems.FOR_READ, codings.symbol(Coding.BINARY));
                Restore unconverted = lisp.bind(AFTER_INSERTING, NIL);
                Restore undecrypted = lisp.bind("auto-encryption-mode", NIL);
                Restore plain = lisp.bind("auto-compression-mode", NIL)) {
            return FileReading_Calls.insertFileContents(lisp, file, visit, from, to, replace);
        }
    }

    /** Insert FILE after point, and put the mark after it. */
    @Command(value = "*fInsert file: ", keys = "C-x i")
    void insertFile(String file) {
        markEnd(FileReading_Calls.insertFileContents(lisp, file));
    }

    /** Insert the very bytes of FILE after point, and put the mark after them. */
    @Command("*fInsert file literally: ")
    void insertFileLiterally(String file) {
        markEnd(FileReading_Calls.insertFileContentsLiterally(lisp, file));
    }

    /** Insert all of standard input after point, and give the buffer its coding system. */
    @Defun("internal--insert-standard-input")
    void insertStandardInput() {
        buffers.current().locals().remove(lisp.intern(CodingSystems.BUFFER_CODING));
        FileReading_Calls.insertFileContents(lisp, "/dev/stdin");
    }

    /** Starts reading as the current buffer and `coding-system-for-read' ask. */
    public FileLoad open(String name, long from, long to) throws IOException {
        Coding coding = codings.valueOr(
                CodingSystems.FOR_READ, WrappedNames.isArchive(name) ? Coding.BINARY : Coding.UNDECIDED);
        if (lisp.variables()
                                .find(
                                        lisp.intern("enable-multibyte-characters"),
                                        buffers.current().locals())
                        == NIL
                && !coding.isBinary()) coding = Codings.named("raw-text").with(coding.lineEnd());
        PreferredCodings preferences =
                lisp.isTrue(PreferredCodings.BY_NAME) ? preferredCodings.get() : preferredCodings.ifMade();
        FileLoad.Request request = new FileLoad.Request(
                coding,
                from,
                to,
                envelopeOf(name),
                preferences == null ? Coding.UNDECIDED : preferences.byName(name, false),
                preferences == null ? List.of() : preferences.characterSets(),
                mostInMemory());
        return name.equals("/dev/stdin")
                ? new FileLoad(lisp.host().in(), request)
                : FileLoad.open(backEnds.of(name).files(), name, request);
    }

    /** All of a file's text, with no buffer involved. */
    public TextDecoder.Decoded read(String file, Coding coding) {
        try {
            return read(names.expand(file), FileLoad.Request.whole(coding, envelopeOf(names.expand(file))));
        } catch (IOException e) {
            throw FileErrors.of("Opening input file", e, names.expand(file));
        }
    }

    public TextDecoder.Decoded read(String name, FileLoad.Request request) throws IOException {
        try (FileLoad load = FileLoad.open(files, name, request.onDiskAbove(mostInMemory()))) {
            return finish(load, name);
        }
    }

    /** The buffer has been given the text of the load, which needs looking after if it has stayed on disk. */
    public void noteLoaded(Buffer buffer, FileLoad load) {
        FileScan scan = load.scan();
        if (scan != null) hugeFiles.get().follow(buffer, scan.store(), mostInMemory());
    }

    /** For building up a text that may not fit in memory. */
    public Overflow overflow() {
        return hugeFiles.get().overflow(mostInMemory());
    }

    private TextDecoder.Decoded finish(FileLoad load, String name) throws IOException {
        while (load.step()) {
            FileScan scan = load.scan();
            if (scan != null) hugeFiles.get().noteProgress(name, scan.percent());
            lisp.pollQuit();
        }
        return load.result();
    }

    private long mostInMemory() {
        if (!lisp.isTrue(HUGE)) return Long.MAX_VALUE;
        return Math.min(toLong(lisp.value(HUGE)), Runtime.getRuntime().maxMemory() / 4);
    }

    /** Makes the current buffer an unmodified visitor of what was loaded, and returns how much text that inserted. */
    public long visit(String name, FileLoad load, TextDecoder.Decoded decoded) {
        Buffer buffer = buffers.current();
        VisitedFile visited = VisitedFile.of(buffer);
        boolean forgetsHistory = buffer.size() == 0 && buffer.value(UndoRecorder.UNDO_LIST) != T;
        long inserted;
        try (Restore reading = visited.reading();
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            buffer.widen();
            boolean styled = readsStyled(name);
            inserted = styled ? insertStyled(buffer, decoded.text(), true) : replaceText(buffer, decoded.text());
            if (styled) styledFiles.get().noteVisit(buffer, decoded.text());
        }
        if (forgetsHistory) buffer.setLocal(UndoRecorder.UNDO_LIST, NIL);
        adoptCoding(buffer, decoded.coding(), true);
        buffer.setLocal(CodingSystems.EXPLICIT, lisp.isTrue(CodingSystems.FOR_READ) || load.isDeclared());
        boolean isWrappedName = WrappedNames.compression(name) != null || WrappedNames.isEncrypted(name);
        visited.setUncompressed(isWrappedName && !load.isCompressed() && load.bytesRead() > 0);
        visitedFiles.get().attach(name, load.stamp());
        return inserted;
    }

    private boolean readsStyled(String name) {
        return StyledFiles.isStyled(name)
                && !codings.valueOr(CodingSystems.FOR_READ, Coding.UNDECIDED).isBinary();
    }

    private long insertStyled(Buffer buffer, Rope fileText, boolean replace) {
        LispString text = styledFiles.get().decode(fileText);
        if (replace) return replaceText(buffer, text);
        buffer.replace(buffer.point(), buffer.point(), text);
        return text.size();
    }

    /** As {@link #replaceText(Buffer, Rope)}, and all of the text gets the string's properties. */
    public long replaceText(Buffer buffer, LispString text) {
        long inserted = replaceText(buffer, text.toRope());
        buffer.overwrite(buffer.begin(), text);
        return inserted;
    }

    /** Changes only the part that differs, so that point and markers around it stay. Returns its new length. */
    public long replaceText(Buffer buffer, Rope text) {
        Rope old = buffer.slice(buffer.begin(), buffer.end());
        long shorter = Math.min(old.length(), text.length());
        long prefix = shorter == 0 ? 0 : RopeComparison.sameAtStart(old, text, lisp::pollQuit);
        long suffix = shorter == 0 ? 0 : RopeComparison.sameAtEnd(old, text, shorter - prefix, lisp::pollQuit);
        long from = buffer.begin() + prefix;
        long removed = old.length() - prefix - suffix;
        long inserted = text.length() - prefix - suffix;
        long offset = buffer.point() - from;
        // Text on disk may be the very text that has gone from the file.
        boolean dropsUndo = (removed > MOST_UNDOABLE || (removed > 0 && old.isStored()))
                && buffer.value(UndoRecorder.UNDO_LIST) != T;
        if (dropsUndo) buffer.setLocal(UndoRecorder.UNDO_LIST, T);
        try {
            buffer.replace(from, from + removed, text.slice(prefix, prefix + inserted));
            // What was kept is to be read from the new file too.
            if ((old.isStored() || text.isStored()) && isSameText(buffer.rope(), text))
                buffer.contents().exchange(text);
        } finally {
            if (dropsUndo) buffer.setLocal(UndoRecorder.UNDO_LIST, NIL);
        }
        if (offset > 0 && offset < removed) buffer.setPoint(from + (long) ((double) offset * inserted / removed));
        return inserted;
    }

    /**
     * Whether the current buffer's file spells its text in another way than the coding system would write it, so that saving would change bytes that were not edited.
     */
    public boolean isSpelledOtherwise(String name, Coding coding) {
        Rope known = VisitedFile.of(buffers.current()).text();
        if (!coding.hasShiftStates() || known == null || !files.permits(names.expand(name), AccessMode.READ))
            return false;
        if (!isSameText(known, read(name, coding).text())) return false;
        byte[] onDisk = TextEncoder.encode(read(name, Coding.BINARY).text(), Coding.BINARY);
        return !Arrays.equals(onDisk, TextEncoder.encode(known, coding));
    }

    boolean isSameText(Rope one, Rope other) {
        return RopeComparison.areSame(one, other, lisp::pollQuit);
    }

    /** Text that is merely inserted settles only what the buffer's coding system leaves open. */
    private void adoptCoding(Buffer buffer, Coding found, boolean visiting) {
        codings.noteUsed(found);
        Symbol variable = lisp.intern(CodingSystems.BUFFER_CODING);
        Coding own = codings.valueOr(CodingSystems.BUFFER_CODING, Coding.UNDECIDED);
        if (!visiting && buffer.locals().has(variable)) {
            Coding characters = own.family() == Coding.Family.UNDECIDED ? found : own;
            buffer.locals()
                    .put(
                            variable,
                            codings.symbol(
                                    characters.with(own.orElse(found.lineEnd()).lineEnd())));
        } else if (found.family() != Coding.Family.UNDECIDED || found.lineEnd() != LineEnd.UNDECIDED) {
            buffer.locals().put(variable, codings.symbol(found.orElse(LineEnd.UNIX)));
        } else if (visiting) {
            buffer.locals().remove(variable);
        }
    }

    private void markEnd(Object inserted) {
        marks.pushMark(buffers.current().point() + toLong(cadr(inserted)));
    }
}
