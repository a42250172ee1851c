package stipple.core.process;

import static stipple.core.lisp.builtin.ConsFunctions_Calls.cons;
import static stipple.core.lisp.builtin.time.TimeArithmetic_Calls.secondsToTime;
import static stipple.core.lisp.value.Values.isSymbol;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.os.BackEnds;

/** What the system tells of all its processes. */
final class SystemProcesses {
    private final Lisp lisp;
    private final BackEnds backEnds;
    private @Nullable ProcFiles procFiles;

    SystemProcesses(Lisp lisp, BackEnds backEnds) {
        this.lisp = lisp;
        this.backEnds = backEnds;
    }

    /** Return the editor's own process number. */
    @Defun
    static long emacsPid() {
        return ProcessHandle.current().pid();
    }

    /**
     * Return the number of processors that the editor may use, or that $OMP_NUM_THREADS names. If QUERY is `current',
     * disregard that variable; if it is `all', count those that the editor may not use too.
     */
    @Defun
    long numProcessors(@Opt Object query) {
        long usable = Runtime.getRuntime().availableProcessors();
        if (isSymbol(query, "all")) return Math.max(usable, installedProcessors());
        if (isSymbol(query, "current")) return usable;
        return Math.min(countIn("OMP_NUM_THREADS", usable), countIn("OMP_THREAD_LIMIT", Long.MAX_VALUE));
    }

    private long countIn(String variable, long otherwise) {
        String value = lisp.host().environment().getOrDefault(variable, "");
        String first = value.split(",", -1)[0].strip();
        return first.matches("[1-9][0-9]{0,8}") ? Long.parseLong(first) : otherwise;
    }

    /** Only Linux keeps a process from some of its processors, and only it lists them here. */
    private long installedProcessors() {
        try {
            return backEnds.local().files().names("/sys/devices/system/cpu", () -> {}).stream()
                    .filter(name -> name.matches("cpu[0-9]+"))
                    .count();
        } catch (IOException otherSystem) {
            return 0;
        }
    }

    /** Return the numbers of all the system's processes. */
    @Defun
    static List<Long> listSystemProcesses() {
        return ProcessHandle.allProcesses().map(ProcessHandle::pid).toList();
    }

    /**
     * Return an alist of what is known of the process numbered PID, or nil if there is none. It has comm, args, user,
     * ppid and start; on Linux also euid, egid, group, state, pgrp, sess, ttname, tpgid, minflt, majflt, cminflt, cmajflt,
     * utime, stime, time, cutime, cstime, ctime, etime, pri, nice, thcount, vsize and rss (in KB), pcpu and pmem.
     */
    @Defun
    List<Object> processAttributes(long pid) {
        List<Object> attributes = new ArrayList<>();
        try {
            if (procFiles == null) procFiles = new ProcFiles(backEnds.local().files());
            procFiles.attributes(pid).forEach((name, value) -> attributes.add(cons(lisp, lisp.intern(name), value)));
            return attributes;
        } catch (IOException goneOrOtherSystem) {
            return portableAttributes(pid);
        }
    }

    private List<Object> portableAttributes(long pid) {
        List<Object> attributes = new ArrayList<>();
        ProcessHandle.of(pid).ifPresent(process -> {
            ProcessHandle.Info info = process.info();
            BiConsumer<String, Object> add = (name, value) -> attributes.add(cons(lisp, lisp.intern(name), value));
            info.command().ifPresent(command -> add.accept("comm", FileNames.fileNameNondirectory(command)));
            info.commandLine().ifPresent(line -> add.accept("args", line));
            info.user().ifPresent(user -> add.accept("user", user));
            add.accept("ppid", process.parent().map(ProcessHandle::pid).orElse(0L));
            info.startInstant().ifPresent(start -> add.accept("start", secondsToTime(lisp, start.getEpochSecond())));
        });
        return attributes;
    }
}
