package stipple.core.file.visit;

/** The program that compares files. */
public interface DiffProgram {
    /** Inserts its output in the current buffer, and returns its status as `call-process' does. */
    Object run(Object... arguments);
}
