package stipple.app.kit.about;

/** Shows the user a feature's options. */
public interface OptionListings {
    /** Lists those whose names match the regexp. */
    void show(String regexp);
}
