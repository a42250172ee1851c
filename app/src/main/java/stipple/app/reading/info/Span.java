package stipple.app.reading.info;

/**
 * A stretch of a node's text with a meaning. Its ends are indexes in the Java string.
 *
 * @param label what a link is chosen by
 * @param target where a link leads, as "(manual)node" or an address
 * @param line the line of the target that an index entry gives, or 0
 */
record Span(int start, int end, Kind kind, String label, String target, int line) {
    enum Kind {
        MENU,
        REFERENCE,
        POINTER,
        ADDRESS,
        HIDDEN,
        CODE,
        STRONG,
        TITLE_1,
        TITLE_2,
        TITLE_3,
        TITLE_4
    }

    Span(int start, int end, Kind kind) {
        this(start, end, kind, "", "", 0);
    }

    boolean isLink() {
        return !target.isEmpty();
    }
}
