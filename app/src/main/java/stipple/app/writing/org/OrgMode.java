package stipple.app.writing.org;

import stipple.app.writing.org.syntax.OrgDocuments;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;

/** Org mode. */
@Feature("org")
@Provides
final class OrgMode {
    private final OrgDocuments documents;
    private final Caret caret;

    OrgMode(OrgDocuments documents, Caret caret) {
        this.documents = documents;
        this.caret = caret;
    }

    /** Keep notes, plans and documents as an outline. */
    @MajorMode(value = "Org", parent = "outline-mode", files = "\\.org\\(?:_archive\\)?\\'")
    void orgMode() {
        documents.reread(caret.buffer());
    }
}
