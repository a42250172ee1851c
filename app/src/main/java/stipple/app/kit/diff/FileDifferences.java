package stipple.app.kit.diff;

/** The port to the command `diff'. */
public interface FileDifferences {
    /** Shows the differences between two files as a patch. */
    void show(String old, String fresh);
}
