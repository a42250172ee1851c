package stipple.app.writing.org.agenda;

import stipple.core.declare.Defface;
import stipple.core.declare.Feature;

/** The faces of the agenda. */
@Feature("org-agenda")
final class AgendaFaces {
    /** The headers of the agenda. */
    @Defface("((t :inherit font-lock-function-name-face))")
    static final String STRUCTURE = "org-agenda-structure";

    /** The lines that name days. */
    @Defface("((t :inherit org-agenda-structure))")
    static final String DATE = "org-agenda-date";

    /** The line that names today. */
    @Defface("((t :inherit org-agenda-date :weight bold :slant italic))")
    static final String TODAY = "org-agenda-date-today";

    /** The lines that name Saturdays and Sundays. */
    @Defface("((t :inherit org-agenda-date :weight bold))")
    static final String WEEKEND = "org-agenda-date-weekend";

    /** Entries that are done. */
    @Defface("((t :inherit font-lock-type-face))")
    static final String DONE = "org-agenda-done";

    /** Entries that are scheduled for another day. */
    @Defface("((t :foreground \"green\"))")
    static final String SCHEDULED = "org-scheduled";

    /** Entries that are scheduled for today. */
    @Defface("((t :inherit org-scheduled))")
    static final String SCHEDULED_TODAY = "org-scheduled-today";

    /** Entries that were scheduled for an earlier day. */
    @Defface("((t :foreground \"red\"))")
    static final String LATE = "org-scheduled-previously";

    /** Deadlines that are drawing near. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String UPCOMING = "org-upcoming-deadline";

    /** The lines of the time grid. */
    @Defface("((t :inherit shadow))")
    static final String GRID = "org-time-grid";

    /** The line of the present time. */
    @Defface("((t :inherit org-time-grid :weight bold))")
    static final String NOW = "org-agenda-current-time";

    private AgendaFaces() {}
}
