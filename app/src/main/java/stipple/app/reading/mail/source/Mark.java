package stipple.app.reading.mail.source;

/** What is recorded of an article. */
public enum Mark {
    READ,
    TICKED;

    public int bit() {
        return 1 << ordinal();
    }

    public boolean isIn(int marks) {
        return (marks & bit()) != 0;
    }

    public int set(int marks, boolean on) {
        return on ? marks | bit() : marks & ~bit();
    }
}
