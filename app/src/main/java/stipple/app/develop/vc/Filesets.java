package stipple.app.develop.vc;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.listing.MarkedFiles;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Works out which files a command is about, and asks for revisions of them. */
@Feature("vc")
final class Filesets {
    /** Non-nil saves buffers for version control, and reverts files, without asking. */
    @Defvar
    static final String SUPPRESS_CONFIRM = "vc-suppress-confirm";

    /** The revisions that have been entered. */
    @Defvar
    static final String HISTORY = "vc-revision-history";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Repositories repositories;
    private final Jobs jobs;
    private final Lazy<MarkedFiles> marked;

    private static final class Subject {
        @Nullable
        Supplier<Fileset> files;
    }

    Filesets(Lisp lisp, Buffers buffers, Repositories repositories, Jobs jobs, Lazy<MarkedFiles> marked) {
        this.marked = marked;
        this.lisp = lisp;
        this.buffers = buffers;
        this.repositories = repositories;
        this.jobs = jobs;
    }

    /** Says what commands are about in a buffer that visits no file. */
    static void attach(Buffer buffer, Supplier<Fileset> files) {
        buffer.attachment(Subject.class, unused -> new Subject()).files = files;
    }

    /** The buffer's file, what it lists or has marked, or else its directory. */
    Fileset current() {
        Buffer buffer = buffers.current();
        String name = VisitedFile.nameOf(buffer);
        Subject subject = buffer.existingAttachment(Subject.class);
        if (name == null && subject != null && subject.files != null) return subject.files.get();
        if (name == null && derivedModeP(lisp, lisp.intern("dired-mode")) != NIL) {
            List<Object> chosen = marked.get().chosen();
            if (!chosen.isEmpty()) return of(listOf(chosen));
        }
        Fileset visited = repositories.visitedBy(buffer);
        return visited != null
                ? visited
                : repositories.require(name != null ? name : lisp.textValue(Buffers.DEFAULT_DIRECTORY));
    }

    Repository repository() {
        return derivedModeP(lisp, lisp.intern("dired-mode")) != NIL
                ? repositories
                        .require(lisp.textValue(Buffers.DEFAULT_DIRECTORY))
                        .repository()
                : current().repository();
    }

    Fileset visited() {
        Fileset file = repositories.visitedBy(buffers.current());
        if (file == null) throw LispError.userError("This buffer visits no file under version control");
        return file;
    }

    /** A list, for what may be a list or one string. */
    static Object several(Object value) {
        return value instanceof LispString ? list(value) : value;
    }

    /** A list of names, which must be in one repository; nil is the current fileset. */
    Fileset of(Object names) {
        if (names == NIL) return current();
        Repository repository =
                repositories.require(toText(car(several(names)))).repository();
        List<String> paths = new ArrayList<>();
        for (Object name : toList(several(names))) {
            Fileset one = repositories.require(toText(name));
            if (!one.repository().equals(repository))
                throw LispError.userError("These files are in different repositories");
            if (one.paths().isEmpty()) return one;
            paths.addAll(one.paths());
        }
        return new Fileset(repository, paths);
    }

    List<Buffer> buffersOf(Fileset files) {
        List<Buffer> found = new ArrayList<>();
        String machine = machineOf(files.repository().root());
        for (Buffer buffer : buffers.all()) {
            String name = VisitedFile.nameOf(buffer);
            // Looking at another machine's files might connect to it.
            Fileset file = name == null || !machineOf(name).equals(machine) ? null : repositories.visitedBy(buffer);
            if (file != null && files.includes(file)) found.add(buffer);
        }
        return found;
    }

    private String machineOf(String name) {
        return fileRemoteP(lisp, name) instanceof LispString prefix ? prefix.toString() : "";
    }

    /** Offers to save the files' buffers. If they are {@code needed}, a refusal ends the command. */
    void save(Fileset files, boolean needed) {
        for (Buffer buffer : buffersOf(files)) {
            if (!buffer.isModified()) continue;
            if (lisp.isTrue(SUPPRESS_CONFIRM) || yOrNP(lisp, "Buffer " + buffer.name() + " modified; save it? ")) {
                try (Restore current = buffers.select(buffer)) {
                    saveBuffer(lisp);
                }
            } else if (needed) throw LispError.userError("Aborted");
        }
    }

    /** Null if the user enters nothing. */
    @Nullable
    String readRevision(Repository repository, String prompt) {
        List<String> known = jobs.now(
                repository,
                backend -> Stream.concat(backend.branches().stream(), backend.tags().stream())
                        .toList());
        String answer = toText(completingRead(lisp, prompt, listOf(known), NIL, NIL, NIL, lisp.intern(HISTORY)));
        return answer.isBlank() ? null : answer.strip();
    }

    String requireRevision(Repository repository, String prompt) {
        String answer = readRevision(repository, prompt);
        if (answer == null) throw LispError.userError("No name was given");
        return answer;
    }

    /** The whole tree and two branches, as a command's arguments. */
    List<Object> readMergeSides() {
        Repository repository = repository();
        return List.of(
                list(repository.root()),
                LispString.of(requireRevision(repository, "Branch to be merged into: ")),
                LispString.of(requireRevision(repository, "Branch to be merged: ")));
    }

    /** Ask with PROMPT for a revision of FILES, which are by default the current ones. */
    @Defun
    String vcReadRevision(String prompt, @Opt Object files) {
        return Objects.requireNonNullElse(readRevision(of(files).repository(), prompt), "");
    }

    /** Return a list of the back end and the files that a command here would act on. */
    @Defun
    Object vcDeduceFileset(Object... unusedLeniencies) {
        Fileset files = current();
        return list(lisp.intern(files.repository().system().lispName), listOf(files.files()));
    }
}
