package stipple.app.kit.about;

/** Says which editor this is. */
public interface ProductVersion {
    /** The text that `emacs-version' returns. */
    String describe();
}
