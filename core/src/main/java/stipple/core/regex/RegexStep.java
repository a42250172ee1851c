package stipple.core.regex;

/** One instruction of a compiled regexp. Unless it fails or branches, {@link #next} follows it. */
final class RegexStep {
    static final int ACCEPT = 0;
    /** Takes the character {@link #value}. */
    static final int LITERAL = 1;
    /** Takes a character that the matcher accepts. */
    static final int ONE_OF = 2;
    /** Takes as many such characters as it can, from {@link #value} to {@link #most}, and gives them back one by one. */
    static final int RUN = 3;
    /** Tries {@link #next}, and if that fails, {@link #other}. */
    static final int FORK = 4;
    /** Stores the position in the register {@link #value}. */
    static final int SAVE = 5;
    /** Goes to {@link #other} if the position is still that in the register {@link #value}. */
    static final int LEAVE_IF_EMPTY = 6;

    static final int ANCHOR = 7;
    static final int BACK_REFERENCE = 8;

    private static final CharMatcher NOTHING = new CharMatcher(false, false).finish();

    final int kind;
    /** Its place in the program. */
    final int index;

    RegexStep next = this;
    RegexStep other = this;
    CharMatcher matcher = NOTHING;
    RegexTerm.Place place = RegexTerm.Place.POINT;
    int value;
    long most;
    /** The register that holds where the round of the nearest loop began, if that round may be empty; else -1. */
    int loopRegister = -1;

    RegexStep(int kind, int index) {
        this.kind = kind;
        this.index = index;
    }
}
