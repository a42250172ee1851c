package stipple.app.system.archive;

import static stipple.core.buffer.primitives.PointMotion_Calls.forwardLine;
import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.edit.mode.Viewing_Calls.viewBuffer;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.List;
import java.util.Set;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystems;

/** What can be done with the members in an archive's listing. */
@Feature("arc-mode")
final class ArchiveCommands {
    private static final String KEY = "archive--listing-map: ";

    private final Lisp lisp;
    private final Buffers buffers;
    private final MemberBuffers members;
    private final Extraction extraction;
    private final FileNames names;
    private final FileSystems files;
    private final Prompts prompts;

    ArchiveCommands(
            Lisp lisp,
            Buffers buffers,
            MemberBuffers members,
            Extraction extraction,
            FileNames names,
            FileSystems files,
            Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.members = members;
        this.extraction = extraction;
        this.names = names;
        this.files = files;
        this.prompts = prompts;
    }

    private ArchiveListing listing() {
        return ArchiveListing.of(buffers.current());
    }

    private Member member() {
        return listing().memberAtPoint(buffers.current());
    }

    private Buffer visit() {
        return members.visit(buffers.current(), member());
    }

    /** Visit the member on this line. */
    @Command(
            name = {"archive-extract", "tar-extract"},
            keys = {KEY + "RET", KEY + "f", KEY + "e"})
    void archiveExtract() {
        switchToBuffer(lisp, visit());
    }

    /** Visit the member on this line in another window. */
    @Command(
            name = {"archive-extract-other-window", "tar-extract-other-window"},
            keys = KEY + "o")
    void archiveExtractOtherWindow() {
        switchToBufferOtherWindow(lisp, visit());
    }

    /** Look at the member on this line in View mode. */
    @Command(
            name = {"archive-view", "tar-view"},
            keys = KEY + "v")
    void archiveView() {
        viewBuffer(lisp, visit());
    }

    /** Visit the member that EVENT is a click on. */
    @Command(value = "e", keys = KEY + "<mouse-2>")
    void tarMouseExtract(Object event) {
        mouseSetPoint(lisp, event);
        ArchiveCommands_Calls.archiveExtract(lisp);
    }

    /** Move COUNT members down. */
    @Command(
            name = {"archive-next-line", "tar-next-line"},
            value = "p",
            keys = {KEY + "n", KEY + "SPC"})
    void archiveNextLine(long count) {
        forwardLine(lisp, count);
        Buffer buffer = buffers.current();
        if (nextSinglePropertyChange(lisp, buffer.point(), lisp.intern("mouse-face")) instanceof Long name)
            buffer.setPoint(buffer.clamp(name));
    }

    /** Move COUNT members up. */
    @Command(
            name = {"archive-previous-line", "tar-previous-line"},
            value = "p",
            keys = KEY + "p")
    void archivePreviousLine(long count) {
        ArchiveCommands_Calls.archiveNextLine(lisp, -count);
    }

    /** Mark the member on this line to be extracted, and move down. */
    @Command(keys = KEY + "m")
    void archiveMark() {
        listing().marked.add(member().index());
        showMark("*");
    }

    /** Unmark the member on this line, and move down. */
    @Command(
            name = {"archive-unflag", "tar-unflag"},
            keys = KEY + "u")
    void archiveUnflag() {
        listing().marked.remove(member().index());
        showMark(" ");
    }

    private void showMark(String mark) {
        Buffer buffer = buffers.current();
        long start = buffer.lineStart(buffer.point());
        ArchiveListing.silently(lisp, buffer, () -> buffer.replace(start, start + 1, mark));
        ArchiveCommands_Calls.archiveNextLine(lisp, 1);
    }

    /** Unmark all the members. */
    @Command(keys = {KEY + "U", KEY + "M-DEL"})
    void archiveUnmarkAllFiles() {
        listing().marked.clear();
        listing().print(lisp, buffers.current());
    }

    /** Write the member on this line to FILE, or under its own last name into the directory FILE. */
    @Command(
            name = {"archive-copy-file", "tar-copy"},
            value = "GCopy member to: ",
            keys = KEY + "C")
    void archiveCopyFile(String file) {
        Archive archive = listing().archive();
        Member member = archive.original(member());
        String ownName = FileNames.fileNameNondirectory(member().name());
        if (member.type() != '-' || List.of("", ".", "..").contains(ownName))
            throw LispError.userError("This is not an ordinary file");
        String given = names.expand(file);
        String target = files.isDirectory(given)
                ? files.nameWithin(FileNames.fileNameAsDirectory(given) + ownName, given)
                : given;
        if (files.isTaken(target) && !prompts.yOrNP("File " + target + " exists; overwrite? "))
            throw LispError.userError("Canceled");
        FileErrors.attempt("Copying member", () -> extraction.write(archive, member, target), target);
        lisp.message("Wrote " + target);
    }

    /** Extract the marked members, or else all, into DIRECTORY. Return the ones left out, with the reasons. */
    @Command(value = "GExtract into directory: ", keys = KEY + "X")
    List<String> archiveExtractToDirectory(String directory) {
        Archive archive = listing().archive();
        Set<Integer> marked = listing().marked;
        List<Member> chosen = archive.members.stream()
                .filter(member -> marked.isEmpty() || marked.contains(member.index()))
                .toList();
        String folder = FileNames.fileNameAsDirectory(names.expand(directory));
        FileStamp stamp = VisitedFile.of(buffers.current()).stamp();
        List<String> skipped =
                extraction.extract(archive, chosen, folder, stamp == null ? archive.data.length : stamp.size());
        for (String reason : skipped) lisp.message("Left out " + reason);
        lisp.message("Extracted " + (chosen.size() - skipped.size()) + " of " + chosen.size() + " into " + folder
                + (skipped.isEmpty() ? "" : skipped.size() == 1 ? "; left out " + skipped.get(0) : "; C-h e says why"));
        return skipped;
    }

    /** Extract the marked members, or else all, into `default-directory'. */
    @Command
    void tarUntarBuffer() {
        ArchiveCommands_Calls.archiveExtractToDirectory(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY));
    }
}
