package stipple.core.file.recovery;

import static stipple.core.file.io.FileLocks_Calls.fileLockedP;

import java.nio.file.AccessMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.file.io.FileReading;
import stipple.core.file.system.DirectoryListings;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystem;
import stipple.core.os.local.ProcessLife;
import stipple.core.text.coding.Coding;

/** Finds the work that other editors have auto-saved, and tells whether they are still running. */
final class AutoSaveSearch {
    private static final Pattern LIST_NAME = Pattern.compile("(\\d{1,18})-(\\d{1,18})-(.*)");

    private final Lisp lisp;
    private final AutoSaveNames names;
    private final AutoSaves autoSaves;
    private final DirectoryListings directoryListings;
    private final FileReading fileReading;
    private final ProcessEnvironment processEnvironment;
    private final FileSystem disk;

    /** What is known of the editor that wrote an auto-save file. */
    enum Writer {
        /** It ended without a chance to save or discard the work. */
        CRASHED,
        /** It runs, or is on another machine. */
        RUNNING,
        /** No session lists the file: the work was given up, or is Emacs's. */
        GONE
    }

    /** @param label the visited file's absolute name, or else % and the buffer's name */
    record Work(String place, String label, Writer writer, long writtenAt) {
        boolean isOnFile() {
            return label.startsWith("/");
        }
    }

    private record Session(String list, Writer writer, Map<String, String> entries) {}

    AutoSaveSearch(
            Lisp lisp,
            AutoSaveNames names,
            AutoSaves autoSaves,
            DirectoryListings directoryListings,
            FileReading fileReading,
            ProcessEnvironment processEnvironment) {
        this.lisp = lisp;
        this.names = names;
        this.autoSaves = autoSaves;
        this.directoryListings = directoryListings;
        this.fileReading = fileReading;
        this.processEnvironment = processEnvironment;
        disk = names.disk();
    }

    /** The least long if nothing is there. */
    long writtenAt(String place) {
        return Math.max(
                disk.stamp(place).nanoseconds(),
                disk.stamp(AutoSaveNames.journalOf(place)).nanoseconds());
    }

    /** The work on the file, the newest first: that in the given places, and what sessions list. */
    List<Work> workOn(String file, List<String> places) {
        List<Session> sessions = sessions();
        Set<String> all = new LinkedHashSet<>(places);
        for (Session session : sessions)
            session.entries().forEach((place, label) -> {
                if (label.equals(file) && names.holdsWork(place)) all.add(place);
            });
        all.removeAll(autoSaves.places());
        List<Work> found = new ArrayList<>();
        for (String place : all)
            if (names.folders().trusts(place))
                found.add(new Work(place, file, writerOf(place, file, sessions), writtenAt(place)));
        found.sort(Comparator.comparingLong(Work::writtenAt).reversed());
        return found;
    }

    /** What crashed sessions left, in the order of their lists. */
    List<Work> crashedWork() {
        List<Session> sessions = sessions();
        Map<String, Work> found = new LinkedHashMap<>();
        for (Session session : sessions) for (Work work : leftBy(session, sessions)) found.put(work.place(), work);
        return List.copyOf(found.values());
    }

    /** Deletes the lists of the crashed sessions that have no work left. */
    void deleteSpentLists() {
        List<Session> sessions = sessions();
        for (Session session : sessions) {
            if (session.writer() == Writer.CRASHED && leftBy(session, sessions).isEmpty())
                FileErrors.attempt("Removing session list", () -> disk.delete(session.list()), session.list());
        }
    }

    private List<Work> leftBy(Session session, List<Session> sessions) {
        List<Work> left = new ArrayList<>();
        if (session.writer() != Writer.CRASHED) return left;
        Set<String> ours = autoSaves.places();
        session.entries().forEach((place, label) -> {
            lisp.pollQuit();
            if (names.holdsWork(place) && !ours.contains(place) && writerOf(place, label, sessions) == Writer.CRASHED)
                left.add(new Work(place, label, Writer.CRASHED, writtenAt(place)));
        });
        return left;
    }

    private Writer writerOf(String place, String label, List<Session> sessions) {
        Writer writer = Writer.GONE;
        for (Session session : sessions)
            if (session.entries().containsKey(place) && writer != Writer.RUNNING) writer = session.writer();
        // Emacs, and an editor with another state directory, show only by their locks.
        return writer == Writer.GONE && fileLockedP(lisp, label) instanceof LispString ? Writer.RUNNING : writer;
    }

    private List<Session> sessions() {
        List<Session> sessions = new ArrayList<>();
        for (String directory : names.sessionDirectories()) {

            if (!disk.isDirectory(directory)
                    || !disk.permits(directory, AccessMode.READ)
                    || !names.folders().trusts(directory)) continue;
            for (String name : directoryListings.entries(directory)) {
                lisp.pollQuit();
                Matcher parts = LIST_NAME.matcher(name);
                String list = directory + name;
                if (!parts.matches() || !disk.isRegular(list) || autoSaves.isOwnList(list)) continue;
                try {
                    Map<String, String> entries = SessionList.read(fileReading
                            .read(directory + name, Coding.UTF_8_UNIX)
                            .text());
                    // One in an unknown format is left for the version that wrote it.
                    if (!entries.isEmpty()) sessions.add(new Session(list, writerNamed(parts), entries));
                } catch (LispError error) {
                    if (!error.is(lisp, "file-error")) throw error;
                }
            }
        }
        return sessions;
    }

    private Writer writerNamed(Matcher parts) {
        if (!parts.group(3).equals(processEnvironment.systemName())) return Writer.RUNNING;
        long process = Long.parseLong(parts.group(1));
        return process != ProcessHandle.current().pid()
                        && ProcessLife.hasRunSince(process, Long.parseLong(parts.group(2)))
                        && ProcessLife.commandOf(process).contains("java")
                ? Writer.RUNNING
                : Writer.CRASHED;
    }
}
