package stipple.core.loop;

/** How long the editor has been waiting for the user. */
final class IdleClock {
    private boolean idle;
    private long since;
    private long period;

    void start() {
        if (idle) return;
        idle = true;
        since = System.nanoTime();
        period++;
    }

    void stop() {
        idle = false;
    }

    /** Negative while the editor is not idle. */
    long nanos() {
        return idle ? System.nanoTime() - since : -1;
    }

    /** Counts the stretches of idleness. */
    long period() {
        return period;
    }
}
