package stipple.core.process;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import stipple.core.declare.Defun;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.Lisp;

/** What the system tells of all its processes. */
final class SystemProcesses {
    private final Lisp lisp;

    SystemProcesses(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return the editor's own process number. */
    @Defun
    static long emacsPid() {
        return ProcessHandle.current().pid();
    }

    /** Return the numbers of all the system's processes. */
    @Defun
    static List<Long> listSystemProcesses() {
        return ProcessHandle.allProcesses().map(ProcessHandle::pid).toList();
    }

    /** Return an alist of what is known of the process numbered PID: comm, args, user, ppid and start. Nil if there is none. */
    @Defun
    List<Object> processAttributes(long pid) {
        List<Object> attributes = new ArrayList<>();
        ProcessHandle.of(pid).ifPresent(process -> {
            ProcessHandle.Info info = process.info();
            BiConsumer<String, Object> add =
                    (name, value) -> attributes.add(lisp.call("cons", lisp.intern(name), value));
            info.command().ifPresent(command -> add.accept("comm", FileNames.fileNameNondirectory(command)));
            info.commandLine().ifPresent(line -> add.accept("args", line));
            info.user().ifPresent(user -> add.accept("user", user));
            add.accept("ppid", process.parent().map(ProcessHandle::pid).orElse(0L));
            info.startInstant()
                    .ifPresent(start -> add.accept("start", lisp.call("seconds-to-time", start.getEpochSecond())));
        });
        return attributes;
    }
}
