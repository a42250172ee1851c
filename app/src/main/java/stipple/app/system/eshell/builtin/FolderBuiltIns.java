package stipple.app.system.eshell.builtin;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileAccessibleDirectoryP;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.system.eshell.run.Argument;
import stipple.app.system.eshell.run.CommandLookup;
import stipple.app.system.eshell.run.ShellJobs;
import stipple.app.system.eshell.run.ShellState;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileSystems;

/** Built-in commands that change the current folder. */
@Feature("eshell")
final class FolderBuiltIns {
    /** Run after Eshell has changed its folder. */
    @Defvar
    static final String HOOK = "eshell-directory-change-hook";

    /** How many earlier folders `cd -N' and `cd =' know. */
    @Defvar("32")
    static final String REMEMBERED = "eshell-last-dir-ring-size";

    private final Lisp lisp;
    private final Buffers buffers;
    private final ShellJobs jobs;
    private final FileSystems files;

    FolderBuiltIns(Lisp lisp, Buffers buffers, ShellJobs jobs, FileSystems files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.jobs = jobs;
        this.files = files;
    }

    private ShellState state() {
        return ShellState.of(buffers.current());
    }

    private String here() {
        return expandFileName(lisp, "./");
    }

    private String shown(String folder) {
        return FileNames.directoryFileName(abbreviateFileName(lisp, folder));
    }

    /** Return the current folder. */
    @Defun("eshell/pwd")
    String pwd() {
        return FileNames.directoryFileName(here());
    }

    /**
     * Go to the folder in ARGUMENTS, or home. - is the previous folder, -N an earlier one, =REGEXP the latest that
     * matches, and = lists them. With two words, replace the first by the second in the current folder's name.
     */
    @Defun(value = "eshell/cd", properties = CommandLookup.TEXTUAL)
    void changeFolder(Object... arguments) {
        List<String> words = Argument.words(lisp, arguments);
        List<String> earlier = state().earlierFolders;
        String word = words.isEmpty() ? "~" : words.get(0);
        if (words.size() > 2) throw LispError.error("cd: too many arguments");
        if (words.size() == 2) {
            if (!here().contains(word)) throw LispError.error("cd: not in the current folder's name: " + word);
            go(here().replaceFirst(Pattern.quote(word), Matcher.quoteReplacement(words.get(1))));
        } else if (word.equals("=")) {
            for (int i = 0; i < earlier.size(); i++) jobs.printLine(i + ": " + shown(earlier.get(i)));
        } else if (word.matches("-\\d{0,9}")) {
            int age = word.length() == 1 ? 0 : Integer.parseInt(word.substring(1));
            if (age >= earlier.size()) throw LispError.error("cd: no such earlier folder");
            go(earlier.get(age));
        } else if (word.startsWith("=")) {
            go(earlier.stream()
                    .filter(folder -> stringMatchP(lisp, word.substring(1), folder) != null)
                    .findFirst()
                    .orElseThrow(() -> LispError.error("cd: no earlier folder matches " + word.substring(1))));
        } else go(word.matches("\\.{3,}") ? "../".repeat(word.length() - 1) : word);
    }

    private void go(String name) {
        String folder = FileNames.fileNameAsDirectory(expandFileName(lisp, name));
        if (!files.isDirectory(folder)) throw LispError.error("No such directory: " + name);
        if (!fileAccessibleDirectoryP(lisp, folder)) throw LispError.error("Permission denied: " + name);
        List<String> earlier = state().earlierFolders;
        String left = here();
        if (!folder.equals(left)) {
            earlier.remove(left);
            earlier.add(0, left);
            while (earlier.size() > Math.max(1, lisp.longValue(REMEMBERED))) earlier.remove(earlier.size() - 1);
        }
        lisp.set(Buffers.DEFAULT_DIRECTORY, folder);
        lisp.runHook(HOOK);
    }

    /** Put the current folder on the stack and go to the one in ARGUMENTS. +N rotates the stack; nothing swaps the top two. */
    @Defun(value = "eshell/pushd", properties = CommandLookup.TEXTUAL)
    String pushd(Object... arguments) {
        List<String> words = Argument.words(lisp, arguments);
        List<String> all = stack();
        if (words.isEmpty()) Collections.swap(all, 0, place("pushd", "+1", all));
        else if (words.get(0).startsWith("+")) Collections.rotate(all, -place("pushd", words.get(0), all));
        else all.add(0, words.get(0));
        return adopt(all);
    }

    /** Go to the folder on top of the stack, and take it off. With +N in ARGUMENTS, drop that one instead. */
    @Defun(value = "eshell/popd", properties = CommandLookup.TEXTUAL)
    String popd(Object... arguments) {
        List<String> words = Argument.words(lisp, arguments);
        List<String> all = stack();
        all.remove(place("popd", words.isEmpty() ? "+0" : words.get(0), all));
        return adopt(all);
    }

    /** Return the current folder and those on the stack, as one line. */
    @Defun("eshell/dirs")
    String dirs() {
        return String.join(" ", stack().stream().map(this::shown).toList());
    }

    private List<String> stack() {
        List<String> all = new ArrayList<>(state().folderStack);
        all.add(0, here());
        return all;
    }

    private static int place(String command, String word, List<String> all) {
        if (all.size() < 2) throw LispError.error(command + ": No other directory");
        if (!word.matches("\\+\\d{1,9}") || Integer.parseInt(word) >= all.size())
            throw LispError.error(command + ": not a place in the stack: " + word);
        return Integer.parseInt(word);
    }

    private String adopt(List<String> all) {
        go(all.get(0));
        state().folderStack.clear();
        state().folderStack.addAll(all.subList(1, all.size()));
        return FolderBuiltIns_Calls.dirs(lisp);
    }
}
