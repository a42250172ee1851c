package stipple.app.system.archive;

import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.file.io.VisitedFiles_Calls.verifyVisitedFileModtime;
import static stipple.core.file.locals.AutoModes_Calls.normalMode;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.FileBufferCommands_Calls.autoSaveMode;
import static stipple.core.file.visit.Reverting_Calls.revertBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.Envelope;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.io.WrappedNames;
import stipple.core.file.io.WriteCoding;
import stipple.core.file.recovery.AutoSaves;
import stipple.core.file.system.FileNames;
import stipple.core.file.visit.Reverting;
import stipple.core.file.visit.Saving;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** Buffers that visit members. Saving one writes its archive, and any archive that that one is in. */
final class MemberBuffers {
    /** Where a buffer's text came from. */
    private static final class Origin {
        final Buffer listing;
        final Member member;
        final String fileName;
        final @Nullable String archiveFile;
        boolean isWrapped;

        Origin(Buffer listing, Member member, String fileName) {
            this.listing = listing;
            this.member = member;
            this.fileName = fileName;
            archiveFile = VisitedFile.nameOf(listing);
        }
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileReading reading;
    private final WriteCoding writeCoding;
    private final Saving saving;

    MemberBuffers(Lisp lisp, Buffers buffers, FileReading reading, WriteCoding writeCoding, Saving saving) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.reading = reading;
        this.writeCoding = writeCoding;
        this.saving = saving;
    }

    Buffer visit(Buffer listing, Member chosen) {
        Member member = ArchiveListing.of(listing).archive().original(chosen);
        if (member.type() != '-')
            throw LispError.userError(
                    member.type() == 'd'
                            ? "This is a directory"
                            : member.link().isEmpty()
                                    ? "This is not an ordinary file"
                                    : "This is a link to " + member.link());
        String folder = toText(listing.value(Buffers.DEFAULT_DIRECTORY));
        // With no slash from the member's name, whatever is written beside this name stays beside the archive.
        String fileName = Objects.requireNonNullElse(VisitedFile.nameOf(listing), folder + "archive") + ":"
                + member.name().replace('/', '!').replace('\0', '!');
        for (Buffer buffer : buffers.all()) {
            Origin origin = originOf(buffer);
            if (origin != null && origin.fileName.equals(fileName) && origin.member.index() == member.index())
                return buffer;
        }
        Origin origin = new Origin(listing, member, fileName);
        TextDecoder.Decoded decoded = read(origin);
        String ownName = FileNames.fileNameNondirectory(member.name()).replace('\0', '!');
        Buffer buffer = buffers.generate(ownName + " (" + listing.name() + ")");
        buffer.attachment(Origin.class, unused -> origin);
        try (Restore current = buffers.select(buffer)) {
            lisp.setLocal(Buffers.DEFAULT_DIRECTORY, folder);
            fill(buffer, decoded);
            lisp.setLocal(UndoRecorder.UNDO_LIST, NIL);
            addHook(lisp, lisp.intern("write-file-functions"), lisp.intern("archive--save-member"), NIL, true);
            lisp.setLocal(Buffers.FILE_NAME, fileName + "/" + ownName);
            try {
                normalMode(lisp, true);
            } finally {
                lisp.setLocal(Buffers.FILE_NAME, fileName);
            }
            if (ArchiveListing.of(buffer).archive == null)
                lisp.setLocal(Reverting.FUNCTION, lisp.intern("archive--revert-member"));
            if (!lisp.host().batch() && lisp.isTrue(AutoSaves.DEFAULT)) autoSaveMode(lisp, 1L);
        }
        return buffer;
    }

    /** Null also for a member that has since been given a file of its own. */
    private static @Nullable Origin originOf(Buffer buffer) {
        Origin origin = buffer.existingAttachment(Origin.class);
        return origin != null && origin.fileName.equals(VisitedFile.nameOf(buffer)) ? origin : null;
    }

    private TextDecoder.Decoded read(Origin origin) {
        try {
            Archive archive = ArchiveListing.of(listingOf(origin)).archive();
            byte[] bytes = archive.read(memberIn(archive, origin), lisp::pollQuit);
            Envelope envelope = reading.envelopeOf(origin.fileName);
            if (envelope != null && Unwrapping.isWrapped(envelope, bytes)) {
                origin.isWrapped = true;
                bytes = Unwrapping.unwrapped(envelope, bytes);
            }
            return TextDecoder.decode(
                    bytes, WrappedNames.isArchive(origin.fileName) ? Coding.BINARY : Coding.UNDECIDED);
        } catch (IOException failure) {
            throw FileErrors.of("Reading member", failure, origin.member.name());
        }
    }

    private void fill(Buffer buffer, TextDecoder.Decoded decoded) {
        long point = buffer.point();
        ArchiveListing.show(lisp, buffer, LispString.of(decoded.text()));
        buffer.setPoint(buffer.clamp(point));
        buffer.contents().setModified(false);
        lisp.setLocal(
                CodingSystems.BUFFER_CODING,
                lisp.intern(decoded.coding().orElse(LineEnd.UNIX).name()));
    }

    private Buffer listingOf(Origin origin) {
        if (origin.listing.isLive()) return origin.listing;
        if (origin.archiveFile != null
                && fileExistsP(lisp, origin.archiveFile)
                && findFileNoselect(lisp, origin.archiveFile) instanceof Buffer again) return again;
        throw LispError.userError("The member's archive is no longer open");
    }

    private static Member memberIn(Archive archive, Origin origin) throws IOException {
        return archive.members.stream()
                .filter(member -> member.type() == '-' && member.name().equals(origin.member.name()))
                .min(Comparator.comparingInt(member -> Math.abs(member.index() - origin.member.index())))
                .orElseThrow(() -> new IOException("It is no longer in the archive"));
    }

    /** Reads the current buffer's member again, and says whether it has one. */
    boolean reread() {
        Origin origin = originOf(buffers.current());
        if (origin != null) fill(buffers.current(), read(origin));
        return origin != null;
    }

    /** Read this member again from its archive, after asking unless NO-CONFIRM. */
    @Defun("archive--revert-member")
    void revertMember(@Opt Object unusedIgnoreAuto, boolean noConfirm) {
        if (originOf(buffers.current()) == null) {
            lisp.setLocal(Reverting.FUNCTION, NIL);
            revertBuffer(lisp, T, noConfirm);
        } else if (noConfirm
                || !buffers.current().isModified()
                || yesOrNoP(lisp, "Discard your edits of this member? ")) {
            reread();
        }
    }

    /** Save this buffer into its archive, and return nil if it is not a member of one. */
    @Defun("archive--save-member")
    boolean saveMember() {
        Buffer buffer = buffers.current();
        Origin origin = originOf(buffer);
        if (origin == null) return false;
        if (buffer.isModified())
            store(origin, TextEncoder.encode(buffer.rope(), writeCoding.choose(buffer.rope(), true)));
        setBufferModifiedP(lisp, NIL);
        return true;
    }

    /** Writes the bytes of the archive that the current buffer lists to where they belong. */
    void writeArchive(byte[] data) {
        Origin origin = originOf(buffers.current());
        if (origin != null) store(origin, data);
        else if (!lisp.isTrue(Buffers.FILE_NAME)) throw LispError.userError("The archive has no file");
        else saving.writeVisitedFile(TextDecoder.decode(data, Coding.BINARY).text(), Coding.BINARY);
        setBufferModifiedP(lisp, NIL);
    }

    private void store(Origin origin, byte[] plain) {
        Buffer buffer = listingOf(origin);
        ArchiveListing listing = ArchiveListing.of(buffer);
        try {
            Envelope envelope = origin.isWrapped || WrappedNames.isEncrypted(origin.fileName)
                    ? reading.envelopeOf(origin.fileName)
                    : null;
            ByteArrayOutputStream contents = new ByteArrayOutputStream();
            if (envelope == null) contents.writeBytes(plain);
            else envelope.wrap(out -> out.write(plain)).writeTo(contents);
            try (Restore current = buffers.select(buffer)) {
                // What another program has changed in the archive meanwhile is kept.
                if (originOf(buffer) == null && !verifyVisitedFileModtime(lisp, buffer)) revertBuffer(lisp, T, true);
                Archive archive = listing.archive();
                byte[] data = archive.replacing(memberIn(archive, origin), contents.toByteArray());
                writeArchive(data);
                listing.load(data, archive instanceof ZipArchive);
                listing.print(lisp, buffer);
            }
        } catch (IOException failure) {
            throw FileErrors.of("Saving member", failure, origin.member.name());
        }
    }
}
