package stipple.app.reading.mail.mime;

/** Begins messages for the reader's keys. Each method shows a buffer to write in. */
public interface Composer {
    /** Whom an answer goes to. */
    enum Audience {
        AUTHOR,
        EVERYBODY,
        /** The message's newsgroups, or everybody if it has none. */
        FOLLOWERS
    }

    void mail();

    /** The newsgroup may be empty. */
    void post(String newsgroup);

    /** {@code body} is the message's text as it is shown; it is cited at once if {@code cite}. */
    void answer(ParsedMessage original, Audience audience, String body, boolean cite);

    void forward(ParsedMessage original);
}
