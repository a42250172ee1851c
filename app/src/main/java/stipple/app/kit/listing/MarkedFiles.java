package stipple.app.kit.listing;

import java.util.List;

/** The port to Dired. */
public interface MarkedFiles {
    /** The absolute names of the files that are marked in the current Dired buffer, or else of the one at point. */
    List<Object> chosen();
}
