package stipple.core.loop;

import java.util.List;

/** The port through which the command loop follows a failure up. */
public interface FailureAid {
    void autoSave();

    void showBacktrace(Object error, List<Object> frames);
}
