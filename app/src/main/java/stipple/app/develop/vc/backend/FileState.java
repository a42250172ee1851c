package stipple.app.develop.vc.backend;

import java.util.Locale;

/** How a file stands to the revision that is checked out. */
public enum FileState {
    UP_TO_DATE('-'),
    EDITED(':'),
    ADDED('@'),
    REMOVED('!'),
    MISSING('?'),
    CONFLICT('!'),
    IGNORED('!'),
    UNREGISTERED('?');

    private final char sign;

    FileState(char sign) {
        this.sign = sign;
    }

    /** What stands between the system's name and the branch in the mode line. */
    public char sign() {
        return sign;
    }

    public String lispName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean isRegistered() {
        return this != IGNORED && this != UNREGISTERED;
    }

    public boolean isChange() {
        return isRegistered() && this != UP_TO_DATE;
    }
}
