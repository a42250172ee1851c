package stipple.app.kit.diff;

import java.util.List;
import java.util.Map;

/** The port to the mode for patches. */
public interface Patches {
    /** Puts the current buffer in `diff-mode'. While it is read-only, plain letters such as n and p are commands. */
    void enterMode();

    /** Says that the patch in the current buffer compares these two, whatever its headers say. Each is a buffer or a file name. */
    void compares(Object old, Object fresh);

    /** The files that the patch in the current buffer changes, by absolute name, each with the definitions changed. */
    Map<String, List<String>> changedDefinitions();
}
