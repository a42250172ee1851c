package stipple.core.file.visit;

import static stipple.core.file.locals.AutoModes_Calls.setAutoMode;
import static stipple.core.file.locals.LocalVariables_Calls.hackLocalVariables;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.loop.Messages_Calls.currentMessage;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.loop.TerminalLink_Calls.redisplay;
import static stipple.core.window.WindowSelection_Calls.activeMinibufferWindow;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Prompts;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Defun;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.FileLoad;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.recovery.Recovery;
import stipple.core.lisp.runtime.JavaBugs;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.EventQueue;
import stipple.core.os.FileErrors;
import stipple.core.os.HelperThreads;
import stipple.core.text.RopeComparison;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextDecoder;

/**
 * Loads large files on another thread, so that the first screen shows at once. Commands that only look around go ahead
 * meanwhile. Every other command first waits for the whole text, so none of them needs to know about loading.
 */
final class BackgroundLoads {
    private static final long PROGRESS_MILLISECONDS = 400;
    private static final Set<String> NEED_NO_WAIT = Set.of(
            "next-line",
            "previous-line",
            "forward-char",
            "backward-char",
            "right-char",
            "left-char",
            "scroll-up-command",
            "scroll-down-command",
            "mwheel-scroll",
            "beginning-of-buffer",
            "move-beginning-of-line",
            "recenter-top-bottom",
            "other-window",
            "switch-to-buffer",
            "kill-buffer",
            "save-buffers-kill-terminal",
            "suspend-frame",
            "ignore");

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileReading reading;
    private final EventQueue queue;
    private final Recovery recovery;
    private final Prompts prompts;
    private final Lazy<JavaBugs> bugs;
    private final Map<Buffer, Loading> loads = new LinkedHashMap<>();

    BackgroundLoads(
            Lisp lisp,
            Buffers buffers,
            FileReading reading,
            EventQueue queue,
            Recovery recovery,
            Prompts prompts,
            Lazy<JavaBugs> bugs) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.reading = reading;
        this.queue = queue;
        this.recovery = recovery;
        this.prompts = prompts;
        this.bugs = bugs;
        buffers.onKill(this::stop);
    }

    /** Makes the current buffer visit the start of the file, and goes on reading the rest. */
    void start(String name) {
        Buffer buffer = buffers.current();
        FileLoad load;
        try {
            load = reading.open(name, 0, Long.MAX_VALUE);
        } catch (IOException e) {
            throw FileErrors.of("Opening input file", e, name);
        }
        Loading loading = new Loading(buffer, load);
        reading.visit(name, load, loading.shown);
        VisitedFile.of(buffer).setPartial(true);
        loads.put(buffer, loading);
        addHook(lisp, lisp.intern("pre-command-hook"), lisp.intern("internal--wait-for-loading"), -100L);
        // With no thread to be had, the editor waits for the file.
        if (HelperThreads.tryStart("load " + buffer.name(), loading) == null) loading.run();
    }

    /** Before a command, wait for the files that are loading, unless it only looks around. C-g stops the loading. */
    @Defun("internal--wait-for-loading")
    void beforeCommand() {
        String command = symbolName(lisp.value("this-command"));
        if (NEED_NO_WAIT.contains(command) || prompts.minibufferp()) return;
        if (!command.equals("keyboard-quit") && finishLoading()) return;
        lisp.set("this-command", lisp.intern("ignore"));
        for (Buffer buffer : List.copyOf(loads.keySet())) giveUp(buffer, "Stopped loading");
    }

    /** Wait for the files that are loading. Return nil if the user quit first. */
    @Defun("internal--finish-loading")
    boolean finishLoading() {
        for (Loading loading : List.copyOf(loads.values())) {
            while (!loading.awaitEnd()) {
                if (lisp.clearQuit()) return false;
                if (catchUp(loading)) redisplay(lisp, true);
            }
            catchUp(loading);
        }
        return true;
    }

    /** Takes in what has been read, and says whether there was any. */
    private boolean catchUp(Loading loading) {
        Buffer buffer = loading.buffer;
        boolean ended = loading.end.getCount() == 0;
        TextDecoder.Decoded latest = loading.latest;
        String progress = loading.progress;
        boolean hasNews = ended || latest.text() != loading.shown.text() || !progress.equals(loading.shownProgress);
        if (loads.get(buffer) != loading || !hasNews) return false;
        loading.shownProgress = progress;
        try (Restore current = buffers.select(buffer)) {
            extend(buffer, loading.shown.coding(), latest);
            loading.shown = latest;
            if (!ended) report("Loading " + buffer.name() + "..." + progress + " (C-g stops)");
            else if (loading.bug != null)
                giveUp(buffer, bugs.get().asError(loading.bug).message(lisp));
            else if (loading.failure != null) giveUp(buffer, loading.failure);
            else complete(loading);
        }
        return true;
    }

    private void extend(Buffer buffer, Coding former, TextDecoder.Decoded latest) {
        Coding coding = latest.coding();
        boolean keepsStart = coding.lineEnd() == former.lineEnd()
                && (coding.base().equals(former.base()) || coding.family() == Coding.Family.UTF_8);
        long kept = keepsStart ? buffer.size() : 0;
        if (latest.text().isStored()) kept = RopeComparison.sameAtStart(buffer.rope(), latest.text(), () -> {});
        long point = buffer.point();
        try (Restore fromFile = VisitedFile.of(buffer).reading();
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T);
                Restore noUndo = lisp.bind(UndoRecorder.UNDO_LIST, T)) {
            buffer.replace(
                    kept + 1,
                    buffer.size() + 1,
                    latest.text().slice(kept, latest.text().length()));
        }
        if (latest.text().isStored()) buffer.contents().exchange(latest.text());
        buffer.setPoint(point);
        buffer.contents().setModified(false);
        buffer.setLocal(
                CodingSystems.BUFFER_CODING,
                lisp.intern(coding.orElse(LineEnd.UNIX).name()));
    }

    private void complete(Loading loading) {
        Buffer buffer = loading.buffer;
        stop(buffer);
        reading.noteLoaded(buffer, loading.load);
        VisitedFile.of(buffer).setPartial(false);
        VisitedFile.of(buffer).setStamp(loading.load.stamp(), buffer.rope());
        if (toLisp(currentMessage(lisp)) instanceof LispString shown
                && shown.toString().startsWith("Loading ")) message(lisp, NIL);
        recovery.announceWork(lisp.textValue(Buffers.FILE_NAME));
        setAutoMode(lisp, true);
        hackLocalVariables(lisp);
        lisp.runHook(Visiting.FIND_FILE_HOOK);
    }

    private void giveUp(Buffer buffer, String cause) {
        stop(buffer);
        buffer.setLocal(EditPath.READ_ONLY, T);
        lisp.message(cause + ": " + buffer.name() + " is incomplete; M-x revert-buffer loads it all");
    }

    void stop(Buffer buffer) {
        Loading loading = loads.remove(buffer);
        if (loading != null) loading.stopped = true;
        if (loading != null && loads.isEmpty())
            removeHook(lisp, lisp.intern("pre-command-hook"), lisp.intern("internal--wait-for-loading"));
    }

    private void report(String progress) {
        if (activeMinibufferWindow(lisp) != null) return;
        try (Restore unlogged = lisp.bind("message-log-max", NIL)) {
            lisp.message(progress);
        }
    }

    /** One file's reading. Only {@link #run} is on the other thread. */
    private final class Loading implements Runnable {
        private static final long POLL_MILLISECONDS = 20;

        final Buffer buffer;
        final FileLoad load;
        final CountDownLatch end = new CountDownLatch(1);
        TextDecoder.Decoded shown;
        String shownProgress = "";
        volatile TextDecoder.Decoded latest;
        volatile String progress = "";
        volatile @Nullable String failure;
        volatile @Nullable RuntimeException bug;
        volatile boolean stopped;

        Loading(Buffer buffer, FileLoad load) {
            this.buffer = buffer;
            this.load = load;
            shown = load.decoder().soFar();
            latest = shown;
        }

        @Override
        public void run() {
            try (load) {
                long reported = System.currentTimeMillis();
                while (!stopped && load.step()) {
                    if (System.currentTimeMillis() - reported < PROGRESS_MILLISECONDS) continue;
                    reported = System.currentTimeMillis();
                    progress = load.progress();
                    latest = load.decoder().soFar();
                    queue.post(() -> catchUp(this));
                }
                if (!stopped) latest = load.result();
            } catch (IOException e) {
                failure = FileErrors.reason(e);
            } catch (OutOfMemoryError e) {
                failure = "Memory exhausted";
            } catch (RuntimeException e) {
                bug = e;
            } finally {
                end.countDown();
                queue.post(() -> catchUp(this));
            }
        }

        boolean awaitEnd() {
            try {
                return end.await(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                lisp.requestQuit();
                return false;
            }
        }
    }
}
