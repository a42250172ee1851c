package stipple.app.reading.mail.account;

/** How a link to a server is protected. */
public enum Security {
    /** TLS from the first byte. */
    TLS,
    /** STARTTLS, without which the link is given up. */
    STARTTLS,
    /** None, which only the user's own settings may choose. */
    PLAIN
}
