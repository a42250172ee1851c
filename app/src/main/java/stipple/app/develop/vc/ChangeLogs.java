package stipple.app.develop.vc;

import static stipple.app.develop.vc.LogEdit_Calls.logEditFiles;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.system.FileNames_Calls.fileRelativeName;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.develop.vc.backend.Backend.Revision;
import stipple.app.kit.diff.Patches;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;

/** Carries text between ChangeLog files and commit messages. */
@Feature("vc")
final class ChangeLogs {
    private static final String NAME = "ChangeLog";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Filesets filesets;
    private final Jobs jobs;
    private final Views views;
    private final FileSystems files;
    private final Lazy<Patches> patches;

    ChangeLogs(
            Lisp lisp,
            Buffers buffers,
            Filesets filesets,
            Jobs jobs,
            Views views,
            FileSystems files,
            Lazy<Patches> patches) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.filesets = filesets;
        this.jobs = jobs;
        this.views = views;
        this.files = files;
        this.patches = patches;
    }

    /** The path of the nearest directory that has a ChangeLog, saved or not; else the root's. */
    private String homeOf(Repository repository, String path) {
        String directory = path.substring(0, path.lastIndexOf('/') + 1);
        while (!directory.isEmpty() && !exists(repository.file(directory + NAME)))
            directory = VcDirListing.directoryOf(directory);
        return directory;
    }

    private boolean exists(String file) {
        return files.isRegular(file) || getFileBuffer(lisp, file) != null;
    }

    /** Visit the nearest ChangeLog, and put at its top an entry for each commit since its latest date that it lacks. */
    @Command(keys = "vc-prefix-map: a")
    void vcUpdateChangeLog() {
        Fileset here = filesets.current();
        Repository repository = here.repository();
        String home =
                homeOf(repository, here.paths().isEmpty() ? "" : here.paths().get(0));
        findFileOtherWindow(lisp, repository.file(home + NAME));
        Buffer log = buffers.current();
        long since = latestDay(log.rope().toString());
        jobs.soon(
                "Reading the log",
                repository,
                backend -> backend.revisionsSince(repository.only(home).paths(), since),
                revisions -> {
                    if (!log.isLive()) return;
                    String known = squeezed(log.rope().toString());
                    StringBuilder entries = new StringBuilder();
                    for (Revision revision : revisions)
                        if (!known.contains(squeezed(revision.message()))) entries.append(entry(revision, home));
                    if (entries.isEmpty()) lisp.message("The ChangeLog is up to date");
                    else log.replace(log.begin(), log.begin(), entries.toString());
                    log.setPoint(log.begin());
                });
    }

    private static String squeezed(String text) {
        return text.replaceAll("\\s+", " ");
    }

    private static long latestDay(String log) {
        Matcher date = Pattern.compile("(?m)^[0-9]{4}-[0-9]{2}-[0-9]{2}").matcher(log);
        try {
            return date.find()
                    ? Math.max(
                            0,
                            LocalDate.parse(date.group())
                                    .atStartOfDay(ZoneId.systemDefault())
                                    .toEpochSecond())
                    : 0;
        } catch (DateTimeParseException noSuchDay) {
            return 0;
        }
    }

    private String entry(Revision revision, String home) {
        List<String> names = revision.paths().stream()
                .filter(path -> path.startsWith(home))
                .map(path -> path.substring(home.length()))
                .toList();
        String text = (names.isEmpty() ? "" : "* " + String.join(", ", names) + ": ") + revision.message();
        return formatTimeString(lisp, "%F", revision.seconds()) + "  " + revision.author() + "  <" + revision.address()
                + ">\n\n" + text.replaceAll("(?md)^(?=.)", "\t") + "\n\n";
    }

    /** Add to the message what the latest entry of their ChangeLog says about the files that are to be committed. */
    @Command(value = "*", keys = "log-edit-mode-map: C-c C-a")
    @Feature("log-edit")
    void logEditInsertChangelog() {
        Repository repository = filesets.repository();
        Set<String> found = new LinkedHashSet<>();
        for (Object file : toList(logEditFiles(lisp))) {
            String path = toText(file);
            String home = homeOf(repository, path);
            if (!exists(repository.file(home + NAME))) continue;
            String log = buffers.resolveLive(findFileNoselect(lisp, repository.file(home + NAME)))
                    .rope()
                    .toString();
            String[] entries = log.split("(?m)^\\S.*\n", 3);
            Pattern names =
                    Pattern.compile("\\* (?:[^:(]*,\\s+)?" + Pattern.quote(path.substring(home.length())) + "[\\s,:]");
            if (entries.length < 2) continue;
            for (String item : entries[1].replaceAll("(?m)^[ \t]+", "").split("(?m)^(?=\\* )", -1))
                if (names.matcher(item).lookingAt()) found.add(item.strip());
        }
        if (found.isEmpty()) throw LispError.userError("The latest ChangeLog entry says nothing about these files");
        append(String.join("\n", found));
    }

    /** Add to the message a line for each changed file, with the definitions that were changed in it. */
    @Command(value = "*", keys = "log-edit-mode-map: C-c C-w")
    @Feature("log-edit")
    void logEditGenerateChangelogFromDiff() {
        Fileset chosen = filesets.current();
        byte[] patch = jobs.now(
                chosen.repository(),
                backend ->
                        chosen.paths().isEmpty() ? backend.stagedDiff(null) : backend.diff(chosen.paths(), null, null));
        Buffer scratch = views.patch(" *vc-changes*", chosen, Views.decode(patch));
        List<String> lines = new ArrayList<>();
        try (Restore current = buffers.select(scratch)) {
            patches.get()
                    .changedDefinitions()
                    .forEach((file, definitions) -> lines.add("* "
                            + fileRelativeName(lisp, file, chosen.repository().root())
                            + (definitions.isEmpty() ? "" : " (" + String.join(", ", definitions) + ")") + ":"));
        } finally {
            killBuffer(lisp, scratch);
        }
        if (lines.isEmpty()) throw LispError.userError("There are no changes");
        append(String.join("\n", lines));
    }

    private void append(String lines) {
        Buffer log = buffers.current();
        log.setPoint(log.end());
        log.insert((log.end() == log.begin() || log.charBefore(log.end()) == '\n' ? "" : "\n") + lines + "\n");
        log.setPoint(log.end() - 1);
    }
}
