package stipple.core.file.recovery;

import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystem;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;

/** Shows what the user wrote in a large file, for when the text that it was written in is gone. */
final class EditListing {
    private static final String BUFFER = "*Unsaved Edits*";

    private final Lisp lisp;
    private final Buffers buffers;
    private final AutoSaveNames autoSaveNames;
    private final AutoSaves autoSaves;
    private final FileSystem disk;

    EditListing(Lisp lisp, Buffers buffers, AutoSaveNames autoSaveNames, AutoSaves autoSaves) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.autoSaveNames = autoSaveNames;
        this.autoSaves = autoSaves;
        disk = autoSaveNames.disk();
    }

    /**
     * List the edits of the buffer's large file, without the rest of its text: those in its auto-saved journals, and
     * those in the buffer. That works even when another program has changed the file, and nothing else can be recovered.
     */
    @Command
    void listUnsavedEdits() {
        Buffer buffer = buffers.current();
        String file = VisitedFile.nameOf(buffer);
        if (file == null) throw LispError.userError("This buffer is not visiting a file");
        Rope origin = VisitedFile.of(buffer).text();
        boolean hasOwn = buffer.isModified() && origin != null && origin.isStored();
        String own = autoSaves.placeOf(buffer);
        // The journal has the edits exactly, where the buffer only knows which stretches are no longer the file's.
        boolean isJournaled = own != null && autoSaves.secure(buffer) && disk.isRegular(AutoSaveNames.journalOf(own));
        RopeBuilder listing = new RopeBuilder();
        if (hasOwn && origin != null && !isJournaled)
            add(listing, "the buffer " + buffer.name(), EditJournal.between(origin, buffer.rope(), true));
        for (String place : autoSaveNames.takenPlaces(file, AutoSaveNames.MOST_NUMBERS)) {
            String journal = AutoSaveNames.journalOf(place);
            if (disk.isRegular(journal) && autoSaveNames.folders().trusts(place))
                add(listing, journal, editsIn(journal));
        }
        if (listing.build().length() == 0)
            throw LispError.userError("No edits of " + buffer.name() + " are known apart from its text");
        Buffer shown = buffers.generate(BUFFER);
        shown.insert(listing.build());
        shown.setPoint(1);
        shown.contents().setModified(false);
        switchToBuffer(lisp, shown);
    }

    /** An edit within the text of the one before it, as in typing, becomes part of that. */
    private List<EditJournal.Edit> editsIn(String journal) {
        List<EditJournal.Edit> edits = new ArrayList<>();
        try {
            EditJournal.forEachEdit(disk, journal, edit -> {
                lisp.pollQuit();
                EditJournal.Edit last = edits.isEmpty() ? null : edits.get(edits.size() - 1);
                if (last == null
                        || edit.from() < last.from()
                        || edit.to() > last.from() + last.text().length()) {
                    edits.add(edit);
                } else {
                    Rope text = last.text().replace(edit.from() - last.from(), edit.to() - last.from(), edit.text());
                    edits.set(edits.size() - 1, new EditJournal.Edit(last.from(), last.to(), text));
                }
            });
        } catch (IOException e) {
            throw FileErrors.of("Reading", e, journal);
        }
        return edits;
    }

    private static void add(RopeBuilder listing, String source, List<EditJournal.Edit> edits) {
        listing.append("Edits in " + source + ", in order\n");
        for (EditJournal.Edit edit : edits) {
            long removed = edit.to() - edit.from();
            boolean inserts = edit.text().length() > 0;
            if (removed == 0 && !inserts) continue;
            String what = removed == 0
                    ? "inserted:"
                    : removed
                            + (removed == 1 ? " character " : " characters ")
                            + (inserts ? "replaced by:" : "deleted");
            listing.append("\n=== At position " + (edit.from() + 1) + ", " + what + "\n");
            if (inserts) listing.append(edit.text()).append('\n');
        }
        listing.append('\n');
    }
}
