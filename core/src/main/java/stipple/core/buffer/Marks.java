package stipple.core.buffer;

/** The port through which the layers below the editing commands use the mark. Each method is the Lisp function of its name. */
public interface Marks {
    void deactivateMark();

    void handleShiftSelection();

    void pushMark(Object position);

    void pushMark(Object position, boolean quietly);

    boolean regionActiveP();
}
