package stipple.app.writing.org.entry;

import stipple.app.writing.org.syntax.OrgDocument;

/** A search for entries by their tags, properties and TODO keywords. */
public interface TagMatch {
    boolean test(OrgDocument document, long heading);
}
