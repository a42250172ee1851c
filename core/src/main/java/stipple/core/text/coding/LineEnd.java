package stipple.core.text.coding;

/** How a file ends its lines. The first three are in the order of Emacs's numbers for them. */
public enum LineEnd {
    UNIX("-unix"),
    DOS("-dos"),
    MAC("-mac"),
    UNDECIDED("");

    private final String suffix;

    LineEnd(String suffix) {
        this.suffix = suffix;
    }

    /** What it adds to a coding system's name. */
    public String suffix() {
        return suffix;
    }
}
