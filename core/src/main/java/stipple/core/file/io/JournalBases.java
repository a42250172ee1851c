package stipple.core.file.io;

/** Auto-saved journals that start from a version of a file. */
public interface JournalBases {
    /** The version that the current buffer last read or wrote is gone from its file. Keeps it for those that need it. */
    void keepJournalBase();
}
