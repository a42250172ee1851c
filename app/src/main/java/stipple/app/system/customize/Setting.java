package stipple.app.system.customize;

import stipple.core.lisp.value.Symbol;

/** Something that Customize edits: an option or a face. */
interface Setting {
    /** Where the present value comes from. */
    enum State {
        STANDARD("STANDARD."),
        SET("SET for current session only."),
        SAVED("SAVED and set."),
        THEMED("THEMED."),
        CHANGED("CHANGED outside Customize.");

        final String description;

        State(String description) {
            this.description = description;
        }
    }

    Symbol name();

    String documentation();

    /** The type of widget that edits the value. */
    Object type();

    Object value();

    State state();

    /** Sets it for this session. */
    void set(Object value);

    /** Notes the present value as the one to save. */
    void markToSave();

    /** Goes back to the saved value, or else to the standard one. */
    void revert();

    /** Goes back to the standard value, and returns whether a saved one is to be taken out of the file. */
    boolean erase();
}
