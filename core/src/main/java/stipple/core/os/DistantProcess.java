package stipple.core.os;

/** A process on another machine. Its number means nothing on this one, so it has to be signalled through here. */
public interface DistantProcess {
    /** Who gets a signal: the process, the group that it leads, or the job that has its terminal. */
    enum Reach {
        PROCESS,
        GROUP,
        JOB
    }

    /** The signal is a name without SIG, or a number. Nobody waits for it to arrive. */
    void signal(String signal, Reach reach);
}
