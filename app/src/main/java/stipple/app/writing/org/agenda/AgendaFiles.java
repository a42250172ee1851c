package stipple.app.writing.org.agenda;

import static stipple.core.file.io.VisitedFiles_Calls.findBufferVisiting;
import static stipple.core.file.system.DirectoryListings_Calls.directoryFiles;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.settings.SavedSettings;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.structure.OrgFiles;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** The files that the agenda is made from. */
@Feature("org-agenda")
final class AgendaFiles {
    /** The files, and folders of .org files, that the agenda shows; or the name of a file that lists them. */
    @Defvar
    static final String FILES = "org-agenda-files";

    /** Non-nil passes over agenda files that do not exist. Otherwise they are an error. */
    @Defvar
    static final String SKIP_MISSING = "org-agenda-skip-unavailable-files";

    /** A buffer, or one subtree of it, to which a view is limited. */
    record Restriction(Buffer buffer, @Nullable Marker subtree) {}

    @Nullable
    Restriction lock;

    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgText text;
    private final OrgFiles files;
    private final Lazy<SavedSettings> saved;

    AgendaFiles(Lisp lisp, Buffers buffers, OrgText text, OrgFiles files, Lazy<SavedSettings> saved) {
        this.saved = saved;
        this.lisp = lisp;
        this.buffers = buffers;
        this.text = text;
        this.files = files;
    }

    /** Return the full names of the agenda files. */
    @Defun
    List<Object> orgAgendaFiles() {
        List<Object> names = new ArrayList<>();
        for (String name : listed())
            if (fileDirectoryP(lisp, name)) names.addAll(directoryFiles(lisp, name, true, "\\`[^.].*\\.org\\'"));
            else if (!lisp.isTrue(SKIP_MISSING) || fileExistsP(lisp, name)) names.add(LispString.of(name));
        return names;
    }

    private List<String> listed() {
        if (!(lisp.value(FILES) instanceof LispString list))
            return text.strings(FILES).stream()
                    .map(name -> expandFileName(lisp, name, lisp.textValue(OrgFiles.DIRECTORY)))
                    .toList();
        String file = expandFileName(lisp, list.toString());
        if (fileDirectoryP(lisp, file)) return List.of(file);
        return as(Buffer.class, "bufferp", findFileNoselect(lisp, file))
                .rope()
                .toString()
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> expandFileName(lisp, line.strip(), FileNames.fileNameDirectory(file)))
                .toList();
    }

    List<Buffer> open() {
        Set<Buffer> opened = new LinkedHashSet<>();
        for (Object name : AgendaFiles_Calls.orgAgendaFiles(lisp)) {
            if (!fileExistsP(lisp, toText(name)) && findBufferVisiting(lisp, toText(name)) == null)
                throw LispError.userError("The agenda file " + toText(name) + " does not exist; see org-agenda-files");
            opened.add(files.open(toText(name)));
        }
        return List.copyOf(opened);
    }

    /** Put this file first among the agenda files; with prefix TO-END, last. */
    @Command(value = "P", keys = "org-mode-map: C-c [")
    void orgAgendaFileToFront(@Opt boolean toEnd) {
        List<String> names = without(thisFile());
        boolean isNew = names.size() == listed().size();
        names.add(toEnd ? names.size() : 0, thisFile());
        store(names);
        lisp.message(
                "File " + (isNew ? "added" : "moved") + " to " + (toEnd ? "end" : "front") + " of agenda file list");
    }

    /** Take FILE, by default this one, from the agenda files. */
    @Command(keys = "org-mode-map: C-c ]")
    void orgRemoveFile(@Nullable String file) {
        String name = file == null ? thisFile() : expandFileName(lisp, file);
        List<String> names = without(name);
        boolean wasListed = names.size() < listed().size();
        if (wasListed) store(names);
        lisp.message((wasListed ? "Removed from Org Agenda list: " : "File was not in list: ") + name);
    }

    private String thisFile() {
        String file = text.fileName();
        if (file == null) throw LispError.userError("Please save the current buffer to a file");
        return file;
    }

    private List<String> without(String file) {
        return new ArrayList<>(
                listed().stream().filter(name -> !name.equals(file)).toList());
    }

    private void store(List<String> names) {
        if (lisp.value(FILES) instanceof LispString list)
            throw LispError.userError("The agenda files are listed in " + list + "; edit that");
        Object value = OrgText.values(
                names.stream().map(name -> abbreviateFileName(lisp, name)).toList());
        if (lisp.isTrue("noninteractive") || !lisp.isTrue("user-init-file")) lisp.set(FILES, value);
        else saved.get().save(lisp.intern(FILES), value);
    }

    /** Visit the next agenda file. */
    @Command(keys = {"org-mode-map: C-'", "org-mode-map: C-,"})
    void orgCycleAgendaFiles() {
        List<Buffer> all = open();
        if (all.isEmpty()) throw LispError.userError("No agenda files");
        popToBufferSameWindow(lisp, all.get((all.indexOf(buffers.current()) + 1) % all.size()));
    }

    Restriction here(boolean subtree) {
        if (!text.isOrg()) throw LispError.userError("Restriction is only possible in Org buffers");
        return new Restriction(text.buffer(), subtree ? new Marker(text.buffer(), text.heading(), false) : null);
    }

    /** Limit every agenda view to the subtree at point; with prefix TYPE, or before the first heading, to this file. */
    @Command(value = "P", keys = "org-mode-map: C-c C-x <")
    void orgAgendaSetRestrictionLock(@Opt Object type) {
        boolean subtree = (type == NIL || isSymbol(type, "subtree")) && text.headingOrTop() != 0;
        lock = here(subtree);
        lisp.message("Locking agenda restriction to " + (subtree ? "subtree" : "file"));
    }

    /** Let agenda views cover all their files again. */
    @Command(keys = {"org-mode-map: C-c C-x >", "org-agenda-mode-map: C-c C-x >"})
    void orgAgendaRemoveRestrictionLock() {
        lock = null;
        lisp.message("Agenda restriction lock removed");
    }
}
