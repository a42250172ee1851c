package stipple.app.develop.vc;

import static stipple.core.file.io.VisitedFiles_Calls.verifyVisitedFileModtime;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileQueries_Calls.locateDominatingFile;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Backend;
import stipple.app.develop.vc.backend.FileState;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** What Lisp can ask about a file under version control. */
@Feature("vc-hooks")
final class FileFacts {
    /** A back end has no such operation. */
    @Deferror("Version control operation not supported")
    static final String NOT_SUPPORTED = "vc-not-supported";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Repositories repositories;

    private final Lazy<Jobs> jobs;

    FileFacts(Lisp lisp, Buffers buffers, Repositories repositories, Lazy<Jobs> jobs) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.repositories = repositories;

        this.jobs = jobs;
    }

    /** A mode line may ask at every key, so what is known of a visited file is not asked again. */
    private Tracking.@Nullable Standing known(String file) {
        Buffer buffer = getFileBuffer(lisp, file);
        return buffer == null || !verifyVisitedFileModtime(lisp, buffer) ? null : Tracking.known(buffer);
    }

    private FileState stateOf(String file) {
        Tracking.Standing known = known(file);
        if (known != null) return known.state();
        Fileset found = repositories.find(file);
        if (found == null || found.paths().isEmpty() || found.paths().get(0).endsWith("/"))
            return FileState.UNREGISTERED;
        return jobs.get().now(found.repository(), backend -> backend.state(found.path()));
    }

    /** Return t if FILE is registered with a version control system. */
    @Defun({"vc-registered"})
    boolean vcRegistered(String file) {
        return stateOf(file).isRegistered();
    }

    /** Return `Git' or `Hg' if FILE, or the first of a list of files, is registered with that, and otherwise nil. */
    @Defun
    Object vcBackend(Object file) {
        if (!(car(Filesets.several(file)) instanceof LispString name)
                || !FileFacts_Calls.vcRegistered(lisp, name.toString())) return NIL;
        return FileFacts_Calls.vcResponsibleBackend(lisp, name.toString(), true);
    }

    /** Return the back end in whose work tree FILE is, registered or not. If there is none, it is an error unless NO-ERROR. */
    @Defun
    Object vcResponsibleBackend(String file, @Opt boolean noError) {
        Fileset found = repositories.find(file);
        if (found == null && !noError) throw LispError.error("No VC backend is responsible for " + file);
        return found == null ? NIL : lisp.intern(found.repository().system().lispName);
    }

    /**
     * Return the state of FILE: `up-to-date', `edited', `added', `removed', `missing' or `conflict'. For a file that is
     * not registered it is nil, or with BACKEND `unregistered' or `ignored'.
     */
    @Defun
    Object vcState(String file, @Opt Object backend) {
        FileState state = stateOf(file);
        return state.isRegistered() || backend != NIL ? lisp.intern(state.lispName()) : NIL;
    }

    /** Return t if FILE is registered and has no changes. */
    @Defun
    boolean vcUpToDateP(String file) {
        return isSymbol(FileFacts_Calls.vcState(lisp, file), "up-to-date");
    }

    /** Return the revision that is checked out where FILE is. Without BACKEND it is nil unless the file is registered. */
    @Defun
    @Nullable
    String vcWorkingRevision(String file, @Opt Object backend) {
        Tracking.Standing known = known(file);
        if (known != null && known.state().isRegistered()) return known.head().revision();
        Fileset found = repositories.find(file);
        if (found == null || (backend == NIL && !stateOf(file).isRegistered())) return null;
        return jobs.get().now(found.repository(), Backend::head).revision();
    }

    /** Return the root of the work tree that this buffer's file or directory is in, or nil. */
    @Defun
    @Nullable
    String vcRootDir() {
        String name = VisitedFile.nameOf(buffers.current());
        Fileset found = repositories.find(name != null ? name : lisp.textValue(Buffers.DEFAULT_DIRECTORY));
        return found == null
                ? null
                : abbreviateFileName(lisp, found.repository().root());
    }

    /** Return the nearest directory at or above FILE that holds a file called WITNESS, or nil. */
    @Defun
    @Nullable
    String vcFindRoot(String file, String witness) {
        return locateDominatingFile(lisp, file, witness);
    }

    /** Return the root of the Git work tree that FILE is in, or nil. */
    @Defun
    @Feature("vc-git")
    @Nullable
    String vcGitRoot(String file) {
        return FileFacts_Calls.vcFindRoot(lisp, file, VcSystem.GIT.witness);
    }

    /** Return the root of the Mercurial work tree that FILE is in, or nil. */
    @Defun
    @Feature("vc-hg")
    @Nullable
    String vcHgRoot(String file) {
        return FileFacts_Calls.vcFindRoot(lisp, file, VcSystem.HG.witness);
    }

    /** Return the names of this repository's branches, the current one first. */
    @Defun
    @Feature("vc-git")
    List<String> vcGitBranches() {
        return jobs.get()
                .now(
                        repositories
                                .require(lisp.textValue(Buffers.DEFAULT_DIRECTORY))
                                .repository(),
                        backend -> Stream.concat(Stream.of(backend.head().label()), backend.branches().stream())
                                .distinct()
                                .toList());
    }

    /** Call the function vc-BACKEND-OPERATION with ARGUMENTS. The operations `state', `registered' and `working-revision' always exist. */
    @Defun
    Object vcCallBackend(Symbol backend, Symbol operation, Object... arguments) {
        Symbol own = lisp.intern("vc-" + symbolName(backend).toLowerCase(Locale.ROOT) + "-" + symbolName(operation));
        if (lisp.isFunction(own)) return lisp.funcall(own, arguments);
        Object file = car(list(arguments));
        return toLisp(
                switch (symbolName(operation)) {
                    case "state" -> FileFacts_Calls.vcState(lisp, toText(file), backend);
                    case "registered" -> FileFacts_Calls.vcBackend(lisp, file) == backend;
                    case "working-revision" -> FileFacts_Calls.vcWorkingRevision(lisp, toText(file), backend);
                    default -> throw LispError.signal(NOT_SUPPORTED, operation, backend);
                });
    }
}
