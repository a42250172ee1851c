package stipple.core.file.locals;

/** Applies a project's .editorconfig files. It is only loaded once one is found. */
public interface EditorConfigs {
    String FILE = ".editorconfig";

    /** Sets the current buffer's variables as the files above this absolute name say. */
    void apply(String file);
}
