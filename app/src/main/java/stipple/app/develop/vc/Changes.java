package stipple.app.develop.vc;

import static stipple.app.develop.vc.Repositories_Calls.vcRefreshState;
import static stipple.core.file.io.VisitedFiles_Calls.verifyVisitedFileModtime;
import static stipple.core.file.visit.Reverting_Calls.revertBuffer;
import static stipple.core.lisp.value.Values.T;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import stipple.app.develop.vc.backend.Backend;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;

/** Does work that changes a repository, and then brings the buffers and listings of it up to date. */
@Feature("vc")
final class Changes {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Filesets filesets;
    private final Jobs jobs;
    private final FileSystems files;
    private final List<Consumer<Repository>> listeners = new ArrayList<>();

    Changes(Lisp lisp, Buffers buffers, Filesets filesets, Jobs jobs, FileSystems files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.filesets = filesets;
        this.jobs = jobs;
        this.files = files;
    }

    void onChange(Consumer<Repository> listener) {
        listeners.add(listener);
    }

    /** For quick work, which touches only these files. */
    void now(Fileset touched, Consumer<Backend> work) {
        try {
            jobs.act(touched.repository(), work);
        } finally {
            catchUp(touched);
        }
    }

    /** For work that may run hooks, or touch any file. Even a failure may have changed some. */
    void soon(String title, Repository repository, Consumer<Backend> work, Runnable done) {
        jobs.soon(
                title,
                repository,
                backend -> {
                    work.accept(backend);
                    return T;
                },
                unused -> {
                    lisp.message(title + "...done");
                    done.run();
                },
                () -> catchUp(repository.whole()));
    }

    /** A buffer with unsaved changes, or whose file has gone, keeps its text. */
    void catchUp(Fileset touched) {
        for (Buffer buffer : filesets.buffersOf(touched)) {
            if (!buffer.isLive()) continue;
            try (Restore current = buffers.select(buffer)) {
                if (!buffer.isModified()
                        && !verifyVisitedFileModtime(lisp, buffer)
                        && files.exists(lisp.textValue(Buffers.FILE_NAME))) revertBuffer(lisp, T, true, true);
                else if (Tracking.isFollowed(buffer) || !lisp.host().batch()) vcRefreshState(lisp);
            }
        }
        for (Consumer<Repository> listener : listeners) listener.accept(touched.repository());
    }
}
